// This folder has utilities that know nothing of accessors. These ones work on objects and property descriptors.
import type { AnyRecord, Callback, Descriptor, Name } from './types.js';

/** The method that Node, Bun and Deno call to log an object. */
export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

export const parentOf: (value: object) => object | null = Object.getPrototypeOf;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

export function isClass(value: unknown): value is { prototype: object } {
  return typeof value === 'function' && isObject(value.prototype);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof (value as { then?: unknown }).then === 'function';
}

/** Tests the prototype's shape and not its identity, because test runners pass objects from other realms. */
export function isPlainObject(value: unknown): value is Record<Name, unknown> {
  if (!value || typeof value !== 'object') return false;
  const proto = parentOf(value);
  return !proto || proto === Object.prototype || (!parentOf(proto) && classOf(value)?.name === 'Object');
}

/** The class that `value` is a direct instance of. An own `constructor` property cannot fool it. */
export function classOf(value: object): { name: string } | undefined {
  const proto = parentOf(value);
  const klass = proto?.constructor;
  return klass?.prototype === proto ? klass : undefined;
}

export function ownValue(target: object, name: Name): unknown {
  return Object.getOwnPropertyDescriptor(target, name)?.value;
}

/** The object in the prototype chain that has this own member. It runs no getter and no missing-member rule. */
export function holderOf(target: object, name: Name): object | undefined {
  for (let link: object | null = target; link; link = parentOf(link)) if (Object.hasOwn(link, name)) return link;
}

export function findMember(target: object, name: Name): Descriptor | undefined {
  const holder = holderOf(target, name);
  return holder && Object.getOwnPropertyDescriptor(holder, name);
}

/** Defines a member as a class body defines a method, so that it can be overridden and stubbed. */
export function defineNonEnumerable(target: object, name: Name, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, configurable: true, enumerable: false });
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]));
}

/** Whether a synchronous callback returned a thenable. The caller throws for that, so its rejection is silenced. */
export function silenceIfAsync(result: unknown): result is PromiseLike<unknown> {
  if (isPromise(result)) result.catch(() => {});
  return isThenable(result);
}

/** Makes a generated subclass show its base's `name` and `length`, whether those are built in or are accessors. */
export function nameAfter(klass: object, base: { name: unknown; length: unknown }): void {
  for (const key of ['name', 'length'] as const) {
    if (typeof findMember(base, key)?.value === typeof ownValue(klass, key)) {
      Object.defineProperty(klass, key, { value: base[key] });
    } else Reflect.deleteProperty(klass, key);
  }
}

/** Returns the value under `key` in a Map or WeakMap, creating it the first time. */
export function getOrCreate<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: NoInfer<V>): unknown },
  key: K,
  create: () => V,
): V {
  let value = map.get(key);
  if (!value) map.set(key, (value = create()));
  return value;
}

/** Also tests the tag, since a Map from another realm fails `instanceof`. */
export function isMap(value: object): value is Map<unknown, unknown> {
  return value instanceof Map || Object.prototype.toString.call(value) === '[object Map]';
}

/** Defines a property with one function as both its getter and its setter. */
export function defineProperty(target: object, name: Name, member: Callback, enumerable = false): void {
  Object.defineProperty(target, name, { get: member, set: member, configurable: true, enumerable });
}

/** `Object.keys`, with the symbols too. */
export function enumerableKeys(object: object): Name[] {
  const keys: Name[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) if (isEnumerable(object, symbol)) keys.push(symbol);
  return keys;
}

export function isEnumerable(object: object, name: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, name);
}

/** Returns a function that restores an own property to its current state, deleting it if it is absent now. */
export function restorerOf(target: object, name: Name): () => void {
  const descriptor = Object.getOwnPropertyDescriptor(target, name);
  return () =>
    void (descriptor ? Reflect.defineProperty(target, name, descriptor) : Reflect.deleteProperty(target, name));
}

/** Whether the value is a native promise of any realm. Other thenables may start work when their `then` is called. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof value === 'object' && (value as AnyRecord | null)?.[Symbol.toStringTag] === 'Promise';
}

export function mapValues(object: object, each: (value: unknown, key: string) => unknown): AnyRecord {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, each(value, key)]));
}

/** Maps the items of an array or the values of a plain object. Anything else stays as it is. */
export function mapItems(items: unknown, each: (item: unknown) => unknown): unknown {
  if (Array.isArray(items)) return items.map((item) => each(item));
  return isPlainObject(items) ? mapValues(items, (item) => each(item)) : items;
}

/** Hermes 0.12 has no `toReversed`. */
export function reversed<T>(items: readonly T[]): T[] {
  return [...items].reverse();
}

export function isAsyncFunction(value: unknown): boolean {
  return (value as AnyRecord | undefined)?.[Symbol.toStringTag] === 'AsyncFunction';
}
