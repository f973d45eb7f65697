// Computed defaults inside scopes. A result is stored in the innermost scope whose values it read, so that it is shared
// as widely as possible. A reader gets it only if all its dependencies have the same values there, so it cannot leak.
import { IN_THIS_SCOPE, limitCacheLifetime } from '../core/cache/index.js';
import {
  addDependency,
  computeAndStore,
  isCurrent,
  isUsable,
  runTracked,
  startComputation,
  valueBeingValidated,
} from '../core/defaults/index.js';
import { type SettingState, settingStateOf, type TrackedRead, type View } from '../core/state/index.js';
import { isPromise } from '../support/objects.js';
import type { ScopedComputation, ScopedDefaultState } from './computation.js';
import { createScope, innermostIdOf, inScopes, NO_SCOPES, openScopes, requestIn, type Scope } from './context.js';
import { ownCopy } from './copies.js';
import { belongsToOtherRequest, expectedScopeId } from './history.js';
import {
  isPending,
  nextProgress,
  recordScope,
  signalProgress,
  stopTracking,
  trackUntilSettled,
  wakeWaiters,
} from './pending.js';
import { isSameResult, isUndecided, placeholderFor } from './placeholders.js';
import { requestScopeId, stateAt } from './writes.js';

/** One read of a default. */
interface DefaultRead {
  readonly view: View;
  readonly inputs: readonly unknown[];
  readonly compute: () => unknown;
  readonly unscoped: SettingState;
  readonly scopes: readonly Scope[];
  /** The id of the innermost scope seen while checking dependencies, where a new async result probably belongs. */
  expected: number;
}

const NOT_REUSABLE = {};

/** A read in a scope that the default opened itself is repeated in that scope, within the scopes open then. */
function withinOwnScopes(trackedRead: TrackedRead, own: readonly Scope[]): TrackedRead {
  const repeat: TrackedRead['repeat'] = (...args) =>
    inScopes([createScope(), ...own, ...openScopes()], () => trackedRead.repeat(...args));
  return { ...trackedRead, repeat };
}

export function trackDependency(computation: ScopedComputation, trackedRead: TrackedRead): void {
  const around = computation.scopes ?? NO_SCOPES;
  const scopes = openScopes();
  const own = scopes === around ? undefined : scopes.filter((scope) => !around.includes(scope));
  addDependency(computation, own?.length ? withinOwnScopes(trackedRead, own) : trackedRead);
  recordScope(computation, trackedRead, Math.min(trackedRead.scopeId, innermostIdOf(around)));
  if (computation.value) signalProgress(computation);
}

function start({ view, unscoped, inputs, scopes }: DefaultRead): ScopedComputation {
  const started = startComputation(
    view,
    inputs,
    unscoped,
    stateAt(unscoped, innermostIdOf(scopes), scopes),
  ) as ScopedComputation;
  started.scopes = scopes;
  // A scoped accessor's default belongs to the request, whatever it reads.
  started.scopeId = requestScopeId(view);
  started.requestedAt = undefined;
  return started;
}

/** Returns a memoized result that is stored at `scopeId`, a placeholder for it, or `NOT_REUSABLE`. */
function reuseResult(defaultRead: DefaultRead, memoized: ScopedComputation, scopeId: number): unknown {
  const { view, scopes, unscoped } = defaultRead;
  // An async default that started before this entry loaded has untracked reads.
  if (scopes.length && memoized.requestedAt === undefined && isPromise(memoized.value)) return NOT_REUSABLE;
  const check = start(defaultRead);
  const pending = isPending(memoized);
  const isRequestedHere = memoized.requestedAt === innermostIdOf(scopes);
  // A default that reads itself must not wait for its own result.
  if (
    pending &&
    !isRequestedHere &&
    (belongsToOtherRequest(view, memoized, scopeId, scopes) || check.running!.level > 0)
  )
    return NOT_REUSABLE;
  const waits: Promise<unknown>[] = [];
  const isStillValid = isCurrent(memoized, check, (before, now) => isSameResult(before, now, waits));
  defaultRead.expected = Math.max(defaultRead.expected, check.scopeId);
  if (!isStillValid) return NOT_REUSABLE;

  const mustWait = waits.length > 0 || (pending && !isRequestedHere);
  const belongsHere = mustWait
    ? isPromise(memoized.value) && check.scopeId <= scopeId
    : isRequestedHere || check.scopeId === scopeId;
  if (!belongsHere) return NOT_REUSABLE;
  view.scopeId = Math.max(view.scopeId, scopeId, check.scopeId);
  if (pending || mustWait) limitCacheLifetime(IN_THIS_SCOPE);
  if (!mustWait) return memoized.value;

  const wait = (): Promise<unknown> => waits[0] ?? nextProgress(memoized);
  return placeholderFor(stateAt(unscoped, innermostIdOf(scopes)), view, memoized, wait, () => {
    // Check the awaited result first. That shows where this scope's own result belongs, so the waiters do not wait for
    // one another in turn. It also lets them share a failure, which is memoized for nobody else.
    const isAbandoned = !isUsable(view, memoized) && memoized.status === 'abandoned';
    const awaited = isAbandoned
      ? NOT_REUSABLE
      : reuseResult(defaultRead, memoized, isPending(memoized) ? scopeId : memoized.scopeId);
    return awaited === NOT_REUSABLE ? resolveDefault(defaultRead) : awaited;
  });
}

