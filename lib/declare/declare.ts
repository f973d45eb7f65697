import { defineMetadata } from 'reflect-metadata/no-conflict';
import { blueprintOf } from '../core/checks.js';
import { hold } from '../core/copy.js';
import { find } from '../core/lookup.js';
import type { Callback, Declaration, Kind, Name } from '../core/model.js';
import { isObject, isPlainObject } from '../support/objects.js';
import { cellOf, pathOf } from '../core/owner.js';
import { outdate, slotOf } from '../core/runtime.js';
import { describe } from '../support/wording.js';
import { DslDefinitionError } from '../errors.js';
import { planMembers } from './install.js';
import { checkOptions } from './options.js';

export interface Form {
  /** Read as `Klass.x` rather than `Klass.x()`. */
  property?: boolean;
  /** The initializer of a `static accessor`: a default that is never called, even if it is a function. */
  initial?: unknown;
  /** The DSL of a nested group. */
  group?: unknown;
}

export function checkName(target: unknown, name: unknown): asserts name is Name {
  const text = typeof name === 'string';
  if (text ? !/^(prototype|constructor|__proto__)$/.test(name) : typeof name === 'symbol') return;
  const got = text ? 'a reserved one' : describe(name);
  throw new DslDefinitionError(pathOf(target, String(name)), 'a string or symbol name', got, 'Choose another.');
}

function defaultOf(
  owner: object,
  where: string,
  value: unknown,
  called: boolean,
  own: Declaration,
): Declaration['default'] {
  const computed = called && typeof value === 'function';
  // Only classes and built-in constructors have a read-only prototype.
  if (computed && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false) {
    throw new DslDefinitionError(where, 'a default that can be called', 'a class', 'Write default: () => TheClass.');
  }
  // A frozen collection would be shared whole, though each of its items is to be copied on its own merits.
  if (own.kind.singular) value = Array.isArray(value) ? value.slice() : isPlainObject(value) ? { ...value } : value;
  return { owner, computed, held: hold(value, own.copy, () => where) };
}

/** The mechanism behind every way to declare. Nothing changes unless the whole declaration is sound. */
export function declare(target: unknown, name: unknown, kind: Kind, options: unknown = {}, form: Form = {}): Callback {
  checkName(target, name);
  const where = pathOf(target, name);
  if (!isObject(target) || !Object.isExtensible(target)) {
    const got = isObject(target) ? 'a frozen one' : describe(target);
    throw new DslDefinitionError(where, 'a class or an object', got, 'Declare it on one that takes new members.');
  }
  checkOptions(where, kind, options);
  const slot = slotOf(name);
  const inherited = find(target, slot)?.declaration;
  if (inherited && inherited.kind.name !== kind.name) {
    throw new DslDefinitionError(where, `a ${inherited.kind.name} accessor, as before`, `a ${kind.name}`, 'Rename it.');
  }
  const own = { ...options, kind, owner: target, property: !!form.property } as Declaration;
  if (form.group) own.type = form.group as Callback;
  const merged = { ...inherited, ...own };
  const literal = form.initial !== undefined;
  if (literal && 'default' in options) {
    throw new DslDefinitionError(where, 'an initializer or a default', 'both', 'Remove one.');
  }
  if (literal || 'default' in options) {
    own.default = defaultOf(target, where, literal ? form.initial : options.default, !literal, merged);
  }
  const [accessor, install] = planMembers(target, slot, merged, inherited);

  const cell = cellOf(target, slot);
  cell.declared = { ...cell.declared, ...own };
  outdate(slot);
  install();
  defineMetadata('dsl:accessor', Object.freeze({ name, kind: kind.name, meta: merged.meta }), target, name);
  return accessor;
}

export function declareNested(target: unknown, name: unknown, group: unknown, options: unknown): Callback {
  const kind = blueprintOf(group)?.nested;
  if (kind) return declare(target, name, kind, options, { group });
  throw new DslDefinitionError(pathOf(target, name as Name), 'a DSL', describe(group), 'Make one with defineDsl.');
}
