import { type Kind, pathOf } from '../core/state/index.js';
import { nameRecordOf } from '../core/store/index.js';
import { markAsMember } from '../core/versions/index.js';
import type { DslDefinitionError } from '../errors.js';
import { listKind } from '../kinds/list.js';
import { mapKind } from '../kinds/map.js';
import { valueKind } from '../kinds/value.js';
import { definitionError } from '../support/error-factories.js';
import { MEMBER } from '../support/keys.js';
import { isObject } from '../support/objects.js';
import { publicFunction } from '../support/stacks.js';
import type { AnyRecord, Callback, Descriptor, Name } from '../support/types.js';
import type { DslDecorator } from '../types/decorator.js';
import { adopt } from './adopt.js';
import { declare, declareNested, type Form } from './declare.js';
import { memberFor } from './hybrid-method.js';

type Declarer = (klass: object, name: Name, form?: Form) => Callback;
type Decorator = (target: unknown, context: unknown, descriptor?: unknown) => unknown;

/** What a decorator may be applied to, besides a static field. */
interface Reach {
  readonly accessors?: boolean;
  readonly classes?: boolean;
}

/** Babel's legacy mode describes a field by its initializer. */
type LegacyDescriptor = PropertyDescriptor & { initializer?: (() => unknown) | null };

function misplaced(owner: unknown, name: Name | undefined, got: string): DslDefinitionError {
  const member = typeof name === 'string' ? name.replace('#', '') : 'name';
  const forInstances = "add instance: true to reach it from instances, or 'copy' for a copy on each";
  const fix = `Write @dsl(options) static ${member}; ${forInstances}.`;
  return definitionError(pathOf(owner, name ?? '@dsl'), 'a public static field', got, fix);
}

/** We replace the auto-accessor's storage, so a getter or setter added by an inner decorator would never run. */
function wrappedBeneath(owner: unknown, name: Name): DslDefinitionError {
  const fix = `Write @other @dsl static accessor ${String(name)}, or use the writer option.`;
  return definitionError(pathOf(owner, name), '@dsl next to the accessor', 'another decorator between them', fix);
}

function declareField(declarer: Declarer, klass: object, name: Name, initial: unknown): Callback {
  if (initial === undefined) return declarer(klass, name);
  const example = typeof initial === 'function' ? ', as in default: () => theFunction' : '';
  const fix = `Use the default option${example}, or @dsl static accessor ${String(name)} = value.`;
  throw definitionError(pathOf(klass, name), 'no initializer', 'one', fix);
}

function legacy(declarer: Declarer, reach: Reach, target: object, name: Name, descriptor?: LegacyDescriptor): unknown {
  if (typeof target !== 'function') throw misplaced(target, name, 'an instance member');
  const actual = Object.getOwnPropertyDescriptor(target, name);
  if (!descriptor || 'initializer' in descriptor) {
    // A class's own `name` and `length` are not enumerable, unlike a field.
    declareField(declarer, target, name, actual?.enumerable ? actual.value : undefined);
  } else if (reach.accessors && descriptor.get && descriptor.set) {
    if (descriptor.get !== actual?.get || descriptor.set !== actual.set) throw wrappedBeneath(target, name);
    declarer(target, name, { property: true, initial: descriptor.get.call(target) });
  } else throw misplaced(target, name, 'value' in descriptor ? 'a method' : 'a getter or setter');
  // A compiler that passed a descriptor redefines the member from the descriptor that we return.
  return descriptor && Object.getOwnPropertyDescriptor(target, name);
}

function standardAccessor(declarer: Declarer, name: Name, beneath: Descriptor): unknown {
  if (isWrapper(beneath.get) || isWrapper(beneath.set)) throw wrappedBeneath(null, name);
  // The class is not known yet, so a forwarder calls this temporary member until `init` has declared the real one.
  let member = memberFor(nameRecordOf(name), 0);
  const forwarder = publicFunction<Callback>(function (...args) {
    return member.apply(this, args);
  }, name);
  markAsMember(forwarder, name);
  function init(this: object, initial: unknown): void {
    member = declarer(this, name, { property: true, initial, mayBeWrapped: true });
  }
  return { get: forwarder, set: forwarder, init: publicFunction(init) };
}

