import type { Dsl, DslList, DslMap, DslNested } from './accessors.js';
import type {
  Accepted,
  InferredList,
  InferredMap,
  InferredValue,
  Mirroring,
  Stored,
  Unset,
  Written,
} from './inferred.js';
import type { DslListOptions, DslMapOptions, DslNestedOptions, DslOptions, DslType, GroupSource } from './options.js';
import type { AnyClass, Fixed, NotAny, UnknownOwner } from './shapes.js';

// Each inferring signature starts with three type parameters that have no default. A call with one or two
// type arguments therefore skips it, and reaches the signature that takes `<T, In>`.

type Name = string | symbol;

/**
 * Limits a signature to calls with an explicit `T`, so that the inferring signature can come last, where its errors are
 * shown.
 */
type Stated<T> = [T] extends [never] ? never : Name;

/** Object literals are options, so only other values can be shorthand for the default. */
type Bare<Owner, D> =
  | ((this: Owner, owner: Owner) => D)
  | (D & (D extends Record<string, unknown> | AnyClass ? never : 'inherit' extends keyof D ? never : unknown));

type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends bigint
        ? bigint
        : T;

/** Options with which a read never returns `undefined`. */
export type Settled = { default: unknown } | { required: true };

/** The type of `dslAccessor`. */
export type DslAccessorFunction = {
  <T = never, In = T>(
    target: object,
    name: Stated<T>,
    options: DslOptions<UnknownOwner, Fixed<T>, Fixed<In>> & Settled,
  ): Dsl<Fixed<T>, Fixed<In>>;
  <T = never, In = T>(
    target: object,
    name: Stated<T>,
    options?: DslOptions<UnknownOwner, Fixed<T>, Fixed<In>>,
  ): Dsl<Fixed<T> | undefined, Fixed<In>>;
  <D = never, Owner extends object = UnknownOwner>(
    target: Owner,
    name: Name,
    defaultValue: Bare<Owner, D>,
  ): Dsl<Written<never, Widened<D>>>;
  <
    Owner extends object,
    R extends boolean,
    I extends Mirroring,
    Type extends DslType = never,
    D = never,
    In = Written<Type, D>,
    Out extends Accepted<Type> = never,
  >(
    target: Owner,
    name: Name,
    options?: InferredValue<Owner, Type, D, In, Out, R, I> & { type?: Type },
  ): Dsl<Stored<Type, In, Out> | Unset<D, R>, NotAny<In>>;

  /**
   * Installs a list and its singular, and returns the list.
   *
   * @example
   * static tags = dslAccessor.list(this, 'tags', { type: String });
   */
  list<
    Owner extends object,
    S extends string,
    I extends Mirroring,
    Type extends DslType = never,
    D = never,
    In = Written<Type, D>,
    Out extends Accepted<Type> = never,
  >(
    target: Owner,
    name: Name,
    options?: (InferredList<Owner, Type, D, In, Out, S, I> & { type?: Type }) | readonly D[],
  ): DslList<Stored<Type, In, Out>, NotAny<In>>;
  list<T = never, In = T>(
    target: object,
    name: Name,
    options?: DslListOptions<UnknownOwner, Fixed<T>, Fixed<In>> | readonly Fixed<In>[],
  ): DslList<T, In>;

  /**
   * Installs a map and its singular, and returns the map.
   *
   * @example
   * static limits = dslAccessor.map(this, 'limits', { type: Number });
   */
  map<
    Owner extends object,
    S extends string,
    I extends Mirroring,
    Type extends DslType = never,
    D = never,
    In = Written<Type, D>,
    Out extends Accepted<Type> = never,
  >(
    target: Owner,
    name: Name,
    options?: InferredMap<Owner, Type, D, In, Out, S, I> & { type?: Type },
  ): DslMap<Stored<Type, In, Out>, NotAny<In>>;
  map<T = never, In = T>(
    target: object,
    name: Name,
    options?: DslMapOptions<UnknownOwner, Fixed<T>, Fixed<In>>,
  ): DslMap<T, In>;

  /**
   * Installs a nested group, and returns its accessor.
   *
   * @example
   * static retry = dslAccessor.nested(this, 'retry', Retry);
   */
  nested<Owner extends object, G>(
    target: Owner,
    name: Name,
    dsl: GroupSource<G>,
    options?: DslNestedOptions<Owner, G>,
  ): DslNested<G>;
};

/** The type of `DslBase`. */
export interface DslBaseClass {
  new (): object;
  /**
   * Installs an accessor on this class, and returns it with its types inferred.
   *
   * @example
   * static queue = this.dslAccessor('queue', { default: 'main' });
   */
  dslAccessor: DslBaseAccessor;
}

/** The type of `DslBase.dslAccessor`. It has a name so that the declaration of a class expression can refer to it. */
export interface DslBaseAccessor {
  <T = never, In = T>(
    name: Stated<T>,
    options: DslOptions<UnknownOwner, Fixed<T>, Fixed<In>> & Settled,
  ): Dsl<Fixed<T>, Fixed<In>>;
  <T = never, In = T>(
    name: Stated<T>,
    options?: DslOptions<UnknownOwner, Fixed<T>, Fixed<In>>,
  ): Dsl<Fixed<T> | undefined, Fixed<In>>;
  <D = never, Owner extends object = UnknownOwner>(
    this: Owner,
    name: Name,
    defaultValue: Bare<Owner, D>,
  ): Dsl<Written<never, Widened<D>>>;
  <
    Owner extends object,
    R extends boolean,
    I extends Mirroring,
    Type extends DslType = never,
    D = never,
    In = Written<Type, D>,
    Out extends Accepted<Type> = never,
  >(
    this: Owner,
    name: Name,
    options?: InferredValue<Owner, Type, D, In, Out, R, I> & { type?: Type },
  ): Dsl<Stored<Type, In, Out> | Unset<D, R>, NotAny<In>>;
}
