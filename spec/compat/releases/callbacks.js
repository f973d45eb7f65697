// Records what a program can observe besides its result: the last arguments of each callback, and its errors.
import { inspect } from 'node:util';

export const show = (value) => inspect(value, { depth: 9, breakLength: Infinity, compact: true });

let lastCalls = {};

/** Wraps a callback. The loader reads a writer's source, and `once` a default's length, so both stay. */
export function spied(name, callback) {
  if (typeof callback !== 'function' || callback === Boolean) return callback;
  function spy(...args) {
    lastCalls[name] = show(args);
    return callback.apply(this, args);
  }
  return Object.defineProperties(spy, {
    toString: { value: () => String(callback) },
    length: { value: callback.length },
  });
}

const CALLBACKS = ['default', 'writer', 'validate', 'onSet', 'copy', 'parse'];
export const withSpies = (name, options) =>
  Object.fromEntries(
    Object.entries(options).map(([key, value]) => [
      key,
      CALLBACKS.includes(key) ? spied(`${name}.${key}`, value) : value,
    ]),
  );

/** An error's class, `path` and `issues`, and what it is about. Its wording may change. */
export function factsOf({ name, message, path, issues, problems }) {
  const about = /^Dsl(Validation|Usage)/.test(name) ? message.split(':')[0] : undefined;
  const file = (each) => each?.replace(/.*-files\//, '');
  return show([name, about, file(path), issues, problems?.map((each) => [file(each.path), each.name])]);
}

/** Runs a program. Its `value` is null if it throws. */
export async function outcomeOf(run) {
  lastCalls = {};
  const outcome = await run().then(
    (value) => ({ value: show(value) }),
    (error) => ({ value: null, error: factsOf(error) }),
  );
  return { ...outcome, last: show(Object.entries(lastCalls).sort()) };
}
