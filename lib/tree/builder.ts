import { DslUsageError } from '../errors.js';
import { callBlock } from '../support/block.js';
import { ownValue } from '../support/objects.js';
import { recorder } from '../support/recorder.js';
import type { Callback } from '../support/types.js';
import { describe } from '../support/wording.js';
import { addValues, assertDepth, bindToTree, pathText, subtreeAt } from './nodes.js';
import type { Tree, TreeOptions } from './types.js';

export type Role = keyof TreeOptions;

/** One tree while it is being built. */
export interface Build {
  readonly root: Tree;
  readonly roles: ReadonlyMap<string, Role>;
  readonly words: Set<string>;
  depth: number;
}

function keysOf(names: unknown[], word: string, path: readonly string[]): string[] {
  return names.map((name) => {
    if (typeof name === 'string' || typeof name === 'number') return String(name);
    const fix = 'Only a word in arrays takes other values before a function.';
    throw new DslUsageError(pathText([...path, word]), 'a string or number as a name', describe(name), fix);
  });
}

function speak(build: Build, node: Tree, path: readonly string[], word: string, args: unknown[]): void {
  const role = build.roles.get(word);
  const last = args.at(-1);
  const block = typeof last === 'function' ? (last as Callback) : undefined;
  if (role === 'arrays') return addValues(node, word, [args], path, true);
  if (!role && !block) return addValues(node, word, args, path);

  const names = keysOf(block ? args.slice(0, -1) : args, word, path);
  const here = [...path, word];
  if (role === 'maps') {
    if (!names.length) throw new DslUsageError(pathText(here), 'a name', 'only a block', 'Name the entry first.');
    const map = subtreeAt(node, word, path);
    for (const name of names) {
      if (Object.hasOwn(map, name)) {
        throw new DslUsageError(pathText([...here, name]), 'a new name', 'a repeated one', 'Describe it in one block.');
      }
      const entry = subtreeAt(map, name, here);
      if (block) runTreeBlock(build, entry, [...here, name], block);
    }
    return;
  }
  if (!block) throw new DslUsageError(pathText(here), 'a function to defer', describe(last), 'Pass it last.');
  for (const key of names.length ? names : [word]) {
    if (role === 'deferred') addValues(node, key, [bindToTree(block, build.root)], path);
    else runTreeBlock(build, subtreeAt(node, key, path), [...path, key], block);
  }
}

export function runTreeBlock(build: Build, node: Tree, path: readonly string[], block: unknown): void {
  let open = true;
  const builder = recorder({
    label: () => `[builder of ${pathText(path)}]`,
    // No block can await its builder, so while one runs `then` is just a word.
    takesThen: () => open,
    member:
      (word) =>
      (...args: unknown[]) => {
        if (build.roles.get(word) === 'ignored') return;
        if (!args.length) return ownValue(node, word);
        if (!open) {
          const fix = 'Use a builder only inside its block.';
          throw new DslUsageError(pathText([...path, word]), 'a running block', 'one that has ended', fix);
        }
        build.words.add(word);
        speak(build, node, path, word, args);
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
