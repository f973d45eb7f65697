import type { DslBlock, DslLayer } from '../types/accessors.js';
import type { SomeClass } from '../types/shapes.js';
import type { DslInput } from '../types/values.js';

type Tree = Record<string, unknown>;

/** Sections by name: each a class, or a result of `defineTree` or `defineDsl`. */
export type ConfigSections = Record<string, { build(block: never): Tree } | { create(): object } | SomeClass>;

type DraftOf<Section> = Section extends SomeClass
  ? DslLayer<Section>
  : Section extends { create(): infer Value }
    ? Value
    : Tree;

type InputOf<Section> = Section extends SomeClass | { create(): object }
  ? DslBlock<DraftOf<Section>> | DslInput<DraftOf<Section>>
  : Section extends { build(block: infer Block): Tree }
    ? Block | Tree
    : never;

type Named<S> = { readonly [K in keyof S & string as `${K}_${string}`]: DraftOf<S[K]> | undefined };

/** The loaded values by section. A value that a module has named is under `section_name`. */
export type ConfigValues<S> = { readonly [K in keyof S]: S[K] extends SomeClass ? S[K] : DraftOf<S[K]> } & Named<S>;

/** The values as `postprocess` sees them, with a layer instead of each class. */
export type ConfigDrafts<S> = { readonly [K in keyof S]: DraftOf<S[K]> } & Named<S>;

/** What a config file's function gets: one entry for each section. */
export type ConfigEntries<S> = {
  readonly [K in keyof S]: { (input: InputOf<S[K]>): void; (name: string, input: InputOf<S[K]>): void };
};

/**
 * The default export of a config file.
 *
 * @example
 * export default (({ fleet }) => fleet((f) => f.image('base'))) satisfies ConfigFile<typeof sections>;
 */
export type ConfigFile<S> = (entries: ConfigEntries<S>) => unknown;

/** Where the sections are unknown, as in `Parameters<typeof loadConfig>`, a list of files must fit any load. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any` takes every name and is assignable to each
type AnySection<S> = string extends keyof S ? any : never;

type Path = string | { href: string };
type File<S> =
  | Path
  | {
      path: Path;
      /** Skips the file while it is absent, or lacks the key that `at` names. */
      optional?: boolean;
      /** The one section whose settings this data file holds at its top level. */
      section?: (keyof S & string) | AnySection<S>;
      /** The key, or the keys, that lead to the part of this data file to load, such as `'production'`. */
      at?: string | readonly string[];
    };

/** The files to load, in order. */
export type Paths<S> = File<S> | readonly File<S>[];

export type Check = boolean | 'strict';

/** The options of `loadConfig`. */
export interface ConfigOptions<S> {
  /** Checks or completes the values before they are used. Throw to reject them. It may be async. */
  postprocess?: (values: ConfigDrafts<S>) => unknown;
  /** The prefix of the variables to read: `'SHOP'` for `SHOP_MAILER_TIMEOUT`. */
  env?: string;
  /**
   * Validates the final values together: required values must be present, and loaded values and literal defaults must
   * pass. `'strict'` also requires each value to have its default's type, and rejects a placeholder such as `${NAME}`.
   */
  check?: boolean | 'strict';
}

/** What `loadConfig` returns. */
export interface Config<S> {
  readonly values: ConfigValues<S>;
  /** The absolute paths of the files, in order. */
  readonly paths: readonly string[];
  /** The names of the variables that have the prefix and match no accessor. */
  readonly unusedEnv: readonly string[];
  /** Reads the files and the environment again. Nothing changes unless all of them load and `postprocess` passes. */
  refresh(): Promise<void>;
}

/** What `loadConfigSync` returns. */
export type SyncConfig<S> = Omit<Config<S>, 'refresh'> & { refresh(): void };
