// This folder runs computed defaults, tracks their dependencies, and memoizes their results.
import { isAsyncFunction, isObject } from '../../support/objects.js';
import type { Callback } from '../../support/types.js';
import { FOR_THIS_READ, isCacheable, limitCacheLifetime, registerForInvalidateAll } from '../cache/index.js';
import {
  copyFor,
  forThisScope,
  freshCopy,
  isCopiedToInstances,
  isDeclaredScoped,
  selfOf,
  snapshotsOn,
} from '../rules/index.js';
import { runtime, settingStateOf, stateInScope, type View } from '../state/index.js';
import { takeOverAll } from '../statics/index.js';
import { computeAndStore, isCurrent, isUsable, runTracked, startComputation } from './computation.js';
import { resourceOf } from './once.js';
import { computing, type DefaultState } from './state.js';
import { coerceDefault, valueBeingValidated } from './validation.js';
import { assertMayCreateResource } from './without-resources.js';

export {
  addDependency,
  computeAndStore,
  currentComputation,
  isCurrent,
  isUsable,
  runTracked,
  startComputation,
  trackDependency,
  untracked,
} from './computation.js';
export { abandonDefault, forgetDefault, forgetDefaults } from './forgetting.js';
export { findResource } from './once.js';
export { type Computation, computing, type DefaultState, type Running } from './state.js';
export { valueBeingValidated } from './validation.js';
export { withoutCreatingResources } from './without-resources.js';

/** Returns the memoized result if its inputs and dependencies are unchanged, and otherwise computes it. */
function memoize(view: View, inputs: readonly unknown[], compute: () => unknown): unknown {
  const validating = valueBeingValidated(view);
  if (validating.length) return validating[0];
  const state: DefaultState = settingStateOf(view.owner, view.nameRecord);
  const memoized = state.computed;
  if (memoized && isUsable(view, memoized) && isCurrent(memoized, startComputation(view, inputs, state)))
    return memoized.value;
  const computation = startComputation(view, inputs, state);
  return computeAndStore(
    view,
    computation,
    () => runTracked(computation, compute),
    () => state,
  );
}

/**
 * Memoizes a default, and reuses the result within one read. Otherwise defaults that share an uncacheable input, such
 * as a getter, would recheck it once for every path.
 */
export function memoizeDefault(view: View, inputs: readonly unknown[], compute: () => unknown): unknown {
  const outer = computing.readCache;
  const state = outer && stateInScope(view, Infinity);
  const { changes } = runtime;
  const found = state && outer.results?.get(state);
  if (found?.changes === changes) {
    limitCacheLifetime(FOR_THIS_READ);
    view.scopeId = Math.max(view.scopeId, found.scopeId);
    return found.value;
  }
  computing.readCache = outer ?? {};
  try {
    const value = (computing.scopeHooks?.memoize ?? memoize)(view, inputs, compute);
    if (state && !isCacheable()) (outer.results ??= new Map()).set(state, { changes, value, scopeId: view.scopeId });
    return value;
  } finally {
    computing.readCache = outer;
  }
}

function runDefault(view: View, compute: Callback): unknown {
  if (isAsyncFunction(compute)) assertMayCreateResource(view);
  const self = selfOf(view);
  const value = coerceDefault(view, compute.call(self, self));
  if (!isObject(value)) return value;
  // The default may have returned the same object with new data, so its snapshot is stale. Other requests keep theirs.
  const { scopeId } = computing.current!;
  if (!scopeId) settingStateOf(view.owner, view.nameRecord).snapshots?.delete(value);
  else if (isCopiedToInstances(view)) snapshotsOn(view, scopeId).set(value, undefined);
  return value;
}

/** Returns the default for this owner: its own copy or its own computed result, after the writer and the checks. */
export function defaultOf(view: View): unknown {
  const { default: fallback, writer, type, validate, key, kind, once } = view.declaration;
  if (fallback!.computed) registerForInvalidateAll(view.nameRecord);
  if (once && fallback!.computed) return resourceOf(view);
  const input = fallback!.computed ? fallback!.value : copyFor(view, fallback!, view.reset);
  // A single literal value with no callbacks needs no memoization.
  if (!(fallback!.computed || writer || type || validate || kind.isCollection))
    return forThisScope(view, input, fallback);
  takeOverAll(view.owner, 'takenOverForDefault');
  const isScoped = view.nameRecord.scoped && isDeclaredScoped(view);
  const compute = (): unknown => {
    if (fallback!.computed) return runDefault(view, input as Callback);
    // Start each run from a fresh copy, free of edits by the writer or by code that had lost its scope.
    return coerceDefault(view, (writer || isScoped) && input !== fallback!.value ? freshCopy(view, fallback!) : input);
  };
  return memoizeDefault(view, [input, writer, type, validate, key, isScoped], compute);
}
