import { assign, enterTarget } from '../core/all-accessors.js';
import { invalidateAll } from '../core/cache/index.js';
import { computing } from '../core/defaults/index.js';
import { runtime } from '../core/state/index.js';
import { atomically } from '../core/store/index.js';
import { usageError } from '../support/error-factories.js';
import { publicFunction } from '../support/stacks.js';
import { describe } from '../support/wording.js';
import { assertReadable, behindBarrier } from './barriers.js';
import { asyncComputation, capture, inScopes, outside } from './context.js';
import { ownCopy } from './copies.js';
import { abandon, memoize, trackDependency } from './defaults.js';
import {
  dependOnCall,
  holdersOfCopy,
  readForInstance,
  snapshotsWith,
  trackScopedRead,
  trackScopes,
} from './instances.js';
import { withNewScope } from './nesting.js';
import { isObserved } from './pending.js';
import { keepInScope } from './results.js';
import { findCachedForStatic, mayAlter } from './statics.js';
import type { WithDsl } from './types.js';
import { areOpen, findInnermostState, requestScopeId, stateAt, stateForCache, store, writeOn } from './writes.js';

// The core ignores scopes until this entry installs its hooks. All installed copies share the first copy's hooks.
if (!runtime.scopes) {
  runtime.scopes = {
    areOpen,
    isObserved,
    writeOn,
    mayAlter,
    findCachedForStatic,
    requestScopeId,
    ownCopy,
    snapshotsWith,
    readForInstance,
    dependOnCall,
    holdersOfCopy,
    trackScopes,
    trackScopedRead,
    store,
    stateAt,
    stateForCache,
    findInnermostState,
    outside,
    capture,
    behindBarrier,
    assertReadable,
  };
  computing.scopeHooks = { memoize, trackDependency, abandon, asyncComputation };
  invalidateAll();
}

function opener(caller: string, { isRequest }: { isRequest: boolean }) {
  return publicFunction((target: unknown, values: unknown, fn: unknown): unknown => {
    enterTarget(target, caller);
    if (typeof fn !== 'function') {
      throw usageError(caller, 'a function to run', describe(fn), `Write ${caller}(Klass, values, () => …).`);
    }
    const scopes = withNewScope(isRequest);
    return inScopes(scopes, () => {
      scopes[0].opening = true;
      // The effects never run, since `onSet` is not called for a scope's initial values.
      atomically(() => assign(target, values, { effects: [], opensScope: true }));
      scopes[0].opening = false;
      return keepInScope((fn as () => unknown)());
    });
  });
}

/**
 * Runs `fn`, and all async work that it starts, as if `values` were written on `target`. No other code sees them.
 * Open a request with `withDsl.request`.
 *
 * @example
 * const orders = await withDsl(Order, { tableName: 'archived_orders' }, () => Order.query());
 */
export const withDsl = Object.assign(opener('withDsl', { isRequest: false }), {
  request: opener('withDsl.request', { isRequest: true }),
}) as WithDsl;
