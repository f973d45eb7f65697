import type { DslListOptions, DslMapOptions, DslNestedOptions, DslOptions, GroupSource } from './options.js';
import type { EntryOf, ItemOf } from './properties.js';
import type { Fixed, MethodTable, SomeClass, UnknownOwner } from './shapes.js';
import type { Facet } from './values.js';

/** The context of a standard decorator on a public static member, or the key that an experimental one gets. */
type MemberSite =
  { readonly kind: 'field' | 'accessor'; readonly static: true; readonly private: false } | string | symbol;
type Site<Kind> = MemberSite | (Kind extends 'value' ? { readonly kind: 'class' } : never);

/** An experimental decorator gets a descriptor only for a `static accessor`. */
type IsField<At, Descriptor> = At extends { kind: 'field' }
  ? true
  : At extends string | symbol
    ? 'get' extends keyof Descriptor
      ? false
      : true
    : false;

type Spelling<T> = [T] extends [boolean]
  ? 'boolean'
  : [T] extends [string]
    ? 'string'
    : [T] extends [number]
      ? 'number'
      : 'T';

// Each of these gives what is wrong with a decorated field, worded as the fix, or else `never`.

type Untruthful<F> = unknown extends F
  ? never
  : [NonNullable<F>] extends [MethodTable[string]]
    ? never
    : `This field holds a function: write Dsl<${Spelling<NonNullable<F>>}> or static accessor`;

/** A collection's method that is typed to take and give a primitive fails at every write. */
type NotOfKind<Kind, F, Value = Facet<F, 'value', unknown>> = Kind extends 'list' | 'map'
  ? [Value] extends [string | number | boolean | bigint | symbol | null | undefined]
    ? `This is a ${Kind}: write Dsl${Capitalize<Kind>}<T>, or @dsl`
    : never
  : never;

/** With no options to give it a default, a single value is `undefined` where a collection's type promises items. */
type BareCollection<Kind, F> = Kind extends 'value'
  ? unknown extends F
    ? never
    : [Facet<F, 'itemInput', [never]>] extends [[never]]
      ? never
      : 'This is a collection: write @dsl.list or @dsl.map'
  : never;

/** A `static accessor` may have any type, even a type parameter, of which nothing could be found out. */
type Complaint<Kind, Members, At, Descriptor, IsBare, F = TypeOf<Members, At>> =
  IsStatic<Members, At> extends false
    ? 'Add static, and instance: true to reach it from instances'
    : IsField<At, Descriptor> extends false
      ? never
      : IsVisible<Members, At> extends false
        ? never
        : Untruthful<F> | NotOfKind<Kind, F> | (IsBare extends true ? BareCollection<Kind, F> : never);

/** The site itself or, so that it stands at the start of the compiler's error, the complaint in its place. */
type CheckedSite<
  Kind,
  Members,
  At,
  Descriptor,
  IsBare,
  Fault = Complaint<Kind, Fixed<Members>, Fixed<At>, Fixed<Descriptor>, IsBare>,
> = [Fault] extends [never] ? At & Site<Kind> : Fault;

/** An experimental decorator gets the class, which in a mixin is generic. `Members` has what is known of it even so. */
type Decorated<Target, Members> = Target | { [K in keyof Members]: Members[K] };

/**
 * A factory infers the class and the member from what its result decorates, but only while that result has a
 * single signature. So one signature serves both kinds of decorator.
 */
type Decorates<Kind, Target, Members, At, Descriptor> = (
  target: Decorated<Target, Members>,
  site?: CheckedSite<Kind, Members, At, Descriptor, false>,
  descriptor?: Descriptor,
) => void;

type IsStatic<Members, At> = At extends { static: infer Static }
  ? Static
  : At extends string | symbol
    ? 'prototype' extends keyof Members
      ? true
      : false
    : true;
