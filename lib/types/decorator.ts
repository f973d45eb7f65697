import type { DslListOptions, DslMapOptions, DslNestedOptions, DslOptions, GroupSource } from './options.js';
import type { EntryOf, ItemOf } from './properties.js';
import type { Fixed, MethodTable, SomeClass, UnknownOwner } from './shapes.js';
import type { Facet } from './values.js';

/** A standard decorator's context for a public static member, or a legacy decorator's key. */
type MemberSite =
  { readonly kind: 'field' | 'accessor'; readonly static: true; readonly private: false } | string | symbol;
type Site<Kind> = MemberSite | (Kind extends 'value' ? { readonly kind: 'class' } : never);

/** A legacy decorator gets a descriptor only for a `static accessor`. */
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

// Each of these types is the fix for a wrongly typed field, as a string that the compiler prints, or else `never`.

type Untruthful<F> = unknown extends F
  ? never
  : [NonNullable<F>] extends [MethodTable[string]]
    ? never
    : `This field holds a function: write Dsl<${Spelling<NonNullable<F>>}> or static accessor`;

/** A collection that is typed as a primitive would fail at every write. */
type NotOfKind<Kind, F, Value = Facet<F, 'value', unknown>> = Kind extends 'list' | 'map'
  ? [Value] extends [string | number | boolean | bigint | symbol | null | undefined]
    ? `This is a ${Kind}: write Dsl${Capitalize<Kind>}<T>, or @dsl`
    : never
  : never;

/**
 * A bare `@dsl` declares a single value with no default, which is `undefined` where a collection's type promises items.
 */
type BareCollection<Kind, F> = Kind extends 'value'
  ? unknown extends F
    ? never
    : [Facet<F, 'itemInput', [never]>] extends [[never]]
      ? never
      : 'This is a collection: write @dsl.list or @dsl.map'
  : never;

/** A `static accessor` is not checked, since it may have any type, even a type parameter. */
type Complaint<Kind, Members, At, Descriptor, IsBare, F = TypeOf<Members, At>> =
  IsStatic<Members, At> extends false
    ? 'Add static, and instance: true to reach it from instances'
    : IsField<At, Descriptor> extends false
      ? never
      : IsVisible<Members, At> extends false
        ? never
        : Untruthful<F> | NotOfKind<Kind, F> | (IsBare extends true ? BareCollection<Kind, F> : never);

/** The site if it is valid. Otherwise it is the complaint, which then appears at the start of the compiler's error. */
type CheckedSite<
  Kind,
  Members,
  At,
  Descriptor,
  IsBare,
  Fault = Complaint<Kind, Fixed<Members>, Fixed<At>, Fixed<Descriptor>, IsBare>,
> = [Fault] extends [never] ? At & Site<Kind> : Fault;

/** A legacy decorator gets the class, which is generic in a mixin. `Members` still infers its known members. */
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
/** A legacy decorator cannot see the type of a protected or private member, so any options are accepted for one. */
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

/** A class may have a static with an option's name, and must not be mistaken for options. */
type NoClass = { readonly [Symbol.hasInstance]?: never };

type FactoryOptions<Kind, Target, Members, At> = OptionsFor<
  Kind,
  ClassOf<Fixed<Target>, Fixed<At>>,
  TypeOf<Fixed<Members>, Fixed<At>>
> &
  NoClass;

// There are three calls: with options, on a class under `experimentalDecorators`, and bare. The first two are repeated
// to improve errors: if more than three signatures match the argument count, only the last one's error is shown. The
// parameter `_` stops a bare decorator from matching a signature.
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
   * Declares a list to which each subclass can add, and its singular.
   *
   * ```ts
   * class Job {@dsl.list({ type: String }) static tags: DslList<string>; declare static tag: DslAdd<string>;}
   * ```
   */
  readonly list: Factory<'list'>;
  /**
   * Declares a map to which each subclass can add, and its singular.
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
