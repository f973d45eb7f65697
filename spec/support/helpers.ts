import { expect } from 'chai';
import { DslDefinitionError, DslUsageError, DslValidationError, dslAccessor } from '../../lib/index.js';

export function thrownBy(fn) {
  try {
    fn();
  } catch (error) {
    return error;
  }
  expect.fail('nothing was thrown');
}

/** Asserts an error's class, and that its message holds each fragment and has all four parts. */
export function expectError(error, type, ...fragments) {
  expect(error).to.be.instanceOf(type);
  expect(error.message).to.match(/^.+: expected .+, got .+\. [A-Z].+[.?]$/s);
  for (const fragment of fragments) expect(error.message).to.include(fragment);
  return error;
}

const throwing =
  (type) =>
  (fn, ...fragments) =>
    expectError(thrownBy(fn), type, ...fragments);

export const misdefined = throwing(DslDefinitionError);
export const misused = throwing(DslUsageError);
export const refused = throwing(DslValidationError);

export const rejectionOf = (promise) =>
  promise.then(
    () => expect.fail('nothing was rejected'),
    (error) => error,
  );

/** Base > Mid > Leaf, and Sibling beside Mid, with one accessor declared on Base. */
export function family(options?, name = 'x', declare: any = dslAccessor): any {
  class Base {}
  class Mid extends Base {}
  class Leaf extends Mid {}
  class Sibling extends Base {}
  declare(Base, name, options);
  return { Base, Mid, Leaf, Sibling };
}

export const boom = new Error('boom');
export function explode() {
  throw boom;
}

export function nest(levels) {
  let data = {};
  for (let level = 1; level < levels; level++) data = { data };
  return data;
}

/** Copies a class's statics, one ancestor after another, as mixin and wrapper helpers do. */
export function hoist(target, source): any {
  if (Object.getPrototypeOf(source) !== Function.prototype) hoist(target, Object.getPrototypeOf(source));
  for (const key of Reflect.ownKeys(source)) {
    if (['name', 'length', 'prototype'].includes(key as string)) continue;
    Object.defineProperty(target, key, Object.getOwnPropertyDescriptor(source, key));
  }
  return target;
}