/** An experimental decorator cannot see the type of a protected or private member, so it takes any options for one. */
type IsVisible<Members, At> = At extends string | symbol ? (At extends keyof Members ? true : false) : true;
type Invisible = (() => void) & { '~dsl'?: Record<'value' | 'input' | 'item' | 'itemInput', UnknownOwner> };

type ClassOf<Target, At> = At extends { access: { get(owner: infer Owner): unknown } } ? Owner : Target;
type TypeOf<Members, At> = At extends { access: { get(owner: never): infer Member } }
  ? Member
  : At extends keyof Members
    ? Members[At]
    : Invisible;

type ValueOptions<C, F> = DslOptions<C, Facet<F, 'value', F>, Facet<F, 'input', F>>;
type ListOptions<C, F> = DslListOptions<C, Facet<F, 'item', ItemOf<F>>, Facet<F, 'itemInput', ItemOf<F>>>;
type MapOptions<C, F> = DslMapOptions<C, Facet<F, 'item', EntryOf<F>>, Facet<F, 'itemInput', EntryOf<F>>>;

type OptionsFor<Kind, C, F> = Kind extends 'list'
  ? ListOptions<C, F>
  : Kind extends 'map'
    ? MapOptions<C, F>
    : ValueOptions<C, F>;

/** A class may have a static that is called like an option, and must not be taken for options. */
type NoClass = { readonly [Symbol.hasInstance]?: never };

type FactoryOptions<Kind, Target, Members, At> = OptionsFor<
  Kind,
  ClassOf<Fixed<Target>, Fixed<At>>,
  TypeOf<Fixed<Members>, Fixed<At>>
> &
  NoClass;

// There are three calls: with options, on a class under `experimentalDecorators`, and bare. The first two are repeated
// for the errors' sake: where more than three signatures take so many arguments, only the last one's error is shown.
// The parameter `_` keeps a bare decorator off a signature.
type Factory<Kind> = {
  <Target, Members, At, Descriptor>(
    options?: FactoryOptions<Kind, Target, Members, At>,
    _?: undefined,
  ): Decorates<Kind, Target, Members, At, Descriptor>;
  (klass: Kind extends 'value' ? SomeClass : never): void;
  (klass: Kind extends 'value' ? SomeClass : never, _?: undefined): void;
  <Target, Members, At, Descriptor>(
    options: FactoryOptions<Kind, Target, Members, At>,
    _?: undefined,
  ): Decorates<Kind, Target, Members, At, Descriptor>;
  <Target, Members, At, Descriptor>(
    target: Decorated<Target, Members>,
    site: CheckedSite<Kind, Members, At, Descriptor, true>,
    descriptor?: Descriptor,
  ): void;
};

/** The type of `dsl`. */
export type DslDecorator = Factory<'value'> & {
  /**
   * Declares a list that adds up along the class chain, and its singular.
   *
   * ```ts
   * class Job {@dsl.list({ type: String }) static tags: DslList<string>; declare static tag: DslAdd<string>;}
   * ```
   */
  readonly list: Factory<'list'>;
  /**
   * Declares a map that adds up along the class chain, and its singular.
   *
   * ```ts
   * class Job {@dsl.map({ type: Number }) static limits: DslMap<number>; declare static limit: DslEntry<number>;}
   * ```
   */
  readonly map: Factory<'map'>;
  /**
   * Declares a group of accessors whose unset members fall through to the parent class's group.
   *
   * ```ts
   * class Job {@dsl.nested(Retry) static retry: DslNested<ReturnType<typeof Retry.create>>;}
   * ```
   */
  nested<Target, Members, At>(
    dsl: GroupSource<Facet<TypeOf<Fixed<Members>, Fixed<At>>, 'value', never>>,
    options?: DslNestedOptions<
      ClassOf<Fixed<Target>, Fixed<At>>,
      Facet<TypeOf<Fixed<Members>, Fixed<At>>, 'value', never>
    >,
  ): Decorates<'nested', Target, Members, At, unknown>;
};
