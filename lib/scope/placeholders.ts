// Until its promise settles, an async default may yet read a scoped value, so only the scope that asked
// gets that promise. Any other gets a stand-in, which waits to learn whether the result holds there too.
import { invalidate } from '../core/cache/index.js';
import type { ValueState, View } from '../core/state/index.js';
import type { ScopedComputation } from './computation.js';

interface Placeholder {
  /** What it is expected to follow and, once decided, what it does follow. */
  target: unknown;
  /** Settles when it is decided, and is then unset. */
  undecided: Promise<unknown> | undefined;
}

const placeholders = new WeakMap<object, Placeholder>();
/** For each scope's memo, the stand-in that it was last given. */
const lastPlaceholders = new WeakMap<ValueState, object>();

export function isUndecided(value: unknown): boolean {
  return !!placeholders.get(value as object)?.undecided;
}

/** Follows stand-ins, as far as `stop` or else to their end, and collects what the undecided ones wait for. */
export function unwrapPlaceholder(value: unknown, waits: Promise<unknown>[], stop?: unknown): unknown {
  for (
    let placeholder;
    value !== stop && (placeholder = placeholders.get(value as object));
    value = placeholder.target
  ) {
    if (placeholder.undecided) waits.push(placeholder.undecided);
  }
  return value;
}

/** Whether two reads gave the same. Where that depends on undecided stand-ins, they are added to `waits`. */
export function isSameResult(before: unknown, now: unknown, waits: Promise<unknown>[]): boolean {
  const unwrapped = unwrapPlaceholder(before, waits, now);
  return Object.is(unwrapped, now) || Object.is(unwrapped, unwrapPlaceholder(now, waits));
}

/** A promise for the scope of `memo`, which follows what `decide` gives once `wait` has settled. */
export function placeholderFor(
  state: ValueState,
  { nameRecord }: View,
  memoized: ScopedComputation,
  wait: () => Promise<unknown>,
  decide: () => unknown,
): unknown {
  const last = lastPlaceholders.get(state);
  if (last && isUndecided(last) && placeholders.get(last)!.target === memoized.value) return last;
  const placeholder: Placeholder = { target: memoized.value, undecided: undefined };
  const decided = wait().then(() => {
    placeholder.undecided = placeholder.target = undefined;
    invalidate(nameRecord);
    placeholder.target = decide();
  });
  placeholder.undecided = decided.catch(() => {});
  const promise = decided.then(() => placeholder.target);
  // Checking another default may have asked for it, and nobody awaits it then.
  promise.catch(() => {});
  placeholders.set(promise, placeholder);
  lastPlaceholders.set(state, promise);
  return promise;
}
