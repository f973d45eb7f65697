// The stack of one of our errors starts at the user's call. Engines keep ten frames, and ours would be all of them.
import type { AnyFunction } from '../types/shapes.js';
import type { Name } from './types.js';

const UNTRIMMED = Symbol();

/** Our errors that have not left the package yet, and the accessor's name for one that has just left its member. */
const ownErrors = new WeakMap<object, Name>();

/** Marks an error as ours. One that a user's callback throws is left alone, whatever its class. */
export function markAsOwnError<E extends Error>(error: E): E {
  ownErrors.set(error, UNTRIMMED);
  return error;
}

function cutStack(error: Error, called: AnyFunction): void {
  const { stack, message } = error;
  Error.captureStackTrace?.(error, called);
  // Another engine may have dropped the frame of a tail call, and nobody may be awaiting a load.
  const cut: unknown = error.stack;
  if (typeof cut !== 'string' || !/\n +at /.test(cut.slice(message.length))) error.stack = stack;
}

/** For the `catch` of a function that users call. Give an accessor's name if that function is its member. */
export function trimStack(error: unknown, called: AnyFunction, name?: Name): unknown {
  const isNew = ownErrors.get(error as Error) === UNTRIMMED;
  ownErrors.delete(error as Error);
  if (isNew) cutStack(error as Error, called);
  if (isNew && name !== undefined) ownErrors.set(error as Error, name);
  return error;
}

/** The same for a function that passes a call on to that member. */
export function trimForwardedStack(error: unknown, called: AnyFunction, name: Name): unknown {
  return trimStack(ownErrors.get(error as Error) === name ? markAsOwnError(error as Error) : error, called, name);
}

/** Runs the body of a function that users call. */
export function runPublic<T>(called: AnyFunction, body: () => T): T {
  try {
    return body();
  } catch (error) {
    throw trimStack(error, called);
  }
}

/** Makes a function for users to call. Give an accessor's name if it passes calls on to that one's member. */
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
