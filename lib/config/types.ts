type Tree = Record<string, unknown>;

/** Sections by name: each a result of `defineTree` or `defineDsl`. */
export type ConfigSections = Record<string, { build(block: never): Tree } | { create(): object }>;

type ValueOf<Section> = Section extends { create(): infer Value } ? Value : Tree;
type BlockOf<Section> = Section extends { build(block: infer Block): Tree }
  ? Block
  : (this: ValueOf<Section>, settings: ValueOf<Section>) => unknown;

/** The loaded values by section. One that a file has named is under `section_name`. */
export type ConfigValues<S> = { readonly [K in keyof S]: ValueOf<S[K]> } & {
  readonly [K in keyof S & string as `${K}_${string}`]: ValueOf<S[K]> | undefined;
};

/** What a config file's function gets: one entry for each section. */
export type ConfigEntries<S> = {
  readonly [K in keyof S]: { (block: BlockOf<S[K]>): void; (name: string, block: BlockOf<S[K]>): void };
};

/**
 * The default export of a config file.
 *
 * @example
 * export default (({ fleet }) => fleet((f) => f.image('base'))) satisfies ConfigFile<typeof sections>;
 */
export type ConfigFile<S> = (entries: ConfigEntries<S>) => unknown;

/** The options of `loadConfig`. */
export interface ConfigOptions<S> {
  /** Checks or completes the values before they are used. It refuses them by throwing, and may be async. */
  postprocess?: (values: ConfigValues<S>) => unknown;
}

/** What `loadConfig` gives. */
export interface Config<S> {
  readonly values: ConfigValues<S>;
  /** The absolute paths of the files, in order. */
  readonly paths: readonly string[];
  /** Reads the files again. `values` is replaced only if all of them load and `postprocess` passes. */
  refresh(): Promise<void>;
}
