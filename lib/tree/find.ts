import { usageError } from '../support/error-factories.js';
import { isEnumerable } from '../support/objects.js';
import { runPublic } from '../support/stacks.js';
import { describe } from '../support/wording.js';
import type { TreeKey } from './types.js';

function checkPath(caller: string, path: readonly unknown[]): asserts path is TreeKey[] {
  for (const step of path) {
    if (typeof step === 'string' || typeof step === 'number') continue;
    throw usageError(caller, 'a path of strings and numbers', describe(step), `Write ${caller}(tree, 'prod', 'size').`);
  }
}

function descend(tree: unknown, path: readonly TreeKey[]): unknown {
  let node = tree;
  for (const key of path) {
    // Only enumerable own members are keys: neither `toString` nor an array's `length` is one.
    if (typeof node !== 'object' || !node || !isEnumerable(node, key)) return undefined;
    node = (node as Record<TreeKey, unknown>)[key];
  }
  return node;
}

/**
 * Returns the value at a path, or `undefined`.
 *
 * @example
 * find(fleet, 'prod', 'size'); // 'large'
 */
export function find(tree: object, ...path: TreeKey[]): unknown {
  return runPublic(find, () => {
    checkPath('find', path);
    return descend(tree, path);
  });
}

/**
 * Returns the last argument's value from the most specific place along the path that has one. An array in the path is a
 * group that is shortened first, and an array as the key must match whole.
 *
 * @example
 * findDeferred(fleet, 'prod', 'db', 'image'); // tries prod.db.image, prod.image, then image
 */
export function findDeferred(tree: object, ...path: (TreeKey | readonly TreeKey[])[]): unknown {
  return runPublic(findDeferred, () => {
    const key = path.slice(-1).flat();
    checkPath('findDeferred', path.flat());
    if (!key.length) throw usageError('findDeferred', 'a key', 'none', "Write findDeferred(tree, 'prod', 'key').");
    const steps = path.slice(0, -1).map((step) => (typeof step === 'object' ? [...step] : step));
    for (;;) {
      const prefix = steps.flat();
      const value = descend(tree, [...prefix, ...key]);
      if (value !== undefined || !prefix.length) return value;
      const group = steps.findLast((step) => typeof step === 'object' && step.length > 0) as TreeKey[] | undefined;
      (group ?? steps).pop();
    }
  });
}
