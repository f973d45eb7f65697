import type { DslListOptions, DslMapOptions, DslOptions } from './options.js';
import type { AnyFunction } from './shapes.js';

/** The item of a static that is an array, and else `never`. */
export type ItemOf<T> = unknown extends T ? unknown : T extends readonly (infer Item)[] ? Item : never;

/** The value of an entry of a static that is a record, and else `never`. */
export type EntryOf<T> = unknown extends T
  ? unknown
  : T extends readonly unknown[] | AnyFunction
    ? never
    : T extends object
      ? T[keyof T]
      : never;

/** The options of one property of `Owner`, whose type is `T`. */
export type DslPropertyOptions<Owner, T> =
  | ({ kind?: 'value' } & DslOptions<Owner, T>)
  | ([ItemOf<T>] extends [never] ? never : { kind: 'list' } & DslListOptions<Owner, ItemOf<T>>)
  | ([EntryOf<T>] extends [never] ? never : { kind: 'map' } & DslMapOptions<Owner, EntryOf<T>>);

/** What `dslProperties` takes: options for the statics that `Names` lists. */
export type DslProperties<Owner, Names extends keyof Owner> = { [K in Names]: DslPropertyOptions<Owner, Owner[K]> };
