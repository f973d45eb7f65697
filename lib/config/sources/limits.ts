// A file within these limits loads with a heap of 1 GB.
export const MAX_BYTES = 10 * 1024 * 1024;
export const MAX_DEPTH = 200;
/** How many values aliases may add. Without aliases, a file has at most one value for each character. */
export const MAX_ALIASED = 100_000;
/** The limit on arrays and objects, each of which is copied several times during a load. */
export const MAX_CONTAINERS = 2_000_000;
export const FEWER_CONTAINERS = 'at most 2,000,000 arrays and objects';

/** A limit that is checked on the text, since the parser would run out of memory before its result could be checked. */
export interface Punctuation {
  readonly pattern: RegExp;
  readonly limit: number;
  readonly called: string;
}

export const YAML_PUNCTUATION: Punctuation = {
  pattern: /[,:?[{]|-\s/g,
  limit: 3_000_000,
  called: 'at most 3,000,000 commas, colons, dashes and brackets',
};
/** Each dot in a key creates a table. A decimal point does not count. */
export const TOML_PUNCTUATION: Punctuation = {
  pattern: /\.(?!\d+ *[^ \d.=])/g,
  limit: 1_000_000,
  called: 'at most 1,000,000 dots outside numbers',
};

/** The limit on DSL items, each of which needs its own state. */
export const MAX_ITEMS = 250_000;
export const NOT_A_CONFIG = 'Read data of this size with your own code.';
