// Generators and lazy thenables run only when consumed, possibly in another scope, so they are bound to their own.
import { defineNonEnumerable, isObject, isThenable, ownValue } from '../support/objects.js';
import type { AnyRecord, Callback } from '../support/types.js';
import { inScopes, openScopes, type Scope } from './context.js';

const STEPS = ['next', 'return', 'throw'] as const;

/** Compilers that target older engines make generators as plain objects. */
function isGenerator(value: object): boolean {
  const tag = (value as AnyRecord)[Symbol.toStringTag];
  if (tag === 'Generator' || tag === 'AsyncGenerator') return true;
  const iterates = Symbol.iterator in value || Symbol.asyncIterator in value;
  return iterates && STEPS.every((step) => typeof ownValue(value, step) === 'function');
}

function bindGenerator(generator: object, scopes: readonly Scope[]): object {
  const bound = Object.create(generator) as object;
  for (const step of STEPS) {
    const method = (generator as AnyRecord)[step] as Callback;
    defineNonEnumerable(bound, step, (...args: unknown[]) => inScopes(scopes, () => method.apply(generator, args)));
  }
  return bound;
}

/** Makes the later work of a result run in the scopes that are open now. */
export function keepInScope(result: unknown): unknown {
  if (!isObject(result)) return result;
  if (!isThenable(result)) return isGenerator(result) ? bindGenerator(result, openScopes()) : result;
  if (result.then === Promise.prototype.then) return result;
  // A query builder starts its work in `then`, which an `await` would call only after the scope is left.
  return new Promise((resolve, reject) => void result.then(resolve, reject));
}
