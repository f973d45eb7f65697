import { outdateAll } from '../core/cache.js';
import { computing } from '../core/defaults/index.js';
import { runtime } from '../core/runtime.js';
import { takeOverAll } from '../core/statics/index.js';
import { assertTarget, assign } from '../core/targets.js';
import { atomically } from '../core/transaction.js';
import { DslUsageError } from '../errors.js';
import { describe } from '../support/wording.js';
import type { DslInput } from '../types/values.js';
import { inScopes, lateComputation, outside, withNewScope } from './context.js';
import { remember, report } from './defaults.js';
import { keepInScope } from './results.js';
import { areOpen, innermost, memoAt, memoForCache, store, writeOf } from './writes.js';

// Loading this entry is what makes the core look at scopes. Installed copies share the first one's.
if (!runtime.scopes) {
  runtime.scopes = { areOpen, writeOf, store, memoAt, memoForCache, innermost, outside };
  computing.amongScopes = { remember, report, lateComputation };
  outdateAll();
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
    throw new DslUsageError('withDsl', 'a function to run', describe(fn), 'Write withDsl(Klass, values, () => …).');
  }
  // An assignment to a plain static would otherwise go past the scope, even if its accessor is scoped.
  if (typeof target === 'function') takeOverAll(target);
  const scopes = withNewScope();
  return inScopes(scopes, () => {
    scopes[0].opening = true;
    // The hooks are never run: nothing has been set for good.
    atomically(() => assign(target, values, { hooks: [], opensScope: true }));
    scopes[0].opening = false;
    return keepInScope(fn());
  });
}
