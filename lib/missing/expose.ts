import { usageError } from '../support/error-factories.js';
import { findMember, getOrCreate, INSPECT, isObject } from '../support/objects.js';
import { publicFunction, runPublic } from '../support/stacks.js';
import type { Callback, Name } from '../support/types.js';
import { describe } from '../support/wording.js';
import { matcherOf } from './pattern.js';
import type { Exposed } from './types.js';

function testOf(pattern: unknown): (name: Name) => boolean {
  if (typeof pattern === 'string' || typeof pattern === 'symbol') return (name) => name === pattern;
  if (!(pattern instanceof RegExp)) {
    throw usageError('expose', 'a name or a RegExp', describe(pattern), 'Pass each pattern as an argument.');
  }
  const matcher = matcherOf(pattern);
  return (name) => typeof name === 'string' && !!matcher(name);
}

/**
 * Returns a view of `object` with only the members that match. It narrows an API, and is not a security boundary.
 *
 * @example
 * block(expose(router, 'get', 'post', /^use/));
 */
export function expose<T extends object, Patterns extends (keyof T | RegExp)[]>(
  object: T,
  ...patterns: Patterns
): Exposed<T, Patterns[number]> {
  const tests = runPublic(expose, () => {
    if (isObject(object)) return patterns.map(testOf);
    throw usageError('expose', 'an object', describe(object), "Write expose(object, 'name').");
  });
  const shows = (name: Name): boolean => tests.some((test) => test(name));
  const assertShown = (name: Name): true => {
    if (shows(name)) return true;
    throw usageError(String(name), 'an exposed member', 'a hidden one', 'Add it to the patterns of expose.');
  };

  // A method that returns `this` for chaining must not hand out the whole object.
  const apply = (method: Callback, _: unknown, args: unknown[]): unknown => {
    const result = method.apply(object, args);
    return result === object ? view : result;
  };
  const methods = new WeakMap<object, unknown>();
  const get = (_: object, name: Name): unknown => {
    const value: unknown = shows(name) ? Reflect.get(object, name) : undefined;
    return typeof value === 'function' ? getOrCreate(methods, value, () => new Proxy(value, { apply })) : value;
  };

  // The proxy's target is an empty object, because a proxy cannot hide the members of a frozen target. Loggers inspect
  // it directly.
  const blank = { [INSPECT]: (): string => `[view of ${describe(object)}]` };
  const view: object = new Proxy(blank, {
    get,
    has: (_, name) => shows(name) && name in object,
    ownKeys: () => Reflect.ownKeys(object).filter(shows),
    getOwnPropertyDescriptor(_, name) {
      if (!shows(name) || !Object.hasOwn(object, name)) return;
      const { enumerable } = findMember(object, name)!;
      return { enumerable, configurable: true, writable: true, value: get(blank, name) };
    },
    set: publicFunction((_, name, value) => assertShown(name) && Reflect.set(object, name, value)),
    defineProperty: publicFunction(
      (_, name, descriptor) => assertShown(name) && Reflect.defineProperty(object, name, descriptor),
    ),
    deleteProperty: publicFunction((_, name) => assertShown(name) && Reflect.deleteProperty(object, name)),
  });
  return view as Exposed<T, Patterns[number]>;
}
