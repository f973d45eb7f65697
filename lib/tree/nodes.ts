import type { DslUsageError } from '../errors.js';
import { copyData } from '../support/copy.js';
import { usageError } from '../support/error-factories.js';
import { isObject, isPlainObject, ownValue } from '../support/objects.js';
import { sharedState } from '../support/shared-state.js';
import type { Callback } from '../support/types.js';
import { clip } from '../support/wording.js';
import type { Tree } from './types.js';

// A tree is plain data, so this set distinguishes subtrees from objects that were passed as values.
const subtrees = /* @__PURE__ */ sharedState('subtrees', new WeakSet<object>());
/** Arrays that collect a word's values, as opposed to arrays that are one value. */
const gathered = /* @__PURE__ */ sharedState('gathered values', new WeakSet<object>());
const unbound = /* @__PURE__ */ sharedState('unbound functions', new WeakMap<object, Callback>());

const MAX_DEPTH = 200;

export function pathText(path: readonly string[]): string {
  return ['tree', ...path.map((key) => clip(key))].join('.');
}

export function assertDepth(depth: number, path: readonly string[]): void {
  if (depth <= MAX_DEPTH) return;
  throw usageError(pathText(path), 'at most 200 nested blocks', 'more', 'Look for a block that calls itself.');
}

export function createNode(): Tree {
  const node = {};
  subtrees.add(node);
  return node;
}

function isSubtree(value: unknown): value is Tree {
  return subtrees.has(value as object);
}

/** Defines rather than assigns, so that `__proto__` is a key like any other. */
function put<T>(node: Tree, key: string, value: T): T {
  Object.defineProperty(node, key, { value, writable: true, enumerable: true, configurable: true });
  return value;
}

function clash(path: readonly string[], expected: string, got: string): DslUsageError {
  return usageError(pathText(path), `${expected}, as before`, got, 'Give one of them another key.');
}

export function subtreeAt(node: Tree, key: string, path: readonly string[]): Tree {
  if (!Object.hasOwn(node, key)) return put(node, key, createNode());
  const existing = node[key];
  if (isSubtree(existing)) return existing;
  throw clash([...path, key], 'a value', 'a subtree');
}

/** Appends one argument list to those under a key. */
export function addRow(node: Tree, key: string, row: unknown[], path: readonly string[]): void {
  if (!Object.hasOwn(node, key)) gathered.add(put(node, key, []));
  addValues(node, key, [row], path);
}

/** Adds values under a key. A single value is stored without an array. */
export function addValues(node: Tree, key: string, values: unknown[], path: readonly string[]): void {
  const known = Object.hasOwn(node, key);
  const existing = ownValue(node, key);
  if (isSubtree(existing)) throw clash([...path, key], 'a subtree', 'a value');
  // Copy a tree that is passed as a value, so that it is not treated as a subtree here.
  values = values.map((value) =>
    isSubtree(value) ? { ...value } : gathered.has(value as object) ? [...(value as [])] : value,
  );
  if (!known && values.length === 1) return void put(node, key, values[0]);
  const list = gathered.has(existing as object) ? (existing as unknown[]) : put(node, key, known ? [existing] : []);
  gathered.add(list);
  for (const value of values) list.push(value);
}

export function bindToTree(fn: Callback, root: Tree): Callback {
  const bound = fn.bind(root);
  unbound.set(bound, fn);
  return bound;
}

/** Copies a tree. One that was not built here, such as parsed JSON, has no marks: its objects count as subtrees. */
export function copyTree(earlier: Tree): Tree {
  const root = createNode();
  const marked = isSubtree(earlier);
  const copyValue = (value: unknown, path: string[]): unknown => {
    const original = isObject(value) && unbound.get(value);
    return original ? bindToTree(original, root) : copyData(value, () => pathText(path));
  };
  const copyNode = (source: Tree, node: Tree, above: string[]): Tree => {
    // Each block can add two levels: a map's word, and a name.
    assertDepth(Math.floor(above.length / 2) - 1, above);
    for (const [key, value] of Object.entries(source)) {
      const path = [...above, key];
      if (marked ? isSubtree(value) : isPlainObject(value)) put(node, key, copyNode(value as Tree, createNode(), path));
      else if (marked ? gathered.has(value as object) : Array.isArray(value)) {
        const items = (value as unknown[]).map((item) => copyValue(item, path));
        gathered.add(put(node, key, items));
      } else put(node, key, copyValue(value, path));
    }
    return node;
  };
  return copyNode(earlier, root, []);
}

/** Adds plain data to a tree. Objects merge, and anything else replaces what was there. */
export function mergeData(node: Tree, data: Tree, above: readonly string[]): void {
  assertDepth(above.length, above);
  for (const [key, value] of Object.entries(data)) {
    const existing = ownValue(node, key);
    const path = [...above, key];
    if (Array.isArray(value)) gathered.add(put(node, key, value.slice()));
    else if (isPlainObject(value)) {
      const subtree = isSubtree(existing) ? existing : put(node, key, createNode());
      if (subtree !== existing && isPlainObject(existing)) mergeData(subtree, existing, path);
      mergeData(subtree, value, path);
    } else if (value !== undefined) put(node, key, value);
  }
}
