// Dependency tracking for computed defaults: recording what a default reads, and later checking that nothing has
// changed.
import type { DslUsageError } from '../../errors.js';
import { usageError } from '../../support/error-factories.js';
import { getOrCreate, isPromise, sameItems } from '../../support/objects.js';
import { invalidate, resolving } from '../cache/index.js';
import { observing, pathOfView, runtime } from '../state/index.js';
import type { NameRecord, SettingState, TrackedRead, ValueState, View } from '../state/index.js';
import { untrackedStatics } from '../statics/index.js';
import { onRollback } from '../store/index.js';
import { outsideOtherVersions } from '../versions/index.js';
import { type Computation, computing, type DefaultState } from './state.js';
import { whileValidating } from './validation.js';

/** How many times a default may read itself recursively, each time in a new scope. */
const MAX_LEVELS = 100;

export function currentComputation(): Computation | undefined {
  return computing.current ?? (runtime.observers ? computing.scopeHooks?.asyncComputation() : undefined);
}

/** Runs `work` outside every scope, and without tracking its reads as dependencies of the current read. */
export function untracked<T>(work: () => T, listener?: (trackedRead: TrackedRead) => void): T {
  const before = [computing.current, computing.readCache, computing.listener, resolving.current] as const;
  computing.current = computing.readCache = resolving.current = undefined;
  computing.listener = listener;
  try {
    return runtime.scopes ? runtime.scopes.outside(work) : work();
  } finally {
    [computing.current, computing.readCache, computing.listener, resolving.current] = before;
  }
}

export function cycleOf(views: readonly View[]): DslUsageError {
  const paths = views.map(pathOfView);
  const got = `a cycle of defaults (${paths.join(' -> ')})`;
  return usageError(paths[0]!, 'a value', got, 'Write a value for one of them.');
}

/** Counts the runs of this same default among the callers, and throws on a cycle. */
function levelOf(view: View, state: ValueState, caller: Computation | undefined): number {
  let same = caller?.running;
  while (same && (same.view.nameRecord !== view.nameRecord || same.view.owner !== view.owner))
    same = same.caller?.running;
  if (!same) return 0;
  const between: Computation[] = [];
  for (let step = caller!; step.running !== same; step = step.running!.caller!) between.unshift(step);
  // A default that is being validated already has its value, so a second run does not recurse forever.
  if ((same.state !== state || between.some((step) => step.isValidating)) && same.level < MAX_LEVELS)
    return same.level + 1;
  throw cycleOf([same.view, ...between.map(({ running }) => running!.view), view]);
}

export function startComputation(
  view: View,
  inputs: readonly unknown[],
  unscoped: SettingState,
  state: ValueState = unscoped,
): Computation {
  const caller = currentComputation();
  const time = ++runtime.clock;
  const since = caller?.running?.since ?? time;
  // Skip the search unless this default has run in this call chain. Searching for each default would take quadratic
  // time.
  const level = (unscoped.startedAt ?? 0) < since ? 0 : levelOf(view, state, caller);
  unscoped.startedAt = time;
  return {
    reader: view.owner,
    time,
    inputs,
    dependencies: [],
    limit: 16,
    value: undefined,
    scopeId: 0,
    status: 'ready',
    running: { view, state, caller, level, since },
  };
}

function withoutRepeats(dependencies: readonly TrackedRead[]): TrackedRead[] {
  const byOwner = new Map<object, Map<NameRecord, Map<unknown, TrackedRead>>>();
  return dependencies.filter((trackedRead) => {
    const byName = getOrCreate(byOwner, trackedRead.owner, () => new Map<NameRecord, Map<unknown, TrackedRead>>());
    const byAccess = getOrCreate(byName, trackedRead.nameRecord, () => new Map<unknown, TrackedRead>());
    const first = getOrCreate(byAccess, trackedRead.access.key ?? trackedRead.access, () => trackedRead);
    return first === trackedRead || !Object.is(first.value, trackedRead.value);
  });
}

export function addDependency(computation: Computation, trackedRead: TrackedRead): void {
  const noted: TrackedRead = computation.isValidating ? { ...trackedRead, isByValidate: true } : trackedRead;
  if (computation.dependencies.push(noted) < computation.limit) return;
  computation.dependencies = withoutRepeats(computation.dependencies);
  computation.limit = 2 * computation.dependencies.length + 2;
}

