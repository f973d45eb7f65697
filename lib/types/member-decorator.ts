import type { DslItem } from './accessors.js';
import type { Item } from './changes.js';
import type { IsAny, SomeClass } from './shapes.js';
import type { ValueOf } from './values.js';

/**
 * The decorated member, as `build` gets it. Annotate the parameter to limit the decorator to members of a type.
 *
 * @example
 * (member: DslClassMember<Model, () => void>) => (record: Model) => member.get(record).call(record)
 */
export interface DslClassMember<This = object, Value = unknown> {
  readonly name: string;
  /** Reads the member on an instance or, if it is static, on a class. A subclass's override applies. */
  readonly get: (instance: This) => Value;
}

/** What `build` returns for a collection whose accessor has the type `F`. */
export type BuiltItem<F> = DslItem<Item<NonNullable<F>, 'itemInput'>>;

/** The `key` option, which only a map has. It is typed without `build`, so that a generic `build` stays generic. */
export type KeyOption<This, F> =
  ValueOf<NonNullable<F>> extends readonly unknown[]
    ? 'Only a map has keys'
    : (member: DslClassMember<This>, item: BuiltItem<F>) => string;

/** The part of a standard decorator's context that is checked. */
type Context<This, Value, IsStatic> = { readonly name: string; readonly static: IsStatic; readonly private: false } & (
  | { readonly kind: 'field' | 'method' | 'getter' | 'accessor'; readonly access: { get(instance: This): Value } }
  | { readonly kind: 'setter'; readonly access: { set(instance: This, value: Value): void } }
);

/** The fix for a place where no member decorator can go, as a type that the compiler prints. Otherwise `Else`. */
type Misplaced<Key, Else> = Key extends { kind: 'class' }
  ? 'Put it on a member'
  : Key extends { private: true }
    ? 'Write private in place of #'
    : Key extends symbol | { name: symbol }
      ? 'Use a name that is a string'
      : Else;

/** A valid legacy decorator's key, or else the fix. Only public members are checked. */
type LegacyKey<Target, Key, This, Value> = Key extends { static: true }
  ? 'Remove static'
  : Key extends object
    ? never
    : Target extends SomeClass
      ? 'Remove static'
      : Target extends This
        ? Key extends keyof Target
          ? [Target[Key]] extends [Value]
            ? Key
            : { 'The member must have the type': Value }
          : Key
        : { 'The class must extend': This };

/**
 * A standard or legacy decorator for an instance member of `This` whose type is `Value`.
 *
 * @example
 * const required = (): DslMemberDecorator<Model, unknown> => validates((value) => value != null);
 */
export interface DslMemberDecorator<This = object, Value = unknown> {
  // With overloads, a generic factory could not infer `Value` from the member. While it infers, `Key` is `any`.
  <Target, Key extends PropertyKey | object, Instance extends This>(
    target: Target,
    context:
      | Context<Instance, Value, false>
      | (IsAny<Key> extends true ? never : Misplaced<Key, LegacyKey<Target, Key, This, Value>>),
    descriptor?: unknown,
  ): void;
}

/** A mixin's base is often typed by its instances alone, so those identify the class too, if they have any member. */
type Subclass<This> = This extends { prototype: infer Instance }
  ? object extends Instance
    ? This
    : This | { prototype: Instance }
  : This;

/** A condition on the class would not resolve in a generic mixin, so these test only the key. */
type StaticKey<Key> = Key extends { static: false } ? 'Add static' : Key extends object ? never : Key;
type StaticTarget<Key, This> = Key extends object
  ? unknown
  : (Subclass<This> & { readonly prototype: object }) | 'Add static';

/**
 * A standard or legacy decorator for a static member of the class `This` whose type is `Value`.
 *
 * @example
 * const beforeSave = (): DslStaticDecorator<object, Callback> => before('save');
 */
export interface DslStaticDecorator<This = object, Value = unknown> {
  <Key extends PropertyKey | object, Class extends Subclass<This>>(
    target: StaticTarget<Key, This>,
    context: Context<Class, Value, true> | (IsAny<Key> extends true ? never : Misplaced<Key, StaticKey<Key>>),
    descriptor?: { value?: Value; get?: () => Value },
  ): void;
}
