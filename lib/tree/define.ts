import { DslDefinitionError, DslUsageError } from '../errors.js';
import type { Section } from '../support/block.js';
import { SECTION } from '../support/keys.js';
import { isPlainObject } from '../support/objects.js';
import { describe, suggest } from '../support/wording.js';
import type { Fixed } from '../types/shapes.js';
import { type Role, runTreeBlock } from './builder.js';
import { copyTree, createNode } from './nodes.js';
import type { AnyWords, Tree, TreeDefinition, TreeOptions } from './types.js';

const ROLES: readonly string[] = ['arrays', 'maps', 'deferred', 'ignored'] satisfies Role[];

const wordsUsed = new WeakMap<object, Set<string>>();

function rolesOf(options: unknown): Map<string, Role> {
  const fail = (expected: string, got: string, fix: string): never => {
    throw new DslDefinitionError('defineTree', expected, got, fix);
  };
  if (!isPlainObject(options)) return fail('options', describe(options), "Write { arrays: ['word'] }.");
  const roles = new Map<string, Role>();
  for (const [role, words = []] of Object.entries(options)) {
    if (!ROLES.includes(role)) fail('a known option', `"${role}"`, suggest(role, ROLES));
    if (!Array.isArray(words) || words.some((word) => typeof word !== 'string')) {
      fail(`${role} to be an array of strings`, describe(words), 'List the words.');
    }
    for (const word of words as string[]) {
      const other = roles.get(word) ?? role;
      if (other !== role) fail(`"${word}" in one list`, `it in ${other} and ${role}`, 'Remove it from one.');
      roles.set(word, role as Role);
    }
  }
  return roles;
}

function startTree(earlier?: unknown): Tree {
  if (earlier !== undefined && !isPlainObject(earlier)) {
    throw new DslUsageError('build', 'an earlier tree', describe(earlier), 'Pass a result of build, or nothing.');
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
  const roles = rolesOf(options);
  const section: Section = {
    start: () => startTree(),
    add(tree, block) {
      const root = tree as Tree;
      runTreeBlock({ root, roles, words: wordsUsed.get(root)!, depth: 0 }, root, [], block);
    },
  };
  return Object.freeze({
    [SECTION]: section,
    build(block: unknown, earlier?: Tree): Tree {
      const tree = startTree(earlier);
      section.add(tree, block);
      return tree;
    },
    words(tree: Tree): string[] {
      const words = wordsUsed.get(tree);
      if (words) return [...words];
      throw new DslUsageError('words', 'a whole built tree', describe(tree), 'Pass a result of build.');
    },
  });
}
