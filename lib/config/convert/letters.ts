// Whether a writer that expects an array has built its result from the letters of a text.
import { inspect } from 'node:util';
import { selfOf } from '../../core/rules/index.js';
import type { View } from '../../core/state/index.js';
import { isObject } from '../../support/objects.js';
import type { AnyRecord } from '../../support/types.js';
import { type Trial, writtenFor } from './trials.js';

export function wordsIn(value: unknown): string[] {
  const text = typeof value === 'string' ? value : inspect(value, { depth: 9, maxArrayLength: null });
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** Whether the result has the text's letters in the place of its words, as `[...text]` has. */
export function isSplitIntoLetters(text: string, { written }: Trial): boolean {
  const [words, found] = [wordsIn(text), new Set(wordsIn(written))];
  const long = words.filter((word) => word.length > 1);
  // Where each word is one letter, only what stood between them shows it.
  if (!long.length) return /\W,'|' '|\bNaN\b/.test(inspect(written));
  return !long.some((word) => found.has(word)) && [...words.join('')].every((letter) => found.has(letter));
}

/** The writer's result for an array, if it iterates over that array. It would then iterate over text too. */
export function resultIfIterated(items: unknown[], view: View): { written: unknown } | undefined {
  let isIterated = false;
  const iterate = (): Iterator<unknown> => {
    isIterated = true;
    return items.values();
  };
  const written = writtenFor(view, Object.defineProperty([...items], Symbol.iterator, { value: iterate }));
  return isIterated ? { written } : undefined;
}

function partsOf(value: object): unknown[] {
  if (value instanceof Set || value instanceof Map) return [...(value as Iterable<unknown>)];
  // Reading descriptors runs none of the result's getters.
  return Object.keys(value).map((key) => Object.getOwnPropertyDescriptor(value, key)!.value as unknown);
}

/** The primitive values inside a result, in lower case, each followed by a line end. */
function flatten(value: unknown, depth = 9): string {
  if (!isObject(value)) return `${String(value).toLowerCase()}\n`;
  return depth
    ? partsOf(value)
        .map((part) => flatten(part, depth - 1))
        .join('')
    : '';
}

/** Whether the result has every character of the text, with each letter by itself, as after a spread or a `join`. */
function hasEveryCharacter(text: string, result: string): boolean {
  const rest = result.replaceAll(text, '');
  const words = new Set(wordsIn(rest));
  return [...text].every((character) => (wordsIn(character).length ? words.has(character) : rest.includes(character)));
}

/** Whether the result begins as that for the items does, with the nth letter for the nth item, as `([w, h]) => …` has it. */
function hasLettersForItems(text: string, result: string, items: unknown[], forItems: string): boolean {
  const found = items
    .map((item, index) => ({ name: String(item).toLowerCase(), letter: text[index] }))
    .filter(({ name }) => forItems.includes(name))
    .sort((one, other) => forItems.indexOf(one.name) - forItems.indexOf(other.name));
  let [expected, rest] = ['', forItems];
  for (const { name, letter } of found) {
    const start = rest.indexOf(name);
    if (start < 0) continue;
    expected += rest.slice(0, start) + letter;
    rest = rest.slice(start + name.length);
  }
  return !!expected && result.startsWith(expected + rest.slice(0, 1));
}

/** The writer may have side effects, so it gets the items only once its result for the text looks like letters. */
export function isBuiltFromLetters({ input, written }: Trial, items: unknown[], view: View): boolean {
  const [text, result] = [(input as string).toLowerCase(), flatten(written)];
  if (hasEveryCharacter(text, result)) return !!resultIfIterated(items, view);
  const long = wordsIn(text).filter((word) => word.length > 1);
  const hasOnlyTheStart =
    result.includes(text[0]!) && result.includes(text[1]!) && ![text, ...long].some((part) => result.includes(part));
  // A writer that splits `1 2` at the space also puts `1` in the place of the first item.
  const isTelling = long.length > 0 || items.length > 1;
  const forItems = hasOnlyTheStart && isTelling && resultIfIterated(items, view);
  return !!forItems && hasLettersForItems(text, result, items, flatten(forItems.written));
}

const STRING_OR_COMMENT =
  /(\\.|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`)| *\/\/[^\n]*|(?<=\()\/\*.*?\*\/ *| *\/\*.*?\*\//gs;
const LOOP_OVER_PARAMETER = /^[^(=]*?\(?([\w$]+)\)?\s*(?:=>\s*)?\{([^]*?)\bfor\s*\([^()]+ of \1\)/;

/** Whether the writer loops over its argument before any branch. Given text, it would do its work for each letter. */
export function alwaysLoops(view: View): boolean {
  const { writer } = view.declaration;
  const method = typeof writer === 'function' ? writer : (selfOf(view) as AnyRecord)[writer!];
  const [, name, before] = LOOP_OVER_PARAMETER.exec(String(method).replace(STRING_OR_COMMENT, '$1')) ?? [];
  if (name === undefined) return false;
  return (
    !/\b(if|switch|try|return|function)\b|[?&|]|=>/.test(before!) && !before!.replace(/\s/g, '').includes(`${name}=`)
  );
}
