import type { DslInput, DslValues, IsGroup } from './values.js';

// The '~dsl' and '~group' members exist only in types. They are optional so that a static method may
// override an accessor, and are strings so that the ESM and CommonJS declarations agree.

/**
 * A hybrid method that reads a `T` and is written with an `In`.
 *
 * ```ts
 * class Model { @dsl({ default: 'id', writer: String }) static primaryKey: Dsl<string, string | number>; }
 * ```
 */
export interface Dsl<T, In = T> {
  /** Writes the value, and returns what was stored. */
  (value: In): T;
  /** Reads the value. */
  (): T;
  readonly '~dsl'?: { value: T; input: In };
}

/**
 * The plural of a list: the inherited items, then the class's own.
 *
 * ```ts
 * class Job { @dsl.list static hooks: DslList<string>; declare static hook: DslAdd<string>; }
 * ```
 */
export interface DslList<T, In = T> {
  /** Replaces all items, the inherited ones too. */
  (items: readonly DslItem<In>[]): readonly T[];
  /** Reads the items. */
  (): readonly T[];
  readonly '~dsl'?: { value: readonly T[]; input: readonly DslItem<In>[]; item: T; itemInput: In };
}

/**
 * The singular of a list, which appends.
 *
 * @example
 * declare static hook: DslAdd<string>;
 */
export interface DslAdd<T, In = T> {
  (...items: DslItem<In>[]): void;
}

/**
 * The plural of a map: the inherited entries, overlaid by the class's own.
 *
 * ```ts
 * class Model { @dsl.map static columns: DslMap<string>; declare static column: DslEntry<string>; }
 * ```
 */
export interface DslMap<T, In = T> {
  /** Replaces all entries, the inherited ones too. */
  (entries: Readonly<Record<string, DslItem<In>>>): Readonly<Record<string, T>>;
  /** Reads the entries. */
  (): Readonly<Record<string, T>>;
  readonly '~dsl'?: {
    value: Readonly<Record<string, T>>;
    input: Readonly<Record<string, DslItem<In>>>;
    item: T;
    itemInput: In;
  };
}

/**
 * The singular of a map, which sets or reads one entry.
 *
 * @example
 * declare static column: DslEntry<string>;
 */
export interface DslEntry<T, In = T> {
  /** Sets one entry, and returns what was stored. */
  (key: string, value: DslItem<In>): T;
  /** Reads one entry. */
  (key: string): T | undefined;
}

/**
 * A nested group. `G` is the type of the DSL's objects.
 *
 * ```ts
 * class Lake { @dsl.nested(Person) static warden: DslNested<ReturnType<typeof Person.create>>; }
 * ```
 */
export interface DslNested<G> {
  /** Writes members of this owner's group, all or none. */
  (block: DslBlock<G> | DslInput<G>): G;
  /** Gives this owner's group. */
  (): G;
  readonly '~dsl'?: { value: G; input: DslInput<G>; nested: true };
}

/** A function that sets values on a group, which it gets as its argument and as `this`. */
export type DslBlock<G> = (this: G, group: G) => unknown;

/** An object with the accessors `A`: a group, an item, or what `create` gives. */
export type DslObject<A> = A & { toJSON(): DslValues<A>; readonly '~group'?: true };

/** What `dslLayer` gives: the members of its parent, which cannot be called or constructed through it. */
export type DslLayer<P> = '~group' extends keyof P ? P : DslObject<{ [K in keyof P as Exclude<K, 'prototype'>]: P[K] }>;

/** What can be written for a `T`. For a DSL's object, that is also a block or plain values. */
export type DslItem<T> = T | (T extends object ? (IsGroup<T> extends true ? DslBlock<T> | DslInput<T> : never) : never);
