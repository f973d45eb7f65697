// Whether a writer has read a file's text, told from what it gives. It may have side effects, so it is asked only
// about that text, the value that the text spells, its own default, and the other boolean.
import { inspect } from 'node:util';
import { selfOf, throughWriter } from '../../core/rules/index.js';
import type { View } from '../../core/state/index.js';
import { isSameData } from '../../support/equal.js';
import type { Members } from '../../support/types.js';
import type { Sample } from './samples.js';
import type { Tried } from './trials.js';

/** What the writer gives for a value, or `undefined` if it throws. */
function writtenFor(view: View, input: unknown): unknown {
  try {
    return throughWriter(view, input, String);
  } catch {
    return undefined;
  }
}

/** The default before and after the writer. Where there is none, the sample is what the writer gave earlier. */
function defaultsOf(view: View, sample: Sample): unknown[] {
  const given = sample(!view.declaration.type);
  const hasDefault = given !== undefined && (view.declaration.default?.value ?? undefined) !== undefined;
  return hasDefault ? [given, writtenFor(view, given)] : [given];
}

function wordsIn(value: unknown): string[] {
  const text = typeof value === 'string' ? value : inspect(value, { depth: 9, maxArrayLength: null });
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** Whether the writer has passed text on, as `n + 1` and a clamp do, where for its own default it gives none. */
export function isLeftAsText({ written }: Tried, view: View, sample: Sample): boolean {
  return typeof written === 'string' && typeof defaultsOf(view, sample).at(-1) !== 'string';
}

/** Whether the writer has taken text for an array, as `[...text]` does. */
export function isSplitIntoLetters(text: string, { written }: Tried): boolean {
  const [words, found] = [wordsIn(text), new Set(wordsIn(written))];
  const long = words.filter((word) => word.length > 1);
  // Where each word is one letter, only what stood between them shows it.
  if (!long.length) return /\W,'|' '|\bNaN\b/.test(inspect(written));
  return !long.some((word) => found.has(word)) && [...words.join('')].every((letter) => found.has(letter));
}

/** A file may well repeat the default, as `read write` or as the file mode `0644`. */
function spells(text: string, written: unknown): boolean {
  if (typeof written === 'number') return /^0?[0-7]{3,4}$/.test(text) && written === Number.parseInt(text, 8);
  const [words, found] = [wordsIn(text), new Set(wordsIn(written))];
  return words.length > 0 && words.every((word) => found.has(word));
}

function isFallback(text: string, written: unknown, view: View, sample: Sample): boolean {
  if (written === 0) return true;
  return !spells(text, written) && defaultsOf(view, sample).some((each) => isSameData(each, written));
}

/** Whether the writer spreads an array, and so would spread text. */
function spreads(items: unknown[], view: View): boolean {
  let isSpread = false;
  const iterate = (): Iterator<unknown> => {
    isSpread = true;
    return items.values();
  };
  writtenFor(view, Object.defineProperty([...items], Symbol.iterator, { value: iterate }));
  return isSpread;
}

/** Whether the writer has made nothing of text that says more than its value, and should have that value instead. */
export function isUnread(tried: Tried, value: unknown, view: View, sample: Sample): boolean {
  const [text, { written }] = [tried.input as string, tried];
  if (isLeftAsText(tried, view, sample) || isFallback(text, written, view, sample)) return true;
  if (!Array.isArray(value)) return false;
  // One letter looks the same when it has been split.
  if (text.length === 1) return value[0] !== text && spreads(value, view);
  if (isSplitIntoLetters(text, tried)) return true;
  if (!(Array.isArray(written) || written instanceof Set) || spells(text, written)) return false;
  // Nothing of the text is left. One word, such as `none` or `all`, may have asked for that.
  const items = [...(written as Iterable<unknown>)];
  if (!items.length && value.length > 1) return true;
  const letters: unknown[] = [...text];
  const isOneEach = [letters.length, new Set(letters).size].includes(items.length);
  return (isOneEach || items.every((item) => item === undefined || letters.includes(item))) && spreads(value, view);
}

/** Whether a number is these digits in another base, in another unit, or rounded. Any other is some constant. */
function comesOf(digits: string, written: number): boolean {
  const times = written / Number(digits);
  if ([2, 8, 16, 36].some((base) => Number.parseInt(digits, base) === written)) return true;
  if ((Number.isInteger(times) && times > 1) || Math.abs(written - Number(digits)) <= 1) return true;
  return [10, 60, 100, 1000, 1024].some((unit) => Number(digits) / unit === written);
}

/** Whether a writer that lets a number through makes something else of its digits, as one for octal text does. */
export function readsDigits(text: string, view: View, sample: Sample): boolean {
  const written = writtenFor(view, text);
  const isRead = typeof written === 'number' ? comesOf(text, written) : !!written && written !== text;
  return isRead && !isFallback(text, written, view, sample);
}

/** Whether the writer has lost a boolean, and gives the same for the other one, as `(v) => v === 'yes'` does. */
export function ignoresBooleans({ input, written }: Tried, view: View): boolean {
  return typeof input === 'boolean' && written === !input && writtenFor(view, !input) === written;
}

const LOOP_OVER_PARAMETER = /^[^(=]*?\(?([\w$]+)\)?\s*(?:=>\s*)?\{([^]*?)\bfor\s*\([^()]+ of \1\)/;

/** Whether the writer loops over its argument before any branch. Given text, it would do its work for each letter. */
export function alwaysLoops(view: View): boolean {
  const { writer } = view.declaration;
  const method = typeof writer === 'function' ? writer : (selfOf(view) as Members)[writer!];
  const [, name, before] = LOOP_OVER_PARAMETER.exec(String(method)) ?? [];
  if (name === undefined) return false;
  return (
    !/\b(if|switch|try|return|function)\b|[?&|]|=>/.test(before!) && !before!.replace(/\s/g, '').includes(`${name}=`)
  );
}
