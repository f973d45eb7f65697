export { defineTree } from './define.js';
export { find, findDeferred } from './find.js';
export type { AnyWords, Tree, TreeBlock, TreeBuilder, TreeDefinition, TreeKey, TreeOptions } from './types.js';
