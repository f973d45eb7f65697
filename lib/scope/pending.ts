// Async defaults. Until its promise settles, a default may yet read a scoped value, so only the scope that asked
// gets that promise. Any other gets a stand-in, which waits to learn whether the result holds there too.
import type { Running } from '../core/defaults/state.js';
import type { Memo } from '../core/model.js';
import { countObservers } from '../core/runtime.js';
import type { Scope } from './context.js';
import type { Run, RunMemo } from './runs.js';
import { memoAt } from './writes.js';

interface Pending {
  readonly scopes: readonly Scope[];
  readonly lasting: Memo;
  /** The depth of the scope in which it is kept for now. */
  depth: number;
  waiters: (() => void)[];
}

interface StandIn {
  /** What it is expected to follow and, once decided, what it does follow. */
  target: unknown;
  /** Settles when it is decided, and is then unset. */
  undecided: Promise<unknown> | undefined;
}

const pendings = new WeakMap<Run, Pending>();
const standIns = new WeakMap<object, StandIn>();
const computationsByPromise = new WeakMap<object, Run>();
/** For each scope's memo, the stand-in that it was last given. */
const lastStandIns = new WeakMap<Memo, object>();

export function isPending(computation: Run): boolean {
  return !!computation.running && pendings.has(computation);
}

export function isUndecided(value: unknown): boolean {
  return !!standIns.get(value as object)?.undecided;
}

/** Follows stand-ins, as far as `stop` or else to their end, and collects what the undecided ones wait for. */
function follow(value: unknown, waits: Promise<unknown>[], stop?: unknown): unknown {
  for (let standIn; value !== stop && (standIn = standIns.get(value as object)); value = standIn.target) {
    if (standIn.undecided) waits.push(standIn.undecided);
  }
  return value;
}

/** Whether two reads gave the same. Where that depends on undecided stand-ins, they are added to `waits`. */
export function isSameResult(before: unknown, now: unknown, waits: Promise<unknown>[]): boolean {
  const followed = follow(before, waits, now);
  return Object.is(followed, now) || Object.is(followed, follow(now, waits));
}

function move(computation: Run, pending: Pending, depth: number): void {
  const [from, to] = [pending.depth, depth].map((each): RunMemo => memoAt(pending.lasting, each, pending.scopes));
  if (from === to || (depth < pending.depth && to!.computed)) return;
  if (from!.computed === computation) from!.computed = undefined;
  to!.computed = computation;
  pending.depth = depth;
}

/** Tells those who wait that a pending default has read something more, or has settled. */
export function noteProgress(computation: Run): void {
  const pending = pendings.get(computation);
  if (!pending) return;
  if (computation.depth > pending.depth) move(computation, pending, computation.depth);
  for (const wake of pending.waiters.splice(0)) wake();
}

export function nextProgress(computation: Run): Promise<void> {
  return new Promise((resolve) => pendings.get(computation)!.waiters.push(resolve));
}

/** Goes on listening to a default, which is kept at `depth`, until its promise settles. */
export function listenUntilSettled(computation: Run, running: Running, depth: number): void {
  const promise = computation.value as Promise<unknown>;
  const pending: Pending = { scopes: computation.scopes!, lasting: running.memo, depth, waiters: [] };
  computation.running = running;
  pendings.set(computation, pending);
  if (!computationsByPromise.has(promise)) computationsByPromise.set(promise, computation);
  countObservers(+1);
  const settle = (): void => {
    countObservers(-1);
    computation.running = computation.scopes = undefined;
    // The async defaults that it read have gone on reading since.
    for (const { value } of computation.readings) {
      const inner = computationsByPromise.get(follow(value, []) as object)?.depth ?? 0;
      computation.depth = Math.max(computation.depth, Math.min(inner, pending.scopes[0]?.depth ?? 0));
    }
    move(computation, pending, computation.depth);
    noteProgress(computation);
    pendings.delete(computation);
  };
  promise.then(settle, settle);
}

/** A promise for the scope of `memo`, which follows what `decide` gives once `wait` has settled. */
export function standInFor(memo: Memo, known: Run, wait: () => Promise<unknown>, decide: () => unknown): unknown {
  const last = lastStandIns.get(memo);
  if (last && isUndecided(last) && standIns.get(last)!.target === known.value) return last;
  const standIn: StandIn = { target: known.value, undecided: undefined };
  const decided = wait().then(() => {
    standIn.undecided = standIn.target = undefined;
    standIn.target = decide();
  });
  standIn.undecided = decided.catch(() => {});
  const promise = decided.then(() => standIn.target);
  // Checking another default may have asked for it, and nobody awaits it then.
  promise.catch(() => {});
  standIns.set(promise, standIn);
  lastStandIns.set(memo, promise);
  return promise;
}
