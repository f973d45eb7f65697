import { DslUsageError } from '../errors.js';
import { onFailure } from './journal.js';
import type { Cell, Frame, Memo, Reading, Scope, View } from './model.js';
import { sameItems } from '../support/objects.js';
import { pathOfCell, shelfOf } from './owner.js';
import { innermost, markScoped, runtime } from './runtime.js';

/** Tells the default that is being computed what it has just read. */
export function report(frame: Frame, view: View, reading: Reading): void {
  const { cell } = view;
  frame.reads.push(reading);
  frame.scope = innermost(frame.scope, view.scope);
  cell.watched = true;
  cell.slot.dependents.add(frame.cell.slot);
  if (cell.slot.scoped) markScoped(frame.cell.slot);
}

function refuseCycle(cell: Cell): void {
  const cycle = [cell];
  for (let frame = runtime.frame; frame; frame = frame.parent) {
    cycle.unshift(frame.cell);
    if (frame.cell === cell) {
      const path = cycle.map(pathOfCell).join(' -> ');
      throw new DslUsageError(pathOfCell(cell), 'a value', `a cycle of defaults (${path})`, 'Write one of them.');
    }
  }
}

/**
 * Gives the remembered default while its inputs and all that it read are unchanged, and else computes it.
 * It is kept in the innermost scope whose values it saw, so it neither leaks out nor is computed needlessly.
 */
export function remember(
  view: View,
  inputs: readonly unknown[],
  compute: () => unknown,
  unchanged: (reading: Reading) => boolean,
): Memo {
  const { cell } = view;
  refuseCycle(cell);
  const { frame: parent, journal } = runtime;
  const active = runtime.scopes?.getStore();
  let frame: Frame;
  const begin = (): Frame => (runtime.frame = frame = { parent, cell, reads: [], scope: undefined });
  // A scope that the default opened itself has ended by now, and counts as the one around it.
  const seen = (): Scope | undefined => (innermost(active, frame.scope) === active ? frame.scope : active);
  try {
    for (let scope = active; view.memo !== null; scope = scope?.parent) {
      const memo = (scope ? scope.shelves.get(cell) : cell)?.memo;
      begin();
      if (memo && sameItems(memo.inputs, inputs) && memo.reads.every(unchanged) && seen() === scope) return memo;
      if (!scope) view.memo = null;
    }
    const mark = journal?.length;
    const { reads } = begin();
    const memo = { inputs, reads, value: compute() };
    const shelf = shelfOf(cell, seen());
    const previous = shelf.memo;
    shelf.memo = memo;
    // A first result outlives a failed write, unless it made writes of its own that are undone with it.
    if (previous || journal?.length !== mark) onFailure(cell, () => (shelf.memo = previous));
    return memo;
  } finally {
    runtime.frame = parent;
    view.scope = innermost(view.scope, seen());
  }
}
