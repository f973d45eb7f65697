import type { Dsl, DslAdd, DslBlock, DslEntry, DslList, DslMap, DslNested, DslObject } from './accessors.js';
import type { Settled } from './declarers.js';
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
import type { AnyClass, DslWithInstanceMethods, Fixed, NotAny, UnknownOwner } from './shapes.js';
import type { DslSingular } from './singular.js';

/** One member of a DSL, as the methods of `t` make it. */
export interface DslMember<Accessor = unknown, Instance = unknown, Adder = unknown, Singular = unknown> {
  readonly '~member': { accessor: Accessor; instance: Instance; adder: Adder; singular: Singular };
}

type ValueMember<Type, D, In, Out, R, I> = DslMember<
  Dsl<Stored<Type, In, Out> | Unset<D, R>, NotAny<In>>,
  Fixed<I>,
  never
>;
type ListMember<T, In, S, I> = DslMember<DslList<T, In>, Fixed<I>, DslAdd<T, In>, Fixed<S>>;
type MapMember<T, In, S, I> = DslMember<DslMap<T, In>, Fixed<I>, DslEntry<T, In>, Fixed<S>>;

// As in declarers.ts, three type parameters without a default keep `<T>` calls off the inferring signatures.
type TypedMember<Type, Value = Accepted<Type>> = {
  <
    R extends boolean,
    I extends Mirroring,
    _Spacer,
    D = never,
    In = Written<Type, D>,
    Out extends Accepted<Type> = never,
  >(
    options?: InferredValue<UnknownOwner, Type, D, In, Out, R, I>,
  ): ValueMember<Type, D, In, Out, R, I>;
  <T extends Value = Value, In = T>(
    options: DslOptions<UnknownOwner, Fixed<T>, Fixed<In>> & Settled,
  ): DslMember<Dsl<T, In>, false, never>;
  <T extends Value = Value, In = T>(
    options?: DslOptions<UnknownOwner, Fixed<T>, Fixed<In>>,
  ): DslMember<Dsl<T | undefined, In>, false, never>;
};

/** The `t` of `defineDsl`. Each method takes the accessor's options last. */
export interface DslBuilder {
  readonly string: TypedMember<StringConstructor>;
  readonly number: TypedMember<NumberConstructor>;
  readonly boolean: TypedMember<BooleanConstructor>;
  readonly symbol: TypedMember<SymbolConstructor>;
  /** A function. A type argument gives its signature. */
  readonly callable: TypedMember<FunctionConstructor>;
  /** An unchecked value, typed by its default, its writer or a type argument. */
  readonly any: TypedMember<never>;

  /** A value checked by a constructor or a Standard Schema. */
  of<
    Type extends DslType,
    R extends boolean,
    I extends Mirroring,
    D = never,
    In = Written<Type, D>,
    Out extends Accepted<Type> = never,
  >(
    type: Type,
    options?: InferredValue<UnknownOwner, Type, D, In, Out, R, I>,
  ): ValueMember<Type, D, In, Out, R, I>;

  /** A list, with its singular. */
  list<
    Type extends DslType,
    S extends string,
    I extends Mirroring,
    D = never,
    In = Written<Type, D>,
    Out extends Accepted<Type> = never,
  >(
    type: Type,
    options?: InferredList<UnknownOwner, Type, D, In, Out, S, I>,
  ): ListMember<Stored<Type, In, Out>, NotAny<In>, S, I>;
  list<S extends string, I extends Mirroring, _Spacer, D = never, In = Written<never, D>, Out = never>(
    options?: InferredList<UnknownOwner, never, D, In, Out, S, I>,
  ): ListMember<Stored<never, In, Out>, NotAny<In>, S, I>;
  list<T = never, S extends string = string>(
    options?: DslListOptions<UnknownOwner, Fixed<T>> & { singular?: S },
  ): ListMember<T, T, S, false>;

  /** A map, with its singular. */
  map<
    Type extends DslType,
    S extends string,
    I extends Mirroring,
    D = never,
    In = Written<Type, D>,
    Out extends Accepted<Type> = never,
  >(
    type: Type,
    options?: InferredMap<UnknownOwner, Type, D, In, Out, S, I>,
  ): MapMember<Stored<Type, In, Out>, NotAny<In>, S, I>;
  map<S extends string, I extends Mirroring, _Spacer, D = never, In = Written<never, D>, Out = never>(
    options?: InferredMap<UnknownOwner, never, D, In, Out, S, I>,
  ): MapMember<Stored<never, In, Out>, NotAny<In>, S, I>;
  map<T = never, S extends string = string>(
    options?: DslMapOptions<UnknownOwner, Fixed<T>> & { singular?: S },
  ): MapMember<T, T, S, false>;

  /** A group with the members of another DSL. */
  nested<G, I extends boolean>(
    dsl: GroupSource<G>,
    options?: Omit<DslNestedOptions<UnknownOwner, G>, 'instance'> & { instance?: I },
  ): DslMember<DslNested<G>, Fixed<I>, never>;
}

type Part<Member, Key extends keyof DslMember['~member']> = Member extends DslMember ? Member['~member'][Key] : never;

type SingularName<Name, Member> = [Part<Member, 'adder'>] extends [never]
  ? never
  : string extends Part<Member, 'singular'>
    ? DslSingular<Name>
    : Part<Member, 'singular'> & string;

export type MembersOf<Shape> = { [K in keyof Shape]: Part<Shape[K], 'accessor'> } & {
  [K in keyof Shape as SingularName<K, Shape[K]>]: Part<Shape[K], 'adder'>;
};

export type InstanceMembersOf<Shape> = MembersOf<{
  [K in keyof Shape as [Part<Shape[K], 'instance'>] extends [true | 'options' | 'copy'] ? K : never]: Shape[K];
}>;

/** A class with the accessors `A`, whose instances have the accessors `I`. */
export type DslMixin<Base, A, I> = A & ([keyof I] extends [never] ? Base : DslWithInstanceMethods<Base, I>);

/** What `defineDsl` returns: the accessors `A`, of which instances mirror `I`. */
export interface DslDefinition<A, I = unknown> {
  /**
   * Makes a plain settings object with these accessors.
   *
   * @example
   * const settings = Lake.create((lake) => lake.title('Müritz'));
   */
  create(block?: DslBlock<DslObject<A>>): DslObject<A>;
  /**
   * Makes a class with these accessors, which extends `Base` if that is given.
   *
   * @example
   * class Superior extends Lake.mixin(Place) {}
   */
  mixin<Base extends AnyClass = new () => object>(Base?: Base): DslMixin<Base, A, I>;
}
