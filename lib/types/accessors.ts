// This folder has the public types, and no run-time code. These ones type the accessors themselves.
/* eslint-disable @typescript-eslint/no-empty-object-type -- an interface keeps its name in hovers and declarations */
import type { DslInput, DslValues, IsGroup } from './values.js';

// The '~dsl' and '~group' members exist only in types. They are optional so that a static method may
// override an accessor, and are strings so that the ESM and CommonJS declarations agree.

// Each call signature is taken from a method, whose parameters are bivariant, so a subclass can narrow the type as with
// a plain static. Each has one signature and no comment, so that a hover shows the user's own comment.
type ReadsAndWrites<T, In> = { call(...value: [] | [value: In]): T }['call'];
type Adds<In> = { call(...items: In[]): void }['call'];
type ReadsAndWritesEntry<T, In> = {
  call<Count>(key: string, ...value: ([] | [value: In]) & { length: Count }): [Count] extends [1] ? T : T | undefined;
}['call'];

/**
 * A setting. Call it with no argument to read a `T`, or with an `In` to write. A write returns the stored value.
 *
 * ```ts
 * class Model {@dsl({ default: 'id', writer: String }) static primaryKey: Dsl<string, string | number>;}
 * ```
 */
export interface Dsl<T, In = T> extends ReadsAndWrites<T, In> {
  readonly '~dsl'?: { value: T; input: In };
}

/**
 * The plural of a list: the inherited items, then the class's own. Call it with an array to replace them all.
 *
 * ```ts
 * class Job {@dsl.list static hooks: DslList<string>; declare static hook: DslAdd<string>;}
 * ```
 */
export interface DslList<T, In = T> extends ReadsAndWrites<readonly T[], readonly DslItem<In>[]> {
  readonly '~dsl'?: { value: readonly T[]; input: readonly DslItem<In>[]; item: T; itemInput: In };
}

/**
 * The singular of a list, which appends.
 *
 * @example
 * declare static hook: DslAdd<string>;
 */
export interface DslAdd<T, In = T> extends Adds<DslItem<In>> {}

/**
 * The plural of a map: the inherited entries, overlaid by the class's own. Call it with an object to replace them all.
 *
 * ```ts
 * class Model {@dsl.map static columns: DslMap<string>; declare static column: DslEntry<string>;}
 * ```
 */
export interface DslMap<T, In = T> extends ReadsAndWrites<
  Readonly<Record<string, T>>,
  Readonly<Record<string, DslItem<In>>>
> {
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
export interface DslEntry<T, In = T> extends ReadsAndWritesEntry<T, DslItem<In>> {}

/**
 * A nested group. Call it with a block or with values to write its members. `G` is the type of the DSL's objects.
 *
 * ```ts
 * class Lake {@dsl.nested(Person) static warden: DslNested<ReturnType<typeof Person.create>>;}
 * ```
 */
export interface DslNested<G> extends ReadsAndWrites<G, DslBlock<G> | DslInput<G>> {
  readonly '~dsl'?: { value: G; input: DslInput<G>; nested: true };
}

/** A function that sets values on a group, which it gets as its argument and as `this`. */
export type DslBlock<G> = (this: G, group: G) => unknown;

/** An object with the accessors `A`: a group, an item, or the result of `create`. */
export type DslObject<A> = A & { toJSON(): DslValues<A>; readonly '~group'?: true };

/** What `dslLayer` returns: an object with its parent's members. Unlike a class, it cannot be called or constructed. */
export type DslLayer<P> = '~group' extends keyof P ? P : DslObject<{ [K in keyof P as Exclude<K, 'prototype'>]: P[K] }>;

/** What can be written for a `T`. For a DSL's object, that is also a block or plain values. */
export type DslItem<T> = T | (T extends object ? (IsGroup<T> extends true ? DslBlock<T> | DslInput<T> : never) : never);
