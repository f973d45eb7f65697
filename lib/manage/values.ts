// This folder has the public functions that inspect and manage a target. These ones act on its values as a whole.
import { assign, enterTarget, valuesOf, viewNamed } from '../core/all-accessors.js';
import { abandonDefault } from '../core/defaults/index.js';
import { currentValue } from '../core/read.js';
import { assertNotSealed, isScoped } from '../core/rules/index.js';
import { ownerStateOf, runtime, type View } from '../core/state/index.js';
import { takeOver } from '../core/statics/index.js';
import { atomically, inBatch, ownRecordOf, viewsOf } from '../core/store/index.js';
import { setUnscopedWrite } from '../core/write.js';
import { runPublic } from '../support/stacks.js';
import type { Name } from '../support/types.js';
import type { Constrained, Fixed } from '../types/shapes.js';
import type { DslInput, DslName, DslValues, ValuesOfConstraint } from '../types/values.js';

/**
 * Returns every accessor's current value in a plain object, with nested groups as plain data.
 *
 * @example
 * dslValues(User); // { primaryKey: 'id', tableName: 'users' }
 */
export function dslValues<T extends object>(target: T): DslValues<T> & ValuesOfConstraint<T>;
export function dslValues(target: unknown): unknown {
  return runPublic(dslValues, () => {
    enterTarget(target, 'dslValues');
    return valuesOf(target);
  });
}

/**
 * Writes several values in one transaction. It skips `undefined`, and runs `onSet` once all values are stored.
 *
 * @example
 * dslAssign(User, { primaryKey: 'code', tableName: 'people' });
 */
export function dslAssign<T extends object>(target: T, values: DslInput<T>): void;
export function dslAssign<T>(target: Constrained<T>, values: DslInput<Fixed<T>>): void;
export function dslAssign(target: unknown, values: unknown): void {
  runPublic(dslAssign, () => {
    enterTarget(target, 'dslAssign');
    inBatch((batch) => assign(target, values, batch));
  });
}

function reset(view: View): void {
  const { owner, nameRecord, declaration } = view;
  const inScope = isScoped(view) && !!runtime.scopes?.areOpen();
  if (!inScope) assertNotSealed(view);
  if (declaration.kind.name === 'nested') return viewsOf(currentValue(view) as object).forEach(reset);
  abandonDefault(view, { inScope });
  if (inScope) return runtime.scopes!.store(view, undefined, { effects: [] });
  if (ownRecordOf(owner, nameRecord)?.write) setUnscopedWrite(view, undefined);
}

/**
 * Drops the target's own writes, so that it inherits again. With no names, it drops all of them.
 *
 * @example
 * dslReset(User, 'primaryKey');
 */
export function dslReset<T extends object>(target: T, ...names: DslName<T>[]): void;
export function dslReset<T>(target: Constrained<T>, ...names: DslName<Fixed<T>>[]): void;
export function dslReset(target: unknown, ...names: Name[]): void {
  runPublic(dslReset, () => {
    enterTarget(target, 'dslReset');
    const views = names.length ? names.map((name) => viewNamed(target, name)) : viewsOf(target);
    atomically(() => views.forEach(reset));
  });
}

export function setSealed(owner: object, sealed: boolean | undefined): void {
  const ownerState = ownerStateOf(owner);
  const before = ownerState.sealed;
  runtime.journal?.push(() => (ownerState.sealed = before));
  ownerState.sealed = sealed;
}

/**
 * Makes all later writes and resets throw, on the target and its nested groups. Subclasses can still write.
 *
 * @example
 * dslSeal(User);
 * User.primaryKey('code'); // throws DslUsageError
 */
export function dslSeal(target: object): void {
  runPublic(dslSeal, () => {
    enterTarget(target, 'dslSeal');
    // A frozen target already rejects writes.
    if (!Object.isExtensible(target)) return;
    viewsOf(target).forEach(takeOver);
    setSealed(target, true);
  });
}
