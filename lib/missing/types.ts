import type { DslWithInstanceMethods } from '../types/shapes.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- a rule's function is called with whatever its callers pass */
type Dynamic<Self> = (this: Self, ...args: any[]) => unknown;

/** Serves the names that `match` accepts, as methods or as properties. `this` is the receiver. */
export type MissingRule<Self = unknown> = { match: RegExp | ((this: Self, name: string) => unknown) } & (
  | {
      /**
       * Returns the function to call, or `undefined` to try the next rule. `match` holds the whole match and then its
       * groups.
       */
      method: (this: Self, name: string, match: RegExpExecArray) => Dynamic<Self> | undefined;
      get?: never;
      set?: never;
    }
  | {
      method?: never;
      get?: (this: Self, name: string) => unknown;
      set?: (this: Self, name: string, value: unknown) => void;
    }
);

/** The rules for a class and for its instances, each tried in order. */
export interface MissingRules<Class = unknown, Instance = unknown> {
  static?: MissingRule<Class> | readonly MissingRule<Class>[];
  instance?: MissingRule<Instance> | readonly MissingRule<Instance>[];
}

/** `Base` with the dynamic members `Members['static']` and `Members['instance']`. */
export type WithMissing<Base, Members> = (Members extends { instance: infer I }
  ? DslWithInstanceMethods<Base, I>
  : Base) &
  (Members extends { static: infer S } ? S : unknown);

/** The members of `T` that the patterns name. Any other may match a RegExp, and is then optional. */
export type Exposed<T, Pattern> = Pick<T, Pattern & keyof T> &
  ([Extract<Pattern, RegExp>] extends [never] ? unknown : Partial<T>);
