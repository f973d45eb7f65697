// Pending async defaults: tracks their later reads, and signals the readers that wait for them.
import type { Running } from '../core/defaults/index.js';
import { countObservers, runtime, type SettingState, type TrackedRead, type View } from '../core/state/index.js';
import { getOrCreate } from '../support/objects.js';
import type { ScopedComputation, ScopedDefaultState } from './computation.js';
import { asyncComputation, innermostIdOf, requestIn } from './context.js';
import { recordInput } from './history.js';
import { unwrapPlaceholder } from './placeholders.js';
import { stateAt } from './writes.js';

interface Signal {
  readonly promise: Promise<void>;
  readonly resolve: () => void;
}

interface Pending {
  readonly unscoped: SettingState;
  /** The id of the scope that currently stores the run. */
  scopeId: number;
  /** Created in the run's context, as workerd cancels a request whose own promise another request must settle. */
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

function move(computation: ScopedComputation, pending: Pending, scopeId: number): void {
  const [from, to] = [pending.scopeId, scopeId].map((each): ScopedDefaultState =>
    stateAt(pending.unscoped, each, computation.scopes),
  );
  if (from === to || (scopeId < pending.scopeId && to!.computed)) return;
  if (from!.computed === computation) from!.computed = undefined;
  to!.computed = computation;
  pending.scopeId = scopeId;
}

/** Signals the waiters that a pending default has a new dependency. */
export function signalProgress(computation: ScopedComputation): void {
  const pending = pendings.get(computation);
  if (!pending) return;
  if (computation.scopeId > pending.scopeId && computation.status === 'pending')
    move(computation, pending, computation.scopeId);
  pending.progress.resolve();
  pending.progress = createSignal();
}

/** Makes all readers that wait for a run of this default read again. */
export function wakeWaiters({ declaration }: View): void {
  const runs = awaited.get(declaration.default!);
  awaited.delete(declaration.default!);
  runs?.forEach(signalProgress);
}

/** Records that a running default depends on the scope at `scopeId`. */
export function recordScope(computation: ScopedComputation, trackedRead: TrackedRead, scopeId: number): void {
  const { view } = computation.running!;
  computation.scopeId = Math.max(computation.scopeId, scopeId);
  if (recordInput(view, trackedRead, scopeId > 0)) wakeWaiters(view);
}

export function nextProgress(computation: ScopedComputation): Promise<void> {
  const { scopeId, progress } = pendings.get(computation)!;
  // A run that belongs to one request is not listed, so it is collected with that request even if it never settles.
  if (scopeId < (requestIn(computation.scopes!)?.id ?? Infinity)) {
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

/** Keeps tracking a default, stored at `scopeId`, until its promise settles. */
export function trackUntilSettled(
  computation: ScopedComputation,
  running: Running,
  unscoped: SettingState,
  scopeId: number,
): void {
  const promise = computation.value as Promise<unknown>;
  const pending: Pending = { unscoped, scopeId, progress: createSignal() };
  computation.running = running;
  pendings.set(computation, pending);
  if (!computationsByPromise.has(promise)) computationsByPromise.set(promise, computation);
  pendingObservers++;
  countObservers(+1);
  const settle = (): void => {
    if (!isPending(computation)) return;
    // The async defaults that this one read may have gained scoped dependencies since.
    for (const trackedRead of computation.dependencies) {
      const inner = computationsByPromise.get(unwrapPlaceholder(trackedRead.value, []) as object)?.scopeId ?? 0;
      const seen = Math.min(inner, innermostIdOf(computation.scopes!));
      if (seen) recordScope(computation, trackedRead, seen);
    }
    if (computation.status === 'ready') move(computation, pending, computation.scopeId);
    stopTracking(computation);
  };
  promise.then(settle, settle);
}
