import type { DslListOptions, DslMapOptions, DslNestedOptions, DslOptions, GroupSource } from './options.js';
import type { EntryOf, ItemOf } from './properties.js';
import type { Fixed, MethodTable, SomeClass } from './shapes.js';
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

/** A decorated field holds a function. For any other type this is a demand that nothing meets, worded as the fix. */
type Truthful<F, Field> = Field extends false
  ? unknown
  : unknown extends F
    ? unknown
    : [NonNullable<F>] extends [MethodTable[string]]
      ? unknown
      : Record<`This field holds a function: write Dsl<${Spelling<NonNullable<F>>}> or static accessor`, never>;

/** A collection's method that is typed to take and give a primitive fails at every write. */
type OfKind<Kind, F, Value = Facet<F, 'value', unknown>> = Kind extends 'list' | 'map'
  ? [Value] extends [string | number | boolean | bigint | symbol | null | undefined]
    ? Record<`This is a ${Kind}: write Dsl${Capitalize<Kind>}<T>, or @dsl`, never>
    : unknown
  : unknown;

/** With no options to give it a default, a single value is `undefined` where a collection's type promises items. */
type NoCollection<Kind, F> = Kind extends 'value'
  ? unknown extends F
    ? unknown
    : [Facet<F, 'itemInput', [never]>] extends [[never]]
      ? unknown
      : Record<'This is a collection: write @dsl.list or @dsl.map', never>
  : unknown;

type Fitting<Kind, Target, At, Descriptor, F = TypeOf<Fixed<Target>, Fixed<At>>> = OfKind<Kind, F> &
  Truthful<F, IsField<Fixed<At>, Fixed<Descriptor>>>;

/**
 * A factory infers the class and the member from what its result decorates, but only while that result has a
 * single signature. So one signature serves both kinds of decorator.
 */
type Decorates<Kind, Target, At, Descriptor, Sites> = (
  target: Target,
  site?: At & Sites & Fitting<Kind, Target, At, Descriptor>,
  descriptor?: Descriptor,
) => void;

type ClassOf<Target, At> = At extends { access: { get(owner: infer Owner): unknown } } ? Owner : Target;
type TypeOf<Target, At> = At extends { access: { get(owner: never): infer Member } }
  ? Member
  : Target[At & keyof Target];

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

type FactoryOptions<Kind, Target, At> = OptionsFor<
  Kind,
  ClassOf<Fixed<Target>, Fixed<At>>,
  TypeOf<Fixed<Target>, Fixed<At>>
> &
  NoClass;

// The signature with options comes first, to give callbacks their types. It comes again after the one for a class,
// since the errors shown are those of the last signature that takes so many arguments.
type Factory<Kind> = {
  <Target, At, Descriptor>(
    options?: FactoryOptions<Kind, Target, At>,
    // Keeps a bare `@dsl` off this signature.
    _?: undefined,
  ): Decorates<Kind, Target, At, Descriptor, Site<Kind>>;
  /** On a class under `experimentalDecorators`. */
  (klass: Kind extends 'value' ? SomeClass : never): void;
  <Target, At, Descriptor>(
    options: FactoryOptions<Kind, Target, At>,
  ): Decorates<Kind, Target, At, Descriptor, Site<Kind>>;
  <Target, At extends Site<Kind>, Descriptor>(
    target: Target,
    site: At & Fitting<Kind, Target, At, Descriptor> & NoCollection<Kind, TypeOf<Fixed<Target>, Fixed<At>>>,
    descriptor?: Descriptor,
  ): void;
};

/** The type of `dsl`. */
export type DslDecorator = Factory<'value'> & {
  /**
   * Declares a list that adds up along the class chain, and its singular.
   *
   * ```ts
   * class Job { @dsl.list({ type: String }) static tags: DslList<string>; declare static tag: DslAdd<string>; }
   * ```
   */
  readonly list: Factory<'list'>;
  /**
   * Declares a map that adds up along the class chain, and its singular.
   *
   * ```ts
   * class Job { @dsl.map({ type: Number }) static limits: DslMap<number>; declare static limit: DslEntry<number>; }
   * ```
   */
  readonly map: Factory<'map'>;
  /**
   * Declares a group of accessors whose unset members fall through to the parent class's group.
   *
   * ```ts
   * class Job { @dsl.nested(Retry) static retry: DslNested<ReturnType<typeof Retry.create>>; }
   * ```
   */
  nested<Target, At>(
    dsl: GroupSource<Facet<TypeOf<Fixed<Target>, Fixed<At>>, 'value', never>>,
    options?: DslNestedOptions<
      ClassOf<Fixed<Target>, Fixed<At>>,
      Facet<TypeOf<Fixed<Target>, Fixed<At>>, 'value', never>
    >,
  ): Decorates<'nested', Target, At, unknown, MemberSite>;
};