/** Records a read as a dependency of a running default. */
export function trackDependency(computation: Computation, trackedRead: TrackedRead): void {
  if (computing.scopeHooks) computing.scopeHooks.trackDependency(computation, trackedRead);
  else addDependency(computation, trackedRead);
}

/** Runs `work`, tracking each read as a dependency of `computation`. */
export function runTracked<T>(computation: Computation, work: () => T): T {
  const outer = computing.current;
  computing.current = computation;
  try {
    return observing(() => outsideOtherVersions(work, (trackedRead) => addDependency(computation, trackedRead)));
  } finally {
    computing.current = outer;
  }
}

/** Whether a memoized result may be returned at all, whatever its dependencies. */
export function isUsable(view: View, memoized: Computation): boolean {
  const isPending = memoized.status === 'pending';
  if (!isPending && memoized.status !== 'ready') return false;
  if (computing.isDiscarded?.(view, memoized.time, isPending)) memoized.status = 'abandoned';
  return memoized.status !== 'abandoned';
}

/** Whether a memoized result is still valid. Its reads are repeated, and tracked as dependencies of `check`. */
export function isCurrent(memoized: Computation, check: Computation, isSame = Object.is): boolean {
  const { view } = check.running!;
  if (memoized.time < untrackedStatics.until) return false;
  if (computing.readCache?.failing?.has(memoized) || !sameItems(memoized.inputs, check.inputs)) return false;
  const isUnchanged = ({ owner, nameRecord, access, repeat, value }: TrackedRead): boolean => {
    try {
      // Repeat reads of its own owner on the current receiver, which may be a reactive proxy.
      return isSame(value, repeat(owner === memoized.reader ? view.owner : owner, nameRecord, access));
    } catch {
      // Recomputing the default will meet the same error, and the default may handle it.
      if (computing.readCache) (computing.readCache.failing ??= new Set()).add(memoized);
      return false;
    }
  };
  const areUnchanged = (byValidate?: true): boolean =>
    memoized.dependencies.every((trackedRead) => trackedRead.isByValidate !== byValidate || isUnchanged(trackedRead));
  const wasValidated = memoized.dependencies.some(({ isByValidate }) => isByValidate);
  return runTracked(
    check,
    () => areUnchanged() && (!wasValidated || whileValidating(view, memoized.value, check, () => areUnchanged(true))),
  );
}

function haveSameDependencies(one: Computation, other: Computation): boolean {
  const facts = ({ inputs, dependencies }: Computation): unknown[] => [
    ...inputs,
    ...dependencies.flatMap(({ owner, nameRecord, value }) => [owner, nameRecord, value]),
  ];
  return sameItems(facts(one), facts(other));
}

/**
 * Whether to keep an earlier result with the same dependencies. The default may have rerun only to check for plain
 * statics, or a `validate` that it triggered may have run it too and still hold that result.
 */
function canKeepPrevious(computation: Computation, previous: Computation): boolean {
  const mayBe = previous.time < untrackedStatics.until || previous.time > computation.time;
  return mayBe && previous.status === 'ready' && haveSameDependencies(previous, computation);
}

/** Computes a default and, unless it throws, stores it in `targetState()`, which may depend on what it read. */
export function computeAndStore(
  view: View,
  computation: Computation,
  compute: () => unknown,
  targetState: () => DefaultState,
): unknown {
  const mark = runtime.journal?.length;
  try {
    computation.value = compute();
  } finally {
    computation.running = undefined;
  }
  const state = targetState();
  const previous = state.computed;
  if (isPromise(computation.value)) {
    computation.status = 'pending';
    const settle = (status: Computation['status']) => (): void => {
      if (isUsable(view, computation)) computation.status = status;
      invalidate(view.nameRecord);
    };
    computation.value.then(settle('ready'), settle('rejected'));
  } else if (previous && canKeepPrevious(computation, previous)) {
    computation.value = previous.value;
  }
  state.computed = computation;
  // A first result survives a rollback, unless it made writes of its own that are rolled back too.
  if (previous || runtime.journal?.length !== mark) onRollback(view.nameRecord, () => (state.computed = previous));
  return computation.value;
}
