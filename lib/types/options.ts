import type { DslItem } from './accessors.js';
import type { StandardSchema } from './schema.js';
import type { AnyClass, AnyFunction } from './shapes.js';

/** The part of a DSL that makes it usable as a `type`. */
export type GroupSource<G> = {
  create(): G;
  mixin(): unknown;
};

/** Anything that the `type` option takes. */
export type DslType = AnyClass<unknown> | SymbolConstructor | BigIntConstructor | StandardSchema | GroupSource<object>;

/** The value that a `type` lets through. */
export type OutputOf<Type> =
  Type extends StandardSchema<unknown, infer Out>
    ? Out
    : Type extends GroupSource<infer G>
      ? G
      : Type extends StringConstructor
        ? string
        : Type extends NumberConstructor
          ? number
          : Type extends BooleanConstructor
            ? boolean
            : Type extends SymbolConstructor
              ? symbol
              : Type extends BigIntConstructor
                ? bigint
                : Type extends FunctionConstructor
                  ? AnyFunction
                  : Type extends ArrayConstructor
                    ? unknown[]
                    : Type extends MapConstructor
                      ? Map<unknown, unknown>
                      : Type extends AnyClass<infer Instance>
                        ? Instance
                        : unknown;

/** The value that a `type` accepts. */
export type InputOf<Type> = Type extends StandardSchema<infer In> ? In : OutputOf<Type>;

/** The constructors that can check a `T`. */
type ConstructorFor<T> = unknown extends T
  ? DslType
  : T extends string
    ? StringConstructor
    : T extends number
      ? NumberConstructor
      : T extends boolean
        ? BooleanConstructor
        : T extends symbol
          ? SymbolConstructor
          : T extends bigint
            ? BigIntConstructor
            : T extends AnyFunction | AnyClass
              ? FunctionConstructor
              : T extends object
                ? AnyClass<T> | ObjectConstructor
                : never;

/** A value, or a function that computes it. A function or class as the value has to be returned by one. */
export type DefaultOf<Owner, T> =
  | (unknown extends T ? NonNullable<unknown> | null | undefined : Exclude<T, AnyFunction | AnyClass>)
  | ((this: Owner, owner: Owner) => T);

export type CommonOptions = {
  /** With `false`, a class ignores its ancestors' writes, and reads its own write or the default. */
  inherit?: boolean;
  /**
   * Gives instances the accessor too. `'options'` also looks in `this.options`, and `'copy'` copies plain data for each
   * instance.
   */
  instance?: boolean | 'options' | 'copy';
  /** Makes a read throw if there is no write and no default. */
  required?: boolean;
  /** Gives each request its own value. A write goes to the current `withDsl` scope, and throws outside one. */
  scoped?: boolean;
  /** For `loadConfig`: the variable's full name, or several names, of which the first that is set wins. */
  env?: string | readonly string[];
  /** Your own annotations. `secret: true` keeps the value out of messages and logs. */
  meta?: object;
};

type Checked<Owner, T> = CommonOptions & {
  /** `false` shares plain data between classes. A function makes each class's copy, of class instances too. */
  copy?: boolean | ((value: NonNullable<T>) => T);
  /** Rejects a value by returning `false`, or the reason as a string. */
  validate?: (this: Owner, value: T) => boolean | string;
};

export type ValueHooks<Owner, T> = Checked<Owner, T> & {
  /** For a resource: the computed default runs one time, outside every scope, and everyone gets that result. */
  once?: boolean;
  /** Runs after each write. If it throws, the write is undone. */
  onSet?: (this: Owner, value: T) => unknown;
};

type Collected<Owner, T> = Checked<Owner, T> & {
  /** For a property: an assignment sets the class's own items, on top of the inherited ones, as an adopted field does. */
  cumulative?: boolean;
};

export type ListHooks<Owner, T> = Collected<Owner, T> & {
  /** Runs after each write, with the added items. If it throws, the write is undone. */
  onSet?: (this: Owner, items: readonly T[]) => unknown;
  /** Drops duplicate items, keeping the first of each. */
  unique?: boolean;
  /** The name of the method that appends, if the derived name is wrong. */
  singular?: string;
};

export type MapHooks<Owner, T> = Collected<Owner, T> & {
  /** Runs for each entry that is set. If it throws, the write is undone. */
  onSet?: (this: Owner, key: string, value: T) => unknown;
  /** The name of the method that sets and reads one entry, if the derived name is wrong. */
  singular?: string;
  /** Checks each key, as `type` checks each value. */
  key?: StringConstructor | StandardSchema<unknown, string>;
};

/** The options of a nested group. */
export interface DslNestedOptions<Owner, G> extends Pick<CommonOptions, 'inherit' | 'scoped' | 'meta'> {
  /** Gives each instance its own group, which inherits from its class's group. */
  instance?: boolean;
  /** Runs after each block. If it throws, the block is undone. */
  onSet?: (this: Owner, group: G) => unknown;
}

type WriterName<Owner, In, Out> = { [K in keyof Owner]: Owner[K] extends (value: In) => Out ? K : never }[keyof Owner];

type Conversion<Owner, In, Type, Out> = {
  /** A constructor, a Standard Schema or a DSL that checks each value. */
  type?: Type;
  /** Transforms each written value, and the default: a function, or the name of a static method. */
  writer?: ((this: Owner, value: In) => Out) | WriterName<Owner, In, Out>;
};

/** With a schema or a DSL, the writer's result is that type's input, and need not be a `T`. */
type Converted<Owner, T, In> =
  | (Conversion<Owner, In, StandardSchema<unknown, T> | GroupSource<T>, unknown> & { type: object })
  | (Conversion<Owner, In, ConstructorFor<T>, T> & { type?: object });

export type Parsing<Owner, In> = {
  // A method, so that a parser whose parameter is narrower than `string`, such as `ms`, compiles.
  /** For `loadConfig`: turns the text of a variable or a data file into the value, or into the whole collection. */
  parse?(this: Owner, text: string): In | undefined;
};

/** The options of an accessor that reads a `T` and is written with an `In`. */
export type DslOptions<Owner, T, In = T> = ValueHooks<Owner, T> &
  Parsing<Owner, In> &
  Converted<Owner, T, In> & {
    /** The value when nothing is written. A function computes it, once for each class. */
    default?: DefaultOf<Owner, In>;
  };

/** The options of a list. `writer`, `type` and `validate` apply to each item. */
export type DslListOptions<Owner, T, In = T> = ListHooks<Owner, T> &
  Parsing<Owner, readonly DslItem<In>[]> &
  Converted<Owner, T, In> & {
    /** The items that additions start from. */
    default?: DefaultOf<Owner, readonly DslItem<In>[]>;
  };

/** The options of a map. `writer`, `type` and `validate` apply to each value. */
export type DslMapOptions<Owner, T, In = T> = MapHooks<Owner, T> &
  Parsing<Owner, Readonly<Record<string, DslItem<In>>>> &
  Converted<Owner, T, In> & {
    /** The entries that additions start from. */
    default?: DefaultOf<Owner, Readonly<Record<string, DslItem<In>>>>;
  };
