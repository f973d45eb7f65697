import type { IsAny, SomeClass } from './shapes.js';

/**
 * The decorated member, as `build` gets it. Annotate the parameter to limit the decorator to members of a type.
 *
 * @example
 * (member: DslClassMember<Model, () => void>) => (record: Model) => member.get(record).call(record)
 */
export interface DslClassMember<This = object, Value = unknown> {
  readonly name: string;
  /** Reads the member on an instance, so a subclass's override applies. */
  readonly get: (instance: This) => Value;
}

/** The part of a standard decorator's context that is checked. */
type Context<This, Value> = {
  readonly kind: 'field' | 'method' | 'getter' | 'accessor';
  readonly name: string;
  readonly static: false;
  readonly private: false;
  readonly access: { get(instance: This): Value };
};

/**
 * A valid legacy decorator's key, or else the fix as a type that the compiler prints. Only public members are checked.
 */
type LegacyKey<Target, Key, This, Value> = Key extends { kind: 'class' }
  ? 'Put it on a member'
  : Key extends { static: true }
    ? 'Remove static'
    : Key extends { private: true }
      ? 'Write private in place of #'
      : Key extends symbol | { name: symbol }
        ? 'Use a name that is a string'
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
    context: Context<Instance, Value> | (IsAny<Key> extends true ? never : LegacyKey<Target, Key, This, Value>),
    descriptor?: unknown,
  ): void;
}
