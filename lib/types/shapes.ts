/* eslint-disable @typescript-eslint/no-explicit-any -- only `any[]` matches every signature, and mixins require it */

export type AnyFunction = (...args: any[]) => unknown;
// With a call signature here, the methods' return types would be resolved before the `this` type that they depend on.
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type MethodTable = Record<PropertyKey, Function>;
export type AnyClass<Instance = object> = abstract new (...args: any[]) => Instance;

/** The built-in `NoInfer` needs TypeScript 5.4. */
export type Fixed<T> = [T][T extends unknown ? 0 : never];
export type IsAny<T> = 0 extends 1 & T ? true : false;
export type NotAny<T> = IsAny<T> extends true ? unknown : T;
export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** A class with the class methods `M`, which come first so that they win over those that they replace. */
export type DslWithClassMethods<C, M> = M & C;

/** A class whose instances have the members `M`. */
export type DslWithInstanceMethods<C, M> = C extends new (...args: any[]) => object
  ? (new (...args: any[]) => M) & C
  : AnyClass<M> & C;

/** The owner that a callback inside `defineDsl` gets. Its type is what is being inferred, so it cannot be named. */
export type UnknownOwner = any;

/** The part of an AbortSignal that is used, so that these types need neither the DOM's nor Node's. */
export type Signal = {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
};

/** Any class, even one whose constructor is private. */
export type SomeClass = { readonly prototype: unknown } & MethodTable[string];

/**
 * A target whose type is `this` or a type parameter. `Known` is inferred from its constraint, from which the names and
 * values can be derived. Each function has this as a second signature, since the first serves generic wrappers.
 */
export type Constrained<Known> = { [K in keyof Known]: Known[K] } & object;
