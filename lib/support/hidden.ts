import { defineNonEnumerable } from './objects.js';
import type { AnyRecord } from './types.js';

/**
 * Wraps the content of a hidden property, so that tools that walk an object leave it alone. MobX does not clone a class
 * instance, Vue does not wrap an object with a tag, and neither a deep freeze nor a logger reaches a private field.
 */
export class Box<T> {
  readonly #content: T;

  constructor(content: T) {
    this.#content = content;
  }

  get content(): T {
    return this.#content;
  }

  get [Symbol.toStringTag](): string {
    return 'Box';
  }

  /** Valtio wraps any object that is not iterable, and a private field cannot be read through a wrapper. */
  *[Symbol.iterator](): Generator<never> {}
}

/** Returns an own hidden property's content. An object gets an ordinary read first, since Vue tracks only that. */
export function hiddenIn<T>(target: object, key: symbol): T | undefined {
  if (typeof target === 'function' && !Object.hasOwn(target, key)) return undefined;
  const box = (target as Record<symbol, Box<T> | undefined>)[key];
  return box && Object.hasOwn(target, key) ? box.content : undefined;
}

/** Defines a non-enumerable property, and returns whether that succeeded. An Immer draft throws. */
export function tryDefine(target: object, key: string | symbol, value: unknown): boolean {
  try {
    defineNonEnumerable(target, key, value);
    return true;
  } catch {
    return false;
  }
}

/** Replaces a hidden property's content by assignment, which Vue and MobX notice, unlike a definition. */
export function hide(target: object, key: symbol, content: unknown): void {
  if (!Object.hasOwn(target, key)) tryDefine(target, key, undefined);
  (target as AnyRecord)[key] = new Box(content);
}

/** Whether one object is a proxy of the other. Only then does a new property of the first appear on the second. */
export function isSameObject(one: object, other: object): boolean {
  const probe = Symbol();
  if (!tryDefine(one, probe, true)) return !Object.isExtensible(other);
  const shows = Object.hasOwn(other, probe);
  Reflect.deleteProperty(one, probe);
  return shows;
}
