import type { DslItem } from './accessors.js';
import type {
  CommonOptions,
  DefaultOf,
  InputOf,
  ListHooks,
  MapHooks,
  OutputOf,
  Parsing,
  ValueHooks,
} from './options.js';
import type { Fixed, IsAny, NotAny } from './shapes.js';

// Where nothing is annotated, each option is inferred into a type parameter of its own, which is `never`
// if the option is absent: Type (type), D (default), In and Out (writer), R (required), I (instance).

type Or<T, Else> = [T] extends [never] ? Else : T;

/** An empty array, or `null` alone, says nothing about later values. */
type Hint<D> = [D] extends [null | undefined] ? never : [D] extends [never[]] ? unknown[] : D;

/** What is written, unless the writer's parameter says otherwise. */
export type Written<Type, D> = Or<InputOf<Type>, Or<Hint<D>, unknown>>;

/** The type that a writer must return. */
export type Accepted<Type> = Or<InputOf<Type>, unknown>;

/** What is stored: the type's output, else the writer's, else what is written. */
export type Stored<Type, In, Out> = NotAny<Or<OutputOf<Type>, Or<Out, In>>>;

/** `undefined`, exactly where there is no default and no `required`. */
export type Unset<D, R> = [R] extends [true]
  ? never
  : IsAny<D> extends true
    ? never
    : [D] extends [undefined]
      ? undefined
      : never;

export type Mirroring = CommonOptions['instance'];

type Inferring<Owner, In, Out, I, Default, Expected> = Parsing<Owner, Expected> & {
  /** The value when nothing is written. A function computes it, once for each class. */
  default?: (Default | ((this: Owner, owner: Owner) => Default)) & DefaultOf<Owner, Expected>;
  /** Transforms each written value, and the default: a function, or the name of a static method. */
  writer?: ((this: Owner, value: In) => Out) | string | symbol;
  instance?: I;
};

export type InferredValue<Owner, Type, D, In, Out, R, I> = Inferring<Owner, In, Out, I, D, Fixed<In>> &
  Omit<ValueHooks<Owner, Stored<Fixed<Type>, Fixed<In>, Fixed<Out>>>, 'instance' | 'required'> & { required?: R };

export type InferredList<Owner, Type, D, In, Out, S, I> = Inferring<
  Owner,
  In,
  Out,
  I,
  readonly D[],
  readonly DslItem<Fixed<In>>[]
> &
  Omit<ListHooks<Owner, Stored<Fixed<Type>, Fixed<In>, Fixed<Out>>>, 'instance' | 'singular'> & { singular?: S };

export type InferredMap<Owner, Type, D, In, Out, S, I> = Inferring<
  Owner,
  In,
  Out,
  I,
  Readonly<Record<string, D>>,
  Readonly<Record<string, DslItem<Fixed<In>>>>
> &
  Omit<MapHooks<Owner, Stored<Fixed<Type>, Fixed<In>, Fixed<Out>>>, 'instance' | 'singular'> & { singular?: S };
