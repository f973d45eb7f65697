import type { DslListOptions, DslMapOptions, DslNestedOptions, DslOptions, GroupSource } from './options.js';
import type { Fixed } from './shapes.js';
import type { Facet } from './values.js';

/** The context of a standard decorator on a public static member, or the key that an experimental one gets. */
type Site = { readonly kind: 'field' | 'accessor'; readonly static: true; readonly private: false } | string | symbol;

/**
 * A factory infers the class and the member from what its result decorates, but only while that result has a
 * single signature. So one signature serves both kinds of decorator.
 */
type Decorates<Target, At> = (target: Target, site: At & Site) => void;

type ClassOf<Target, At> = At extends { access: { get(owner: infer Owner): unknown } } ? Owner : Target;
type TypeOf<Target, At> = At extends { access: { get(owner: never): infer Member } }
  ? Member
  : Target[At & keyof Target];

type ValueOptions<C, F> = DslOptions<C, Facet<F, 'value', F>, Facet<F, 'input', F>>;
type ListOptions<C, F> = DslListOptions<C, Facet<F, 'item', never>, Facet<F, 'itemInput', never>>;
type MapOptions<C, F> = DslMapOptions<C, Facet<F, 'item', never>, Facet<F, 'itemInput', never>>;

type OptionsFor<Kind, C, F> = Kind extends 'list'
  ? ListOptions<C, F>
  : Kind extends 'map'
    ? MapOptions<C, F>
    : ValueOptions<C, F>;

interface Factory<Kind> {
  <Target, At>(
    options?: OptionsFor<Kind, ClassOf<Fixed<Target>, Fixed<At>>, TypeOf<Fixed<Target>, Fixed<At>>>,
    // Keeps a bare `@dsl` off this signature, which comes first so that its errors are the ones shown.
    _?: undefined,
  ): Decorates<Target, At>;
  (target: unknown, site: Site): void;
}

/** The type of `dsl`. */
export interface DslDecorator extends Factory<'value'> {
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
  ): Decorates<Target, At>;
}
