import { labelOf, pathOf } from '../core/state/index.js';
import { definitionError } from '../support/error-factories.js';
import { defineNonEnumerable, isClass, isObject, isPlainObject } from '../support/objects.js';
import { runPublic } from '../support/stacks.js';
import { describe } from '../support/wording.js';
import type { AnyClass, DslWithClassMethods, DslWithInstanceMethods, MethodTable } from '../types/shapes.js';
import { checkName } from './declare.js';

/**
 * Defines class methods, or with `'instance'` instance methods, and returns the class typed with them.
 * It takes a plain object too.
 *
 * @example
 * const Queue = dslMethods(Base, { label() { return this.name.toLowerCase(); } });
 */
export function dslMethods<C extends AnyClass, M extends MethodTable>(
  klass: C,
  methods: M & ThisType<DslWithClassMethods<C, M>>,
): DslWithClassMethods<C, M>;
export function dslMethods<C extends AnyClass, M extends MethodTable>(
  klass: C,
  side: 'class',
  methods: M & ThisType<DslWithClassMethods<C, M>>,
): DslWithClassMethods<C, M>;
export function dslMethods<C extends AnyClass, M extends MethodTable>(
  klass: C,
  side: 'instance',
  methods: M & ThisType<InstanceType<C> & M>,
): DslWithInstanceMethods<C, M>;
export function dslMethods<T extends object, M extends MethodTable>(
  object: T,
  methods: M & ThisType<DslWithClassMethods<T, M>>,
): DslWithClassMethods<T, M>;
export function dslMethods(target: unknown, ...args: unknown[]): unknown {
  return runPublic(dslMethods, () => {
    if (!isObject(target) || (typeof target === 'function' && !isClass(target))) {
      const fix = 'Write dslMethods(Klass, { name() {} }).';
      throw definitionError('dslMethods', 'a class or an object', describe(target), fix);
    }
    const [side, methods] = args.length > 1 ? args : ['class', args[0]];
    if (side !== 'class' && side !== 'instance') {
      const fix = "Write 'instance', or leave it out.";
      throw definitionError(labelOf(target), "'class' or 'instance'", describe(side), fix);
    }
    if (!isPlainObject(methods)) {
      throw definitionError(labelOf(target), 'an object of methods', describe(methods), 'Pass { name() {} }.');
    }
    const host = side === 'class' ? target : isClass(target) && target.prototype;
    if (!host) throw definitionError(labelOf(target), "a class for 'instance'", 'an object', "Leave 'instance' out.");
    const members = Reflect.ownKeys(methods).map((name) => {
      checkName(target, name);
      const where = pathOf(target, name);
      const descriptor = Object.getOwnPropertyDescriptor(methods, name)!;
      if (typeof descriptor.value !== 'function') {
        const got = 'value' in descriptor ? describe(descriptor.value) : 'a getter or setter';
        throw definitionError(where, 'a function', got, 'Make it a method, or declare an accessor.');
      }
      if (!(Object.getOwnPropertyDescriptor(host, name)?.configurable ?? Object.isExtensible(host))) {
        throw definitionError(where, 'a member that can be defined', 'a locked one', 'Define it on a subclass.');
      }
      return [name, descriptor.value] as const;
    });
    for (const [name, method] of members) defineNonEnumerable(host, name, method);
    return target;
  });
}
