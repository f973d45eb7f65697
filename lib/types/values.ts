import type { AnyFunction, Flat, IsAny, NotAny } from './shapes.js';

type Role<F> =
  IsAny<F> extends true
    ? 'method'
    : [F] extends [AnyFunction]
      ? '~dsl' extends keyof F
        ? 'method'
        : never
      : 'property';

// A `static accessor` has the type of a plain static, so every property that is not a function is a candidate.
type NamesOf<T, R> = {
  [K in keyof T]-?: K extends 'prototype' | '~group'
    ? never
    : [Role<T[K]>] extends [never]
      ? never
      : Role<T[K]> extends R
        ? K
        : never;
}[keyof T];

export type Facet<F, Key extends string, Else> =
  IsAny<F> extends true
    ? unknown
    : [F] extends [AnyFunction]
      ? [F] extends [{ readonly '~dsl'?: infer Facets }]
        ? Key extends keyof Facets
          ? Facets[Key]
          : Else
        : Else
      : Else;

export type ValueOf<F> = Facet<F, 'value', NotAny<F>>;

export type IsGroup<V> = string extends keyof V ? false : '~group' extends keyof V ? true : false;
type PlainItem<V> = V extends object ? (IsGroup<V> extends true ? DslValues<V> : V) : V;
type Plain<F, Item = Facet<F, 'item', never>> = [Item] extends [never]
  ? PlainItem<ValueOf<F>>
  : IsAny<F> extends true
    ? unknown
    : ValueOf<F> extends readonly unknown[]
      ? readonly PlainItem<Item>[]
      : Readonly<Record<string, PlainItem<Item>>>;

/** The names of a target's accessors. */
export type DslName<T> = NamesOf<T, 'method' | 'property'> & keyof T;

/** What `dslValues` returns. A required accessor that is unset is `undefined` in it, despite its type. */
export type DslValues<T> = Flat<
  { -readonly [K in NamesOf<T, 'method'> & keyof T]: Plain<T[K]> } & {
    -readonly [K in NamesOf<T, 'property'> & keyof T]?: T[K];
  }
>;

/** `DslValues` in a form that TypeScript resolves from the constraint, if `T` is `this` or a type parameter. */
export type ValuesOfConstraint<T> = T extends unknown ? DslValues<T> : never;

/** What `dslAssign` and `withDsl` take. */
export type DslInput<T> = [DslName<T>] extends [never]
  ? Record<PropertyKey, never>
  : { [K in DslName<T>]?: Facet<T[K], 'input', T[K]> | undefined };

/** Where a value came from. */
export type DslSource = 'own' | 'inherited' | 'default' | 'scope' | 'unset';

/** What `Reflect.getMetadata('dsl:accessor', Klass, name)` returns. */
export interface DslMetadata<Name = string | symbol> {
  readonly name: Name;
  readonly kind: 'value' | 'list' | 'map' | 'nested';
  readonly meta: Readonly<Record<PropertyKey, unknown>> | undefined;
}

/** What `dslInfo` returns. */
export interface DslInfo<Value = unknown, Name = string | symbol> extends DslMetadata<Name> {
  readonly value: Value | undefined;
  readonly source: DslSource;
  /** The owner that supplied the value. */
  readonly from: object | undefined;
  /** For a value from `loadConfig`, the file's path or the variable's name. */
  readonly origin?: string;
  /** The nearest owner that declares or redeclares the accessor. */
  readonly declaredOn: object;
}

/** `Symbol.dispose`, where the program's `lib` has it. */
type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key extends symbol } ? Key : never;

/** What `dslSnapshot` returns. */
export type DslSnapshot = {
  /** Restores the saved state. It can be called any number of times, and needs no `this`. */
  readonly restore: () => void;
} & { readonly [K in DisposeKey]: () => void };
