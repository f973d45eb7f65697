import { AsyncLocalStorage } from 'node:async_hooks';
import { atomically } from '../core/journal.js';
import type { Scope } from '../core/model.js';
import { isThenable } from '../support/objects.js';
import { runtime } from '../core/runtime.js';
import { assertTarget, assign } from '../core/values.js';
import { describe } from '../support/wording.js';
import { DslUsageError } from '../errors.js';
import type { DslInput } from '../types/values.js';

/** A query builder starts its work in `then`, which an `await` would call only after the scope is left. */
function start(result: unknown): unknown {
  if (!isThenable(result) || result.then === Promise.prototype.then) return result;
  return new Promise((resolve, reject) => void result.then(resolve, reject));
}

/**
 * Runs `fn`, and all async work that it starts, as if `values` were written on `target`. No other code sees them.
 *
 * @example
 * const orders = await withDsl(Order, { tableName: 'acme_orders' }, () => Order.query());
 */
export function withDsl<T extends object, R>(
  target: T,
  values: DslInput<T>,
  fn: () => R,
): R extends PromiseLike<unknown> ? Promise<Awaited<R>> : R;
export function withDsl(target: object, values: unknown, fn: () => unknown): unknown {
  assertTarget(target, 'withDsl');
  if (typeof fn !== 'function') {
    throw new DslUsageError('withDsl', 'a function to run', describe(fn), 'Pass it after the values.');
  }
  const storage = (runtime.scopes ??= new AsyncLocalStorage<Scope>()) as AsyncLocalStorage<Scope>;
  const parent = storage.getStore();
  const scope: Scope = { parent, depth: (parent?.depth ?? 0) + 1, shelves: new WeakMap(), views: new WeakMap() };
  return storage.run(scope, () => {
    // The hooks are never run: nothing has been set for good.
    atomically(() => assign(target, values, { scope, hooks: [] }));
    return start(fn());
  });
}
