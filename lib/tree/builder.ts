import { callBlock } from '../support/block.js';
import { usageError } from '../support/error-factories.js';
import { ownValue, restorerOf } from '../support/objects.js';
import { recorder } from '../support/recorder.js';
import { runPublic } from '../support/stacks.js';
import type { Callback } from '../support/types.js';
import { describe } from '../support/wording.js';
import { addRow, addValues, assertDepth, bindToTree, pathText, subtreeAt } from './nodes.js';
import type { Tree, TreeOptions } from './types.js';

export type Role = keyof TreeOptions;

/** One tree while it is being built. */
export interface Build {
  readonly root: Tree;
  readonly roles: ReadonlyMap<string, ReadonlySet<Role>>;
  readonly words: Set<string>;
  depth: number;
}

function keysOf(names: unknown[], word: string, path: readonly string[]): string[] {
  return names.map((name) => {
    if (typeof name === 'string' || typeof name === 'number') return String(name);
    const fix = 'Only a word in arrays takes other values before a function.';
    throw usageError(pathText([...path, word]), 'a string or number as a name', describe(name), fix);
  });
}

/** The node that a builder's words apply to. */
interface Site {
  readonly build: Build;
  readonly node: Tree;
  readonly path: readonly string[];
}

function has({ roles }: Build, word: string, role: Role): boolean {
  return !!roles.get(word)?.has(role);
}

/** Stores the subtree or the deferred function of a call under each of `keys`. */
function putUnder({ build, node, path }: Site, word: string, keys: string[], block: Callback | undefined): void {
  for (const key of keys) {
    if (has(build, word, 'replaced')) Reflect.deleteProperty(node, key);
    if (has(build, word, 'maps') && Object.hasOwn(node, key)) {
      const fix = `Describe it in one block, or list ${word} in replaced.`;
      throw usageError(pathText([...path, key]), 'a new name', 'a repeated one', fix);
    }
    if (has(build, word, 'deferred')) addValues(node, key, [bindToTree(block!, build.root)], path);
    else {
      const subtree = subtreeAt(node, key, path);
      if (block) runTreeBlock(build, subtree, [...path, key], block);
    }
  }
}

function applyWord(site: Site, word: string, args: unknown[]): void {
  const { build, node, path } = site;
  const last = args.at(-1);
  const block = typeof last === 'function' ? (last as Callback) : undefined;
  const [isArray, isMap, isDeferred] = (['arrays', 'maps', 'deferred'] as const).map((role) => has(build, word, role));
  build.words.add(word);
  if (isArray || !(block || isMap || isDeferred)) {
    if (has(build, word, 'replaced')) Reflect.deleteProperty(node, word);
    return isArray ? addRow(node, word, args, path) : addValues(node, word, args, path);
  }

  const names = keysOf(block ? args.slice(0, -1) : args, word, path);
  const here = [...path, word];
  if (isDeferred && !block) {
    throw usageError(pathText(here), 'a function to defer', describe(last), `Write ${word}('name', () => …).`);
  }
  if (!isMap) return putUnder(site, word, names.length ? names : [word], block);
  if (!names.length) throw usageError(pathText(here), 'a name', 'only a block', `Write ${word}('name', block).`);
  putUnder({ build, node: subtreeAt(node, word, path), path: here }, word, names, block);
}

/** A block may call `toJSON`, and so may `JSON.stringify`. Only that reads the result, which undoes the word. */
function applyToJson(site: Site, args: unknown[], label: string): object {
  const { build, node } = site;
  const [before, putBack, wasUsed] = [ownValue(node, 'toJSON'), restorerOf(node, 'toJSON'), build.words.has('toJSON')];
  const length = Array.isArray(before) ? before.length : 0;
  applyWord(site, 'toJSON', args);
  return {
    get builder() {
      putBack();
      if (Array.isArray(before) && before.length > length) before.length = length;
      if (!wasUsed) build.words.delete('toJSON');
      return label;
    },
  };
}

export function runTreeBlock(build: Build, node: Tree, path: readonly string[], block: unknown): void {
  let open = true;
  const site = { build, node, path };
  const label = (): string => `[builder of ${pathText(path)}]`;
  const builder = recorder({
    label,
    // Blocks are synchronous, so while one runs `then` is an ordinary word.
    takesThen: () => open,
    member: (word) =>
      function callWord(...args: unknown[]): unknown {
        return runPublic(callWord, () => {
          if (has(build, word, 'ignored')) return;
          if (!args.length) return ownValue(node, word);
          const mayBeStringify = word === 'toJSON' && args.length === 1 && typeof args[0] === 'string';
          if (mayBeStringify) return open ? applyToJson(site, args, label()) : { builder: label() };
          if (!open) {
            const fix = 'Use a builder only inside its block.';
            throw usageError(pathText([...path, word]), 'a running block', 'one that has ended', fix);
          }
          applyWord(site, word, args);
        });
      },
  });
  try {
    assertDepth(build.depth++, path);
    callBlock(block, builder, () => pathText(path));
  } finally {
    build.depth--;
    open = false;
  }
}