function recompute(defaultRead: DefaultRead): unknown {
  const { view, scopes, unscoped, compute } = defaultRead;
  const computation = start(defaultRead);
  const running = computation.running!;
  let scopeId = 0;
  const targetState = (): ScopedDefaultState => {
    const isAsync = isPromise(computation.value);
    const { dependencies } = computation;
    if (isAsync || dependencies.some(({ value }) => isPromise(value))) computation.requestedAt = innermostIdOf(scopes);
    // A result that contains a placeholder belongs to this scope alone. So does a pending result that its own default
    // requested.
    const hasPlaceholder =
      computation.requestedAt !== undefined && dependencies.some(({ value }) => isUndecided(value));
    if (isAsync ? running.level > 0 : hasPlaceholder) scopeId = innermostIdOf(scopes);
    else if (isAsync) scopeId = Math.max(defaultRead.expected, expectedScopeId(view, scopes));
    return stateAt(unscoped, (scopeId = Math.max(scopeId, computation.scopeId)), scopes);
  };
  try {
    const value = computeAndStore(
      view,
      computation,
      () => inScopes(scopes, () => runTracked(computation, compute), computation),
      targetState,
    );
    if (isPromise(value)) {
      limitCacheLifetime(IN_THIS_SCOPE);
      trackUntilSettled(computation, running, unscoped, scopeId);
    }
    return value;
  } finally {
    computation.scopes = computation.running && scopes;
    view.scopeId = Math.max(view.scopeId, scopeId, computation.scopeId);
  }
}

function resolveDefault(defaultRead: DefaultRead): unknown {
  const { view, scopes, unscoped } = defaultRead;
  const outermost = requestScopeId(view);
  for (let index = 0; index <= scopes.length; index++) {
    const scope = scopes[index];
    if ((scope?.id ?? 0) < outermost) break;
    const state: ScopedDefaultState | undefined = scope ? scope.states.get(unscoped) : unscoped;
    const memoized = state?.computed;
    const value =
      memoized && isUsable(view, memoized) ? reuseResult(defaultRead, memoized, scope?.id ?? 0) : NOT_REUSABLE;
    if (value !== NOT_REUSABLE) return value;
  }
  return recompute(defaultRead);
}

export function memoize(view: View, inputs: readonly unknown[], compute: () => unknown): unknown {
  const unscoped = settingStateOf(view.owner, view.nameRecord);
  const scopes = openScopes();
  const scopeOfWrites = view.scopeId;
  view.scopeId = 0;
  try {
    const validating = valueBeingValidated(view);
    const value = validating.length
      ? validating[0]
      : resolveDefault({ view, inputs, compute, unscoped, scopes, expected: 0 });
    // A result computed from a plain scope's own values is not shared, and may be a lookup of an existing object, so do
    // not copy it.
    return view.scopeId && !requestIn(scopes) ? value : ownCopy(view, value);
  } finally {
    view.scopeId = Math.max(view.scopeId, scopeOfWrites);
  }
}

/** Abandons the pending runs that a read here could find, and makes their waiters read again. */
export function abandon(view: View): void {
  const unscoped = settingStateOf(view.owner, view.nameRecord);
  const outermost = requestScopeId(view);
  const states: (ScopedDefaultState | undefined)[] = openScopes().map(({ id, states }) =>
    id < outermost ? undefined : states.get(unscoped),
  );
  for (const state of outermost ? states : [...states, unscoped as ScopedDefaultState]) {
    if (state?.computed?.status !== 'pending') continue;
    state.computed.status = 'abandoned';
    stopTracking(state.computed);
  }
  wakeWaiters(view);
}
