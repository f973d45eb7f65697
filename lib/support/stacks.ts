// Trims our errors' stacks to start at the user's call. Engines keep ten frames, which would otherwise all be ours.
import type { AnyFunction } from '../types/shapes.js';
import { sharedState } from './shared-state.js';
import type { Name } from './types.js';

const UNTRIMMED = true;

/** Our errors whose stacks are not yet trimmed. One that has just left an accessor maps to that accessor's name. */
const ownErrors = /* @__PURE__ */ sharedState('errors', new WeakMap<object, Name | typeof UNTRIMMED>());

/** Marks an error as ours. An error from a user's callback is never trimmed, whatever its class. */
export function markAsOwnError<E extends Error>(error: E): E {
  ownErrors.set(error, UNTRIMMED);
  return error;
}

function cutStack(error: Error, called: AnyFunction): void {
  const { stack, message } = error;
  Error.captureStackTrace?.(error, called);
  // Keep the old stack if no frames remain: an engine may have dropped a tail call's frame, or nobody may be awaiting a
  // load.
  const cut: unknown = error.stack;
  if (typeof cut !== 'string' || !/\n +at /.test(cut.slice(message.length))) error.stack = stack;
}

/** Trims an error's stack, in the `catch` of a public function. If that is an accessor, pass its name. */
export function trimStack(error: unknown, called: AnyFunction, name?: Name): unknown {
  const isNew = ownErrors.get(error as Error) === UNTRIMMED;
  ownErrors.delete(error as Error);
  if (isNew) cutStack(error as Error, called);
  if (isNew && name !== undefined) ownErrors.set(error as Error, name);
  return error;
}

/** Like `trimStack`, for a function that forwards its call to the accessor of that name. */
export function trimForwardedStack(error: unknown, called: AnyFunction, name: Name): unknown {
  return trimStack(ownErrors.get(error as Error) === name ? markAsOwnError(error as Error) : error, called, name);
}

/** Runs the body of a public function declaration, and trims the stacks of our errors. */
export function runPublic<T>(called: AnyFunction, body: () => T): T {
  try {
    return body();
  } catch (error) {
    throw trimStack(error, called);
  }
}

/**
 * Wraps a function that is created at run time in the same way, with no closure for each call. Pass an accessor's name
 * if the function forwards to that accessor.
 */
export function publicFunction<F extends (...args: never[]) => unknown>(body: F, name?: Name): F {
  function called(this: unknown, ...args: never[]): unknown {
    try {
      return body.apply(this, args);
    } catch (error) {
      throw name === undefined ? trimStack(error, called) : trimForwardedStack(error, called, name);
    }
  }
  return Object.defineProperties(called, { name: { value: body.name }, length: { value: body.length } }) as F;
}
