import type { Cell } from './model.js';
import { outdate, runtime } from './runtime.js';

/** Runs `work`. If it throws, every change made meanwhile is undone, those of nested calls too. */
export function atomically<T>(work: () => T): T {
  const outer = runtime.journal;
  const journal = (runtime.journal = outer ?? []);
  const mark = journal.length;
  try {
    return work();
  } catch (error) {
    while (journal.length > mark) journal.pop()!();
    throw error;
  } finally {
    runtime.journal = outer;
  }
}

/** Notes how to take back a change to a cell, should the running transaction fail. */
export function onFailure(cell: Cell, undo: () => void): void {
  runtime.journal?.push(() => {
    undo();
    outdate(cell.slot);
  });
}

/** Records a change to a cell. One that nobody else depends on, such as an instance's, disturbs no other cache. */
export function changed(cell: Cell, undo: () => void): void {
  onFailure(cell, undo);
  if (cell.watched) return outdate(cell.slot);
  const { state, slot } = cell;
  cell.view = undefined;
  if (state.hot[slot.index]) state.hot[slot.index] = undefined;
}
