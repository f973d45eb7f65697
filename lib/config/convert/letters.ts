// Detects a writer that expects an array, and has built its result from the letters of a string.
import { inspect } from 'node:util';
import { selfOf } from '../../core/rules/index.js';
import type { View } from '../../core/state/index.js';
import { isObject, ownValue } from '../../support/objects.js';
import type { AnyRecord } from '../../support/types.js';
import { type Trial, writtenFor } from './trials.js';

export function wordsIn(value: unknown): string[] {
  const text = typeof value === 'string' ? value : inspect(value, { depth: 9, maxArrayLength: null });
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** Whether the result has the text's letters instead of its words, as `[...text]` does. */
export function isSplitIntoLetters(text: string, { written }: Trial): boolean {
  const [words, found] = [wordsIn(text), new Set(wordsIn(written))];
  const long = words.filter((word) => word.length > 1);
  // If every word is one letter, only the separators in the result reveal a split.
  if (!long.length) return /\W,'|' '|\bNaN\b/.test(inspect(written));
  return !long.some((word) => found.has(word)) && [...words.join('')].every((letter) => found.has(letter));
}

/** Returns the writer's result for an array, if the writer iterates over it, as it then would over text. */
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
  return Object.keys(value).map((key) => ownValue(value, key));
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

/** Whether the result is that for the items, with the nth letter for the nth item, as from `([w, h]) => …`. */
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

/** Whether the result has the text's first two letters, and none of its words. */
function hasOnlyTheStart(text: string, result: string, items: unknown[]): boolean {
  const long = wordsIn(text).filter((word) => word.length > 1);
  // A writer that splits `1 2` at the space also puts `1` in the place of the first item.
  if (!long.length && items.length <= 1) return false;
  return (
    result.includes(text[0]!) && result.includes(text[1]!) && ![text, ...long].some((part) => result.includes(part))
  );
}

function hasNaN(value: unknown): boolean {
  return inspect(value, { depth: 9, maxArrayLength: null }).includes('NaN');
}

/** Whether the writer built its result from letters, or `undefined` if that is too unlikely to call it again. */
export function isBuiltFromLetters({ input, written }: Trial, items: unknown[], view: View): boolean | undefined {
  const [text, result] = [(input as string).toLowerCase(), flatten(written)];
  const hasAll = hasEveryCharacter(text, result);
  if (!hasAll && !hasOnlyTheStart(text, result, items)) return undefined;
  const iterated = resultIfIterated(items, view);
  if (!iterated) return false;
  // A writer that makes numbers of the text, and `NaN` of the items, has read the text.
  if (hasNaN(iterated.written) && !hasNaN(written)) return false;
  return hasAll || hasLettersForItems(text, result, items, flatten(iterated.written));
}

const STRING_OR_COMMENT =
  /(\\.|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`)| *\/\/[^\n]*|(?<=\()\/\*.*?\*\/ *| *\/\*.*?\*\//gs;
const LOOP_OVER_PARAMETER = /^[^(=]*?\(?([\w$]+)\)?\s*(?:=>\s*)?\{([^]*?)\bfor\s*\([^()]+ of \1\)/;

/** Whether the writer's source loops over its argument before any branch, and so would loop over letters. */
export function alwaysLoops(view: View): boolean {
  const { writer } = view.declaration;
  const method = typeof writer === 'function' ? writer : (selfOf(view) as AnyRecord)[writer!];
  const [, name, before] = LOOP_OVER_PARAMETER.exec(String(method).replace(STRING_OR_COMMENT, '$1')) ?? [];
  if (name === undefined) return false;
  return (
    !/\b(if|switch|try|return|function)\b|[?&|]|=>/.test(before!) && !before!.replace(/\s/g, '').includes(`${name}=`)
  );
}
