// The tree entry. It builds plain data from blocks whose words need not be declared.
export { defineTree } from './define.js';
export { find, findDeferred } from './find.js';
export type { AnyWords, Tree, TreeBlock, TreeBuilder, TreeDefinition, TreeKey, TreeOptions } from './types.js';
