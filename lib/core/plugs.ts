// What other folders plug into the core, so that it need not import them.
import type { Callback, Where } from '../support/types.js';
import type { Cached } from './cache.js';
import type { Accessor, Batch, Computation, Memo, Reading, View, Write } from './model.js';

/** A value that may be absent, which `undefined` could not say. */
export type Found = readonly [] | readonly [unknown];

/** What a call means for one kind of accessor, and how an owner's writes merge with its parent's. */
export interface Kind {
  readonly name: 'value' | 'list' | 'map' | 'nested';
  readonly options: readonly string[];
  /** Runs a default or an options entry through the writer and the checks. A nested group has neither. */
  admit?(view: View, input: unknown): unknown;
  write: (view: View, input: unknown, batch: Batch) => unknown;
  /** Adds to a collection what `write` would replace it with. */
  add?: (view: View, input: unknown, batch: Batch) => void;
  merge(view: View, base: unknown): unknown;
  /** Makes the method that adds to a collection. */
  singular?(accessor: Accessor): Callback;
  /** Reads one entry without building the whole collection. */
  entry?(view: View, key: string, beneath: (storedKey: string) => Found): Found;
}

/** The core's side of a `defineDsl` DSL. It brings its own behaviour, so apps that define none bundle none. */
export interface Blueprint {
  readonly template: object;
  readonly nested: Kind;
  item(view: View, input: unknown, where: Where, batch: Batch | undefined): object;
}

/** The core's side of the scope entry, which installs it when it is loaded. All of it acts on the open scopes. */
export interface Scopes {
  writeOf(owner: object, accessor: Accessor): Write | undefined;
  areOpen(): boolean;
  store(view: View, write: Write | undefined, batch: Batch): void;
  /** What stands in for a lasting memo in the scope of that depth. */
  memoAt(memo: Memo, depth: number): Memo;
  /** The memo in which a value that depends on the open scopes may be cached, if any. */
  memoForCache(memo: Memo): Memo | undefined;
  /** What is cached there. */
  cachedIn(memo: Memo): Cached | undefined;
  remember(view: View, inputs: readonly unknown[], compute: () => unknown): unknown;
  report(computation: Computation, reading: Reading): void;
  lateComputation(): Computation | undefined;
  /** Runs `work` with no scope open. */
  outside<T>(work: () => T): T;
}

/** The core's side of `dslWatch`. */
export interface Watching {
  /** The names that have had a lasting change since the last report. */
  readonly changed: Set<Accessor>;
  /** Called when the outermost transaction has succeeded. */
  report(): void;
}
