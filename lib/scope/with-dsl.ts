import { runtime } from '../core/runtime.js';
import { assertTarget, assign } from '../core/targets.js';
import { atomically } from '../core/transaction.js';
import { DslUsageError } from '../errors.js';
import { isThenable } from '../support/objects.js';
import { describe } from '../support/wording.js';
import type { DslInput } from '../types/values.js';
import { fillScope, inNewScope } from './context.js';
import { remember, report } from './defaults.js';
import { memoAt, memoForCache, store, writeOf } from './writes.js';

// Loading this entry is what makes the core look at scopes. Installed copies share the first one's.
runtime.scopes ??= { writeOf, store, memoAt, memoForCache, remember, report };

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
  return inNewScope(() => {
    // The hooks are never run: nothing has been set for good.
    fillScope(() => atomically(() => assign(target, values, { hooks: [], opensScope: true })));
    return start(fn());
  });
}
