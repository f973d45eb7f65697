import type { AnyFunction } from '../types/shapes.js';

/** The words that `defineTree` treats specially. */
export interface TreeOptions<Word extends string = string> {
  /** Each call appends its argument list. */
  arrays?: readonly Word[];
  /** Each call makes a subtree per name, under the word. */
  maps?: readonly Word[];
  /** The function is stored uncalled, with the whole tree as `this`. */
  deferred?: readonly Word[];
  /** Calls do nothing. */
  ignored?: readonly Word[];
  /** The last call wins, also over an earlier tree. */
  replaced?: readonly Word[];
}

/** A built tree: plain data. */
export type Tree = Record<string, unknown>;

/** A function that calls a builder's words. It gets the builder as its argument and as `this`. */
export type TreeBlock<Words = AnyWords> = (this: Words, builder: Words) => unknown;

/** The builder of a tree with no type argument, on which any word compiles. */
export interface AnyWords {
  [word: string]: (...args: (TreeBlock | NonNullable<unknown> | null | undefined)[]) => unknown;
}

/** The builder for `Words`. A method keeps its signature, and `word: T` is short for a word that takes `T`s. */
export type TreeBuilder<Words> = {
  [K in keyof Words]-?: NonNullable<Words[K]> extends AnyFunction ? Words[K] : (...values: Words[K][]) => unknown;
};

/** What `defineTree` returns. */
export interface TreeDefinition<Words = AnyWords> {
  /**
   * Runs the block and returns the data that it describes, added to a copy of `earlier` if that is given.
   *
   * @example
   * Fleet.build((fleet) => fleet.image('base')); // { image: 'base' }
   */
  build(block: TreeBlock<TreeBuilder<Words>>, earlier?: Tree): Tree;
  /**
   * Lists the words that built a tree, in the order of their first use.
   *
   * @example
   * Fleet.words(tree); // ['image']
   */
  words(tree: Tree): string[];
}

/** One step of a path. */
export type TreeKey = string | number;
