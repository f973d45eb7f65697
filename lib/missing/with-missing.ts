import { definitionError, usageError } from '../support/error-factories.js';
import { defineNonEnumerable, holderOf, INSPECT, isClass, nameAfter } from '../support/objects.js';
import { checkKeys } from '../support/options.js';
import { sharedState } from '../support/shared-state.js';
import { runPublic } from '../support/stacks.js';
import { describe } from '../support/wording.js';
import type { AnyClass, Fixed } from '../types/shapes.js';
import { type Rule, rulesOf } from './rules.js';
import type { MissingRules, WithMissing } from './types.js';

const logger = /* @__PURE__ */ sharedState('logger', { isRunning: false });

/** Node's logger reads names such as `href` to tell what an object is, so it is run again with the rules off. */
function inspectQuietly(
  this: object,
  depth: number,
  options: object,
  inspect?: (value: object, options: object) => string,
): unknown {
  if (logger.isRunning || !inspect) return this;
  logger.isRunning = true;
  try {
    return inspect(this, { ...options, depth });
  } finally {
    logger.isRunning = false;
  }
}

/** Whether the rules may serve this name. An `in` test would run a parent's rules before this class's. */
function isCatchable(target: object, name: string | symbol): name is string {
  if (logger.isRunning || typeof name === 'symbol' || name === 'then' || name === 'toJSON') return false;
  return !holderOf(target, name);
}

/** Finds the first rule that serves a read of `name`, and returns a function that performs the read. */
function readerOf(rules: Rule[], receiver: unknown, name: string): (() => unknown) | undefined {
  for (const rule of rules) {
    const match = (rule.get ?? rule.method) && rule.match(receiver, name);
    if (!match) continue;
    if (rule.get) return () => rule.get!.call(receiver, name);
    const method = rule.method!.call(receiver, name, match);
    if (typeof method === 'function') return () => method;
    if (method !== undefined) {
      throw usageError(name, 'its rule to give a function or undefined', describe(method), 'Use get for values.');
    }
  }
}

/** Wraps the target in a proxy that applies the rules. The `has` trap has only `fallbackReceiver` as a receiver. */
function catching<T extends object>(target: T, rules: Rule[], fallbackReceiver: () => object): T {
  if (!rules.length) return target;
  return new Proxy(target, {
    get: function get(_, name, receiver): unknown {
      const reader = isCatchable(target, name) && runPublic(get, () => readerOf(rules, receiver, name));
      return reader ? reader() : Reflect.get(target, name, receiver);
    },
    set(_, name, value, receiver) {
      const rule = isCatchable(target, name) && rules.find((each) => each.set && each.match(receiver, name));
      if (!rule) return Reflect.set(target, name, value, receiver);
      rule.set!.call(receiver, name, value);
      return true;
    },
    has(_, name) {
      try {
        return (isCatchable(target, name) && !!readerOf(rules, fallbackReceiver(), name)) || name in target;
      } catch {
        // The rule matched, but needs a real receiver, so assume that the member exists.
        return true;
      }
    },
  });
}

/**
 * Makes a subclass of `Base` on which members that do not exist are served by rules.
 *
 * @example
 * class Model extends withMissing(Base, {
 *   static: [{ match: /^findBy(\w+)$/, method: (_, [, field]) => function (value) { return this.where(field, value); } }],
 * }) {}
 */
export function withMissing<
  Members extends { static?: object; instance?: object } = object,
  Base extends AnyClass = AnyClass,
>(Base: Base, rules: MissingRules<Fixed<Base>, InstanceType<Fixed<Base>>>): WithMissing<Base, Members>;
export function withMissing(Base: new () => object, rules: unknown): unknown {
  return runPublic(withMissing, () => {
    if (!isClass(Base)) {
      throw definitionError('withMissing', 'a class', describe(Base), 'Write withMissing(Base, rules).');
    }
    checkKeys('withMissing', rules, { names: ['static', 'instance'], example: '{ static: [rule] }' });
    const statics = rulesOf('withMissing.static', rules.static);
    const instances = rulesOf('withMissing.instance', rules.instance);

    // The proxies sit in the prototype chains, so classes and instances stay the real objects that `#private` needs.
    const Link = class extends Base {};
    if (instances.length && !(INSPECT in Link.prototype)) defineNonEnumerable(Link.prototype, INSPECT, inspectQuietly);
    const Mixed: new () => object = class extends catching(Link, statics, () => Mixed) {};
    Object.setPrototypeOf(
      Mixed.prototype,
      catching(Link.prototype, instances, () => Mixed.prototype as object),
    );
    for (const klass of [Link, Mixed]) nameAfter(klass, Base);
    return Mixed;
  });
}
