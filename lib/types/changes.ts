import type { DslItem } from './accessors.js';
import type { EntryOf, ItemOf } from './properties.js';
import type { DslName, Facet, ValueOf } from './values.js';

/** The item of a collection whose accessor, of either form, has the type `F`. */
export type Item<F, Key extends string> = Facet<F, Key, [ItemOf<F>] extends [never] ? EntryOf<F> : ItemOf<F>>;

/** The names of a target's lists and maps. Any property that is an array or a record is a candidate. */
export type DslCollectionName<T> = {
  [K in DslName<T>]: [Item<NonNullable<T[K]>, 'item'>] extends [never] ? never : K;
}[DslName<T>];

/** The names of a target's accessors, without its nested groups. */
export type DslWatchableName<T> = {
  [K in DslName<T>]: Facet<T[K], 'nested', false> extends true ? never : K;
}[DslName<T>];

type ListChanges<T, In> = {
  /** Items to go before the inherited ones, and before all earlier prepends. */
  prepend?: readonly DslItem<In>[];
  /** Items to go after everything. */
  append?: readonly DslItem<In>[];
  /** The inherited and default items to hide, including those that a parent adds later. */
  skip?: readonly T[] | ((item: T) => unknown);
  /** Like `skip`, and also takes out what the target has added so far. Throws if an item is not in the list. */
  remove?: readonly T[] | ((item: T) => unknown);
};

type MapChanges<T, In> = {
  /** Entries to set, as the singular does. */
  set?: Readonly<Record<string, DslItem<In>>>;
  /** The inherited and default entries to hide, including those that a parent adds later. */
  skip?: readonly string[] | ((value: T, key: string) => unknown);
  /** Like `skip`, and also takes out what the target has set so far. Throws if a key is not in the map. */
  remove?: readonly string[] | ((value: T, key: string) => unknown);
};

/** What `dslEdit` takes for an accessor of the type `F`. */
export type DslChanges<F> = unknown extends F
  ? ListChanges<unknown, unknown> | MapChanges<unknown, unknown>
  : ValueOf<NonNullable<F>> extends readonly unknown[]
    ? ListChanges<Item<NonNullable<F>, 'item'>, Item<NonNullable<F>, 'itemInput'>>
    : MapChanges<Item<NonNullable<F>, 'item'>, Item<NonNullable<F>, 'itemInput'>>;
