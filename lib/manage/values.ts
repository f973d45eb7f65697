import { changed } from '../core/journal.js';
import type { Name, View } from '../core/model.js';
import { stateOf } from '../core/owner.js';
import { runtime } from '../core/runtime.js';
import { assertTarget, assign, currentValue, valuesOf, viewNamed, viewsOf } from '../core/values.js';
import { assertOpen, inBatch } from '../core/write.js';
import type { DslInput, DslName, DslValues } from '../types/values.js';

/**
 * Gives every accessor's current value in a plain object, with nested groups as plain data.
 *
 * @example
 * dslValues(User); // { primaryKey: 'id', tableName: 'users' }
 */
export function dslValues<T extends object>(target: T): DslValues<T> {
  assertTarget(target, 'dslValues');
  return valuesOf(target) as DslValues<T>;
}

/**
 * Writes many values, all or none. It skips `undefined`, and `onSet` runs once all are stored.
 *
 * @example
 * dslAssign(User, { primaryKey: 'code', tableName: 'people' });
 */
export function dslAssign<T extends object>(target: T, values: DslInput<T>): void {
  assertTarget(target, 'dslAssign');
  inBatch((batch) => assign(target, values, batch));
}

function reset(owner: object, views: View[]): void {
  for (const view of views) {
    const { cell } = view;
    assertOpen(owner, cell.slot.name);
    if (view.declaration.kind.name === 'nested') {
      const group = currentValue(owner, view) as object;
      reset(group, viewsOf(group));
    }
    const { write, reset: last } = cell;
    if (!write) continue;
    changed(cell, () => Object.assign(cell, { write, reset: last }));
    cell.write = undefined;
    if (write.replaces) cell.reset = { time: ++runtime.clock, readers: new WeakMap() };
  }
}

/**
 * Drops the target's own writes, all of them when no name is given, so that it inherits again.
 *
 * @example
 * dslReset(User, 'primaryKey');
 */
export function dslReset<T extends object>(target: T, ...names: DslName<T>[]): void {
  assertTarget(target, 'dslReset');
  inBatch(() => reset(target, names.length ? names.map((name) => viewNamed(target, name as Name)) : viewsOf(target)));
}

/**
 * Refuses all later writes and resets on the target and its nested groups. Subclasses stay free.
 *
 * @example
 * dslSeal(User);
 * User.primaryKey('code'); // throws DslUsageError
 */
export function dslSeal(target: object): void {
  assertTarget(target, 'dslSeal');
  // A frozen target refuses writes as it is.
  if (!Object.isExtensible(target)) return;
  const state = stateOf(target);
  const { sealed } = state;
  runtime.journal?.push(() => (state.sealed = sealed));
  state.sealed = true;
}
