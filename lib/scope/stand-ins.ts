// Until its promise settles, an async default may yet read a scoped value, so only the scope that asked
// gets that promise. Any other gets a stand-in, which waits to learn whether the result holds there too.
import { invalidate } from '../core/cache/index.js';
import type { SettingState, View } from '../core/state/index.js';
import type { ScopedComputation } from './computation.js';

interface StandIn {
  /** What it is expected to follow and, once decided, what it does follow. */
  target: unknown;
  /** Settles when it is decided, and is then unset. */
  undecided: Promise<unknown> | undefined;
}

const standIns = new WeakMap<object, StandIn>();
/** For each scope's memo, the stand-in that it was last given. */
const lastStandIns = new WeakMap<SettingState, object>();

export function isUndecided(value: unknown): boolean {
  return !!standIns.get(value as object)?.undecided;
}

/** Follows stand-ins, as far as `stop` or else to their end, and collects what the undecided ones wait for. */
export function follow(value: unknown, waits: Promise<unknown>[], stop?: unknown): unknown {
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

/** A promise for the scope of `memo`, which follows what `decide` gives once `wait` has settled. */
export function standInFor(
  state: SettingState,
  { nameRecord }: View,
  memoized: ScopedComputation,
  wait: () => Promise<unknown>,
  decide: () => unknown,
): unknown {
  const last = lastStandIns.get(state);
  if (last && isUndecided(last) && standIns.get(last)!.target === memoized.value) return last;
  const standIn: StandIn = { target: memoized.value, undecided: undefined };
  const decided = wait().then(() => {
    standIn.undecided = standIn.target = undefined;
    invalidate(nameRecord);
    standIn.target = decide();
  });
  standIn.undecided = decided.catch(() => {});
  const promise = decided.then(() => standIn.target);
  // Checking another default may have asked for it, and nobody awaits it then.
  promise.catch(() => {});
  standIns.set(promise, standIn);
  lastStandIns.set(state, promise);
  return promise;
}
