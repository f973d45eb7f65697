import type { Section } from '../support/block.js';
import { definitionError, usageError } from '../support/error-factories.js';
import { SECTION } from '../support/keys.js';
import { getOrCreate, isPlainObject } from '../support/objects.js';
import { checkKeys } from '../support/options.js';
import { sharedState } from '../support/shared-state.js';
import { publicFunction, runPublic } from '../support/stacks.js';
import { describe } from '../support/wording.js';
import type { Fixed } from '../types/shapes.js';
import { type Role, runTreeBlock } from './builder.js';
import { copyTree, createNode, mergeData } from './nodes.js';
import type { AnyWords, Tree, TreeDefinition, TreeOptions } from './types.js';

const ROLES: readonly Role[] = ['arrays', 'maps', 'deferred', 'ignored', 'replaced'];

const wordsUsed = /* @__PURE__ */ sharedState('tree words', new WeakMap<object, Set<string>>());

function goTogether(one: Role, other: Role): boolean {
  const pair = [one, other];
  if (pair.includes('replaced')) return !pair.includes('ignored');
  return pair.includes('maps') && pair.includes('deferred');
}

function rolesOf(options: unknown): Map<string, Set<Role>> {
  checkKeys('defineTree', options, { names: ROLES, example: "{ arrays: ['word'] }" });
  const roles = new Map<string, Set<Role>>();
  for (const [role, words = []] of Object.entries(options) as [Role, unknown][]) {
    if (!Array.isArray(words) || words.some((word) => typeof word !== 'string')) {
      const fix = `Write ${role}: ['word'].`;
      throw definitionError('defineTree', `${role} to be an array of strings`, describe(words), fix);
    }
    for (const word of words as string[]) {
      const others = getOrCreate(roles, word, () => new Set<Role>());
      const other = [...others].find((each) => each !== role && !goTogether(each, role));
      if (other) {
        const fix = `Keep it in ${other} or in ${role}.`;
        throw definitionError('defineTree', `"${word}" in one list`, `it in ${other} and ${role}`, fix);
      }
      others.add(role);
    }
  }
  return roles;
}

function startTree(earlier?: unknown): Tree {
  if (earlier !== undefined && !isPlainObject(earlier)) {
    throw usageError('build', 'an earlier tree', describe(earlier), 'Pass a result of build, or nothing.');
  }
  const root = earlier ? copyTree(earlier) : createNode();
  wordsUsed.set(root, new Set(earlier && wordsUsed.get(earlier)));
  return root;
}

/**
 * Defines a DSL whose words need not be known ahead. Its blocks build plain data.
 *
 * @example
 * const Fleet = defineTree({ arrays: ['port'] });
 * Fleet.build((f) => f.env('prod', (e) => e.port(80, 8080))); // { prod: { port: [[80, 8080]] } }
 */
export function defineTree<Words extends object = AnyWords>(
  options: TreeOptions<keyof Fixed<Words> & string> = {},
): TreeDefinition<Words> {
  const roles = runPublic(defineTree, () => rolesOf(options));
  const run = (root: Tree, block: unknown): void =>
    runTreeBlock({ root, roles, words: wordsUsed.get(root)!, depth: 0 }, root, [], block);
  const section: Section = {
    start: () => startTree(),
    tree: { run, merge: (root, data) => mergeData(root as Tree, data, []) },
  };
  return Object.freeze({
    [SECTION]: section,
    build: publicFunction((block: unknown, earlier?: Tree): Tree => {
      const tree = startTree(earlier);
      run(tree, block);
      return tree;
    }),
    words: publicFunction((tree: Tree): string[] => {
      const words = wordsUsed.get(tree);
      if (words) return [...words];
      throw usageError('words', 'a whole built tree', describe(tree), 'Pass a result of build.');
    }),
  });
}
