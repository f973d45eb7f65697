// Pending async defaults: tracks their later reads, and signals the readers that wait for them.
import type { Running } from '../core/defaults/index.js';
import { countObservers, runtime, type SettingState, type TrackedRead, type View } from '../core/state/index.js';
import { getOrCreate } from '../support/objects.js';
import type { ScopedComputation, ScopedDefaultState } from './computation.js';
import { asyncComputation, depthOf, requestIn } from './context.js';
import { recordInput } from './history.js';
import { unwrapPlaceholder } from './placeholders.js';
import { stateAt } from './writes.js';

interface Signal {
  readonly promise: Promise<void>;
  readonly resolve: () => void;
}

interface Pending {
  readonly unscoped: SettingState;
  /** The depth of the scope that currently stores the run. */
  depth: number;
  /**
   * Created in the run's own context, since workerd cancels a request that awaits its own promise for another request
   * to settle.
   */
  progress: Signal;
}

const pendings = new WeakMap<ScopedComputation, Pending>();
const computationsByPromise = new WeakMap<object, ScopedComputation>();
/** For each declared default, the runs that other requests are waiting to share. */
const awaited = new WeakMap<object, Set<ScopedComputation>>();
/** How many of the runtime's observers are pending defaults. */
let pendingObservers = 0;

function createSignal(): Signal {
  let resolve!: () => void;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

export function isObserved(): boolean {
  return runtime.observers !== pendingObservers || !!asyncComputation();
}

export function isPending(computation: ScopedComputation): boolean {
  return !!computation.running && pendings.has(computation);
}

function move(computation: ScopedComputation, pending: Pending, depth: number): void {
  const [from, to] = [pending.depth, depth].map((each): ScopedDefaultState =>
    stateAt(pending.unscoped, each, computation.scopes),
  );
  if (from === to || (depth < pending.depth && to!.computed)) return;
  if (from!.computed === computation) from!.computed = undefined;
  to!.computed = computation;
  pending.depth = depth;
}

/** Signals the waiters that a pending default has a new dependency. */
export function signalProgress(computation: ScopedComputation): void {
  const pending = pendings.get(computation);
  if (!pending) return;
  if (computation.depth > pending.depth && computation.status === 'pending')
    move(computation, pending, computation.depth);
  pending.progress.resolve();
  pending.progress = createSignal();
}

/** Makes all readers that wait for a run of this default read again. */
export function wakeWaiters({ declaration }: View): void {
  const runs = awaited.get(declaration.default!);
  awaited.delete(declaration.default!);
  runs?.forEach(signalProgress);
}

/** Records that a running default depends on the scope at `depth`. */
export function recordScopeDepth(computation: ScopedComputation, trackedRead: TrackedRead, depth: number): void {
  const { view } = computation.running!;
  computation.depth = Math.max(computation.depth, depth);
  if (recordInput(view, trackedRead, depth > 0)) wakeWaiters(view);
}

export function nextProgress(computation: ScopedComputation): Promise<void> {
  const { depth, progress } = pendings.get(computation)!;
  // A run that belongs to one request is not listed, so it is collected with that request even if it never settles.
  if (depth < (requestIn(computation.scopes!)?.depth ?? Infinity)) {
    getOrCreate(awaited, computation.running!.view.declaration.default!, () => new Set<ScopedComputation>()).add(
      computation,
    );
  }
  return progress.promise;
}

export function stopTracking(computation: ScopedComputation): void {
  if (!isPending(computation)) return;
  pendingObservers--;
  countObservers(-1);
  awaited.get(computation.running!.view.declaration.default!)?.delete(computation);
  pendings.get(computation)!.progress.resolve();
  pendings.delete(computation);
  computation.running = computation.scopes = undefined;
}

/** Keeps tracking a default, stored at `depth`, until its promise settles. */
export function trackUntilSettled(
  computation: ScopedComputation,
  running: Running,
  unscoped: SettingState,
  depth: number,
): void {
  const promise = computation.value as Promise<unknown>;
  const pending: Pending = { unscoped, depth, progress: createSignal() };
  computation.running = running;
  pendings.set(computation, pending);
  if (!computationsByPromise.has(promise)) computationsByPromise.set(promise, computation);
  pendingObservers++;
  countObservers(+1);
  const settle = (): void => {
    if (!isPending(computation)) return;
    // The async defaults that this one read may have gained scoped dependencies since.
    for (const trackedRead of computation.dependencies) {
      const inner = computationsByPromise.get(unwrapPlaceholder(trackedRead.value, []) as object)?.depth ?? 0;
      const seen = Math.min(inner, depthOf(computation.scopes!));
      if (seen) recordScopeDepth(computation, trackedRead, seen);
    }
    if (computation.status === 'ready') move(computation, pending, computation.depth);
    stopTracking(computation);
  };
  promise.then(settle, settle);
}
