// Until it settles, an async default may still read a scoped value, so only the requesting scope gets its promise. Any
// other scope gets a placeholder promise, which waits to learn whether the result is valid there too.
import { invalidate } from '../core/cache/index.js';
import type { ValueState, View } from '../core/state/index.js';
import type { ScopedComputation } from './computation.js';

interface Placeholder {
  /** The promise that the placeholder is expected to resolve to or, once decided, its actual value. */
  target: unknown;
  /** Settles when the placeholder is decided, and is then cleared. */
  undecided: Promise<unknown> | undefined;
}

const placeholders = new WeakMap<object, Placeholder>();
/** The last placeholder of each setting in each scope. */
const lastPlaceholders = new WeakMap<ValueState, object>();

export function isUndecided(value: unknown): boolean {
  return !!placeholders.get(value as object)?.undecided;
}

/** Unwraps placeholders until `stop` or a real value, and collects the promises of the undecided ones. */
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

/**
 * Whether two reads returned the same value. If that depends on undecided placeholders, their promises are added to
 * `waits`.
 */
export function isSameResult(before: unknown, now: unknown, waits: Promise<unknown>[]): boolean {
  const unwrapped = unwrapPlaceholder(before, waits, now);
  return Object.is(unwrapped, now) || Object.is(unwrapped, unwrapPlaceholder(now, waits));
}

/** Returns a promise for the scope of `state`, which resolves to the result of `decide` once `wait` has settled. */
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
  // The placeholder may exist only to check another default's dependencies, and then nobody awaits it.
  promise.catch(() => {});
  placeholders.set(promise, placeholder);
  lastPlaceholders.set(state, promise);
  return promise;
}
