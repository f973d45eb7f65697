import { DslUsageError } from '../errors.js';
import { selfOf } from './checks.js';
import { atomically, changed } from './journal.js';
import { locate } from './lookup.js';
import type { Batch, Name, Place, Slot, Write } from './model.js';
import { pathOf, shelfOf, stateIfAny } from './owner.js';
import { markScoped } from './runtime.js';

export function assertOpen(owner: object, name: Name): void {
  for (let link: object | undefined = owner, state; link; link = state?.host) {
    state = stateIfAny(link);
    if (state?.sealed || !Object.isExtensible(link)) {
      const fix = 'Write before it is sealed, or on a subclass.';
      throw new DslUsageError(pathOf(owner, name), 'a target open to writes', 'a sealed or frozen one', fix);
    }
  }
}

/** Stores all of `work`'s writes and then runs their hooks, or else changes nothing. */
export function inBatch<T>(work: (batch: Batch) => T): T {
  return atomically(() => {
    const batch: Batch = { hooks: [] };
    const result = work(batch);
    for (const hook of batch.hooks) hook();
    return result;
  });
}

export function placeOf(owner: unknown, slot: Slot, batch: Batch): Place {
  const view = locate(owner, slot);
  if (!batch.scope) assertOpen(owner as object, slot.name);
  return { owner: owner as object, view, batch };
}

export function write(owner: unknown, slot: Slot, input: unknown, batch: Batch): unknown {
  const place = placeOf(owner, slot, batch);
  return place.view.declaration.kind.write(place, input);
}

export function store<Data>({ view: { cell }, batch: { scope } }: Place, replaces: boolean, data: Data): Write<Data> {
  const shelf = shelfOf(cell, scope);
  const previous = shelf.write;
  if (scope) {
    // Only this scope's views are outdated, so one request does not slow the others.
    markScoped(cell.slot);
    scope.views = new WeakMap();
  } else changed(cell, () => (shelf.write = previous));
  return (shelf.write = { replaces, data });
}

export function notify(place: Place, ...args: unknown[]): void {
  const { onSet } = place.view.declaration;
  if (onSet) place.batch.hooks.push(() => onSet.apply(selfOf(place), args));
}