/** Whether a decorator has wrapped the getter. A compiler's is named `get x`, and a wrapper calls the inner one. */
function isWrapper(member: unknown): boolean {
  if (typeof member !== 'function' || MEMBER in member || /^(get|set) /.test(member.name)) return false;
  return /\.(call|apply)\(/.test(String(member));
}

function standard(declarer: Declarer, reach: Reach, target: unknown, context: DecoratorContext): unknown {
  const { kind, name } = context;
  if (kind === 'class' && reach.classes) {
    // A class's initializers run once its static fields are defined.
    context.addInitializer(
      publicFunction(function (this: object) {
        adopt(this, { isBeingDefined: true });
      }),
    );
    return undefined;
  }
  if (kind !== 'field' && !(kind === 'accessor' && reach.accessors)) throw misplaced(null, name, `this ${kind}`);
  if (!context.static) throw misplaced(null, name, 'an instance member');
  if (context.private) throw misplaced(null, name, 'a private member');
  if (kind === 'accessor') return standardAccessor(declarer, name, target as Descriptor);
  // The initializer is the one hook that all compilers run at the same point with the class as `this`.
  return publicFunction(function (this: object, initial: unknown): unknown {
    return declareField(declarer, this, name, initial);
  });
}

/** Whether this is a call of the 2018 decorator proposal, which Turbopack makes, as do Babel and SWC by default. */
export function isOldProtocol(target: unknown): boolean {
  return (target as AnyRecord | undefined)?.[Symbol.toStringTag] === 'Descriptor';
}

export function assertCurrentProposal(where: string, target: unknown): void {
  if (!isOldProtocol(target)) return;
  const got = "one compiled for the decorator proposal's version of 2018";
  throw definitionError(
    where,
    'a standard or a legacy decorator',
    got,
    'Set experimentalDecorators: true in tsconfig.json.',
  );
}

function decorator(declarer: Declarer, reach: Reach): Decorator {
  return (target, context, descriptor) => {
    assertCurrentProposal('@dsl', target);
    if (isObject(context)) return standard(declarer, reach, target, context as DecoratorContext);
    if (context !== undefined)
      return legacy(declarer, reach, target as object, context as Name, descriptor as LegacyDescriptor);
    if (!reach.classes) throw misplaced(null, (target as { name?: string }).name, 'a class');
    return adopt(target as object, { isBeingDefined: true });
  };
}

/** Supports both `@dsl` and `@dsl(options)`. */
function decoratorFor(kind: Kind): (...args: unknown[]) => unknown {
  const configured = (options?: unknown): Decorator =>
    decorator((klass, name, form) => declare(klass, name, kind, options, { ...form, isDecorated: true }), {
      accessors: true,
      classes: kind === valueKind && options === undefined,
    });
  return publicFunction((first, context, descriptor) =>
    context === undefined && typeof first !== 'function' && !isOldProtocol(first)
      ? publicFunction(configured(first))
      : configured()(first, context, descriptor),
  );
}

/**
 * Declares a class-level setting that subclasses inherit and can overwrite. On a class, it does what `dslAdopt` does.
 *
 * ```ts
 * class Model {@dsl({ default: 'id' }) static primaryKey: Dsl<string>;}
 * class User extends Model {}
 * User.primaryKey('code'); // writes on User alone
 * Model.primaryKey(); // 'id'
 * ```
 */
export const dsl = /* @__PURE__ */ (() =>
  Object.assign(decoratorFor(valueKind), {
    list: decoratorFor(listKind),
    map: decoratorFor(mapKind),
    nested: (group: unknown, options?: unknown) =>
      publicFunction(decorator((klass, name) => declareNested(klass, name, group, options), {})),
  }))() as DslDecorator;
