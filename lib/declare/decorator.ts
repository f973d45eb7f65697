import { pathOf } from '../core/labels.js';
import type { Kind } from '../core/model.js';
import { accessorOf } from '../core/store.js';
import { DslDefinitionError } from '../errors.js';
import { listKind } from '../kinds/list.js';
import { mapKind } from '../kinds/map.js';
import { valueKind } from '../kinds/value.js';
import { MEMBER } from '../support/keys.js';
import { defineMethod, isObject } from '../support/objects.js';
import type { Callback, Members, Name } from '../support/types.js';
import type { DslDecorator } from '../types/decorator.js';
import { declare, declareNested, type Form } from './declare.js';
import { memberFor } from './members.js';

type Declarer = (klass: object, name: Name, form?: Form) => Callback;
type Decorator = (target: unknown, context: unknown, descriptor?: unknown) => unknown;

function misplaced(owner: unknown, name: Name | undefined, got: string): DslDefinitionError {
  const member = typeof name === 'string' ? name.replace('#', '') : 'name';
  const fix = `Write @dsl(options) static ${member}; add instance: true to reach it from instances.`;
  return new DslDefinitionError(pathOf(owner, name ?? '@dsl'), 'a public static field', got, fix);
}

function refuseInitializer(klass: object, name: Name, initial: unknown): void {
  if (initial === undefined) return;
  const fix = `Use the default option, or @dsl static accessor ${String(name)} = value.`;
  throw new DslDefinitionError(pathOf(klass, name), 'no initializer', 'one', fix);
}

function legacy(declarer: Declarer, target: object, name: Name, descriptor: unknown): void {
  if (typeof target !== 'function') throw misplaced(target, name, 'an instance member');
  if (descriptor) throw misplaced(target, name, 'a method or, under experimentalDecorators, an accessor');
  // A class's own `name` and `length` are not enumerable, unlike a field.
  if (Object.prototype.propertyIsEnumerable.call(target, name)) {
    refuseInitializer(target, name, (target as unknown as Members)[name]);
  }
  declarer(target, name);
}

function standard(declarer: Declarer, context: DecoratorContext, asProperty: boolean): unknown {
  const { kind, name } = context;
  if (kind !== 'field' && !(kind === 'accessor' && asProperty)) throw misplaced(null, name, `this ${kind}`);
  if (!context.static) throw misplaced(null, name, 'an instance member');
  if (context.private) throw misplaced(null, name, 'a private member');
  // The initializer is the one hook that all compilers run at the same point with the class as `this`.
  if (kind === 'field') {
    return function (this: object, initial: unknown): unknown {
      refuseInitializer(this, name, initial);
      return declarer(this, name);
    };
  }
  // The class is not known yet, so this stands in for the member until `init` has declared it.
  let member = memberFor(accessorOf(name), 0);
  const standIn: Callback = function (...args) {
    return member.apply(this, args);
  };
  defineMethod(standIn, MEMBER, name);
  function init(this: object, initial: unknown): void {
    member = declarer(this, name!, { property: true, initial });
  }
  return { get: standIn, set: standIn, init };
}

function decorator(declarer: Declarer, asProperty = false): Decorator {
  return (target, context, descriptor) => {
    if (isObject(context)) return standard(declarer, context as DecoratorContext, asProperty);
    if (context === undefined) throw misplaced(null, (target as { name?: string }).name, 'a class');
    return legacy(declarer, target as object, context as Name, descriptor);
  };
}

/** Serves both `@dsl` and `@dsl(options)`. */
function decoratorFor(kind: Kind): (...args: unknown[]) => unknown {
  const configured = (options?: unknown): Decorator =>
    decorator((klass, name, form) => declare(klass, name, kind, options, form), kind === valueKind);
  return (first, context, descriptor) =>
    context === undefined && typeof first !== 'function' ? configured(first) : configured()(first, context, descriptor);
}

/**
 * Declares a class-level setting that subclasses inherit and can overwrite.
 *
 * ```ts
 * class Model { @dsl({ default: 'id' }) static primaryKey: Dsl<string>; }
 * class User extends Model {}
 * User.primaryKey('code'); // writes on User alone
 * Model.primaryKey(); // 'id'
 * ```
 */
export const dsl = Object.assign(decoratorFor(valueKind), {
  list: decoratorFor(listKind),
  map: decoratorFor(mapKind),
  nested: (group: unknown, options?: unknown) => decorator((klass, name) => declareNested(klass, name, group, options)),
}) as DslDecorator;
