// How a computed default learns what it read, and later checks that all of it still holds.
import type { DslUsageError } from '../../errors.js';
import { isPromise, obtain, sameItems } from '../../support/objects.js';
import { usageError } from '../../support/raise.js';
import { invalidate, resolving } from '../cache/index.js';
import {
  type NameRecord,
  observing,
  pathOfView,
  type Reading,
  runtime,
  type SettingState,
  type View,
} from '../state/index.js';
import { unheard } from '../statics/index.js';
import { onFailure } from '../store/index.js';
import { apartFromOtherVersions } from '../versions/index.js';
import { whileJudging } from './judging.js';
import { type Computation, computing, type DefaultState } from './state.js';

/** How often a default may read itself, each time in a scope of its own. */
const MAX_LEVELS = 100;

export function currentComputation(): Computation | undefined {
  return computing.current ?? (runtime.observers ? computing.amongScopes?.lateComputation() : undefined);
}

/** Runs `work` as if from the top of the program: in no scope, and as part of no other read. */
export function apart<T>(work: () => T, listener?: (reading: Reading) => void): T {
  const before = [computing.current, computing.findings, computing.listener, resolving.current] as const;
  computing.current = computing.findings = resolving.current = undefined;
  computing.listener = listener;
  try {
    return runtime.scopes ? runtime.scopes.outside(work) : work();
  } finally {
    [computing.current, computing.findings, computing.listener, resolving.current] = before;
  }
}

export function cycleOf(views: readonly View[]): DslUsageError {
  const paths = views.map(pathOfView);
  const got = `a cycle of defaults (${paths.join(' -> ')})`;
  return usageError(paths[0]!, 'a value', got, 'Write a value for one of them.');
}

/** Counts the runs of this same default among the callers, and refuses a cycle. */
function levelOf(view: View, state: SettingState, caller: Computation | undefined): number {
  let same = caller?.running;
  while (same && (same.view.nameRecord !== view.nameRecord || same.view.owner !== view.owner))
    same = same.caller?.running;
  if (!same) return 0;
  const between: Computation[] = [];
  for (let step = caller!; step.running !== same; step = step.running!.caller!) between.unshift(step);
  // A default that is being judged has its value, so a second run gets past it.
  if ((same.state !== state || between.some((step) => step.isValidating)) && same.level < MAX_LEVELS)
    return same.level + 1;
  throw cycleOf([same.view, ...between.map(({ running }) => running!.view), view]);
}

export function begin(
  view: View,
  inputs: readonly unknown[],
  unscoped: DefaultState,
  state: SettingState = unscoped,
): Computation {
  const caller = currentComputation();
  const time = ++runtime.clock;
  const since = caller?.running?.since ?? time;
  // To search the callers of each default in a long chain would take quadratic time.
  const level = (unscoped.begunAt ?? 0) < since ? 0 : levelOf(view, state, caller);
  unscoped.begunAt = time;
  return {
    reader: view.owner,
    time,
    inputs,
    readings: [],
    limit: 16,
    value: undefined,
    depth: 0,
    status: 'kept',
    running: { view, state, caller, level, since },
  };
}

function withoutRepeats(readings: readonly Reading[]): Reading[] {
  const byOwner = new Map<object, Map<NameRecord, Map<unknown, Reading>>>();
  return readings.filter((reading) => {
    const byName = obtain(byOwner, reading.owner, () => new Map<NameRecord, Map<unknown, Reading>>());
    const byRoute = obtain(byName, reading.nameRecord, () => new Map<unknown, Reading>());
    const first = obtain(byRoute, reading.route.key ?? reading.route, () => reading);
    return first === reading || !Object.is(first.value, reading.value);
  });
}

export function addReading(computation: Computation, reading: Reading): void {
  const noted: Reading = computation.isValidating ? { ...reading, isByValidate: true } : reading;
  if (computation.readings.push(noted) < computation.limit) return;
  computation.readings = withoutRepeats(computation.readings);
  computation.limit = 2 * computation.readings.length + 2;
}

/** Tells a running default of a read. */
export function report(computation: Computation, reading: Reading): void {
  if (computing.amongScopes) computing.amongScopes.report(computation, reading);
  else addReading(computation, reading);
}

/** Runs `work` with every read reported to `computation`. */
export function run<T>(computation: Computation, work: () => T): T {
  const outer = computing.current;
  computing.current = computation;
  try {
    return observing(() => apartFromOtherVersions(work, (reading) => addReading(computation, reading)));
  } finally {
    computing.current = outer;
  }
}

/** Whether a remembered result may be given out at all. */
export function isUsable(view: View, known: Computation): boolean {
  const isPending = known.status === 'pending';
  if (!isPending && known.status !== 'kept') return false;
  if (computing.isOld?.(view, known.time, isPending)) known.status = 'abandoned';
  return known.status !== 'abandoned';
}

/** Whether a remembered default still holds. Its reads are made again, on behalf of `check`. */
export function isCurrent(known: Computation, check: Computation, isSame = Object.is): boolean {
  const { view } = check.running!;
  if (known.time < unheard.until) return false;
  if (computing.findings?.failing?.has(known) || !sameItems(known.inputs, check.inputs)) return false;
  const isUnchanged = ({ owner, nameRecord, route, repeat, value }: Reading): boolean => {
    try {
      // What it read of its own owner is read through the receiver at hand, which may be a reactive proxy.
      return isSame(value, repeat(owner === known.reader ? view.owner : owner, nameRecord, route));
    } catch {
      // Computing the default again meets the same error, which it may handle.
      if (computing.findings) (computing.findings.failing ??= new Set()).add(known);
      return false;
    }
  };
  const holds = (byValidate?: true): boolean =>
    known.readings.every((reading) => reading.isByValidate !== byValidate || isUnchanged(reading));
  const wasJudged = known.readings.some(({ isByValidate }) => isByValidate);
  return run(check, () => holds() && (!wasJudged || whileJudging(view, known.value, check, () => holds(true))));
}

function readTheSame(one: Computation, other: Computation): boolean {
  const facts = ({ inputs, readings }: Computation): unknown[] => [
    ...inputs,
    ...readings.flatMap(({ owner, nameRecord, value }) => [owner, nameRecord, value]),
  ];
  return sameItems(facts(one), facts(other));
}

/**
 * Whether an earlier result stays. The default may have run only to find out that it reads no plain static, or a
 * `validate` that it set off may have run it too, and be holding that result.
 */
function wasNeedless(computation: Computation, previous: Computation): boolean {
  const mayBe = previous.time < unheard.until || previous.time > computation.time;
  return mayBe && previous.status === 'kept' && readTheSame(previous, computation);
}

/** Computes a default and remembers it in `home`, which may depend on what it read. One that throws is not kept. */
export function keep(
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
    computation.value.then(settle('kept'), settle('rejected'));
  } else if (previous && wasNeedless(computation, previous)) {
    computation.value = previous.value;
  }
  state.computed = computation;
  // A first result outlives a failed write, unless it made writes of its own that are undone with it.
  if (previous || runtime.journal?.length !== mark) onFailure(view.nameRecord, () => (state.computed = previous));
  return computation.value;
}
