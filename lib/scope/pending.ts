// Async defaults that have not settled: hearing what they go on to read, and telling those who wait for them.
import type { Running } from '../core/defaults/index.js';
import { countObservers, type Reading, runtime, type SettingState, type View } from '../core/state/index.js';
import { obtain } from '../support/objects.js';
import { depthOf, lateComputation, requestIn } from './context.js';
import { noteInput } from './history.js';
import type { Run, RunState } from './runs.js';
import { follow } from './stand-ins.js';
import { stateAt } from './writes.js';

interface Signal {
  readonly promise: Promise<void>;
  readonly resolve: () => void;
}

interface Pending {
  readonly unscoped: SettingState;
  /** The depth of the scope in which it is kept for now. */
  depth: number;
  /** Its own work makes this, as workerd cancels a request that waits on its own promise for another to settle. */
  progress: Signal;
}

const pendings = new WeakMap<Run, Pending>();
const computationsByPromise = new WeakMap<object, Run>();
/** For each declared default, the runs that other requests wait for in the hope of sharing them. */
const awaited = new WeakMap<object, Set<Run>>();
/** How many of the runtime's observers are pending defaults. */
let listening = 0;

function createSignal(): Signal {
  let resolve!: () => void;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

export function isObserved(): boolean {
  return runtime.observers !== listening || !!lateComputation();
}

export function isPending(computation: Run): boolean {
  return !!computation.running && pendings.has(computation);
}

function move(computation: Run, pending: Pending, depth: number): void {
  const [from, to] = [pending.depth, depth].map((each): RunState =>
    stateAt(pending.unscoped, each, computation.scopes),
  );
  if (from === to || (depth < pending.depth && to!.computed)) return;
  if (from!.computed === computation) from!.computed = undefined;
  to!.computed = computation;
  pending.depth = depth;
}

/** Tells those who wait that a pending default has read something more. */
export function noteProgress(computation: Run): void {
  const pending = pendings.get(computation);
  if (!pending) return;
  if (computation.depth > pending.depth && computation.status === 'pending')
    move(computation, pending, computation.depth);
  pending.progress.resolve();
  pending.progress = createSignal();
}

/** Has all who wait for a run of this default ask again. */
export function wakeWaiters({ declaration }: View): void {
  const runs = awaited.get(declaration.default!);
  awaited.delete(declaration.default!);
  runs?.forEach(noteProgress);
}

/** Notes that a running default has seen, through this read, the values of the scope at `depth`. */
export function noteSeen(computation: Run, reading: Reading, depth: number): void {
  const { view } = computation.running!;
  computation.depth = Math.max(computation.depth, depth);
  if (noteInput(view, reading, depth > 0)) wakeWaiters(view);
}

export function nextProgress(computation: Run): Promise<void> {
  const { depth, progress } = pendings.get(computation)!;
  // A run that is one request's own stays out of the list, so that it goes with its request even if it never settles.
  if (depth < (requestIn(computation.scopes!)?.depth ?? Infinity)) {
    obtain(awaited, computation.running!.view.declaration.default!, () => new Set<Run>()).add(computation);
  }
  return progress.promise;
}

export function stopListening(computation: Run): void {
  if (!isPending(computation)) return;
  listening--;
  countObservers(-1);
  awaited.get(computation.running!.view.declaration.default!)?.delete(computation);
  pendings.get(computation)!.progress.resolve();
  pendings.delete(computation);
  computation.running = computation.scopes = undefined;
}

/** Goes on listening to a default, which is kept at `depth`, until its promise settles. */
export function listenUntilSettled(computation: Run, running: Running, unscoped: SettingState, depth: number): void {
  const promise = computation.value as Promise<unknown>;
  const pending: Pending = { unscoped, depth, progress: createSignal() };
  computation.running = running;
  pendings.set(computation, pending);
  if (!computationsByPromise.has(promise)) computationsByPromise.set(promise, computation);
  listening++;
  countObservers(+1);
  const settle = (): void => {
    if (!isPending(computation)) return;
    // The async defaults that it read have gone on reading since.
    for (const reading of computation.readings) {
      const inner = computationsByPromise.get(follow(reading.value, []) as object)?.depth ?? 0;
      const seen = Math.min(inner, depthOf(computation.scopes!));
      if (seen) noteSeen(computation, reading, seen);
    }
    if (computation.status === 'kept') move(computation, pending, computation.depth);
    stopListening(computation);
  };
  promise.then(settle, settle);
}
