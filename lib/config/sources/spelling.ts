// Preserves the source text of numbers and dates, which parsers discard. Each such word is replaced by a unique numeric
// marker before parsing. The parsed result then shows whether the word was a value, a key or part of a string.
import { validationError } from '../../support/error-factories.js';
import { getOrCreate, isObject, isPlainObject, mapItems } from '../../support/objects.js';
import { FEWER_CONTAINERS, MAX_CONTAINERS, NOT_A_CONFIG } from './limits.js';
import { digitsOf, isRounded } from './literals.js';

/** A number whose source text differs from how JavaScript prints it, such as `01234` or `1.10`. */
export class ParsedNumber {
  constructor(
    readonly text: string,
    readonly value: number,
    /** The first line that has this text. */
    readonly line: number,
    /** Whether the format allows unquoted strings, so that text may have been intended. */
    readonly mayBeText: boolean,
  ) {}

  get losesDigits(): boolean {
    return /^[+-]?0\d/.test(this.text) || isRounded(this.text);
  }
}

/** A TOML date with its source text, for a setting that expects text. */
export class ParsedDate {
  constructor(
    readonly text: string,
    readonly value: Date,
  ) {}
}

/** Which of a format's words need their source text preserved. */
export interface Spelling {
  readonly isYaml?: boolean;
  /** A pattern for further words to preserve, besides numbers. */
  readonly words?: string;
  /** A pattern that matches at the start of a word that must not be marked. */
  readonly except?: string;
  /** Parses one word. */
  readonly valueOf: (word: string, line: number) => unknown;
}

const NUMBER = String.raw`[+-]?\.?\d[\w.+-]*`;
/** A word follows a space or punctuation, but a colon after a digit is part of a time. */
const BEFORE = String.raw`(?<=^|[\s,[{=/]|\D:)`;
/** A word before `=` or a dot is a TOML key, whose text the parser preserves. */
const AFTER = String.raw`(?=$|[\s,\]}#/]|:(?:[\s,\]}]|$))(?![ \t]*[=.])`;
const INDEX_DIGITS = 7;

function isOddNumber(word: string): boolean {
  const number = Number(word);
  if (String(number) !== word) return !Number.isNaN(Number(digitsOf(word)));
  return !Number.isSafeInteger(number) && isRounded(word);
}

/** Returns a function from a position to its line number. Positions must be passed in ascending order. */
function lineCounter(text: string): (position: number) => number {
  let [line, end] = [1, text.indexOf('\n')];
  return (position) => {
    for (; end >= 0 && end < position; end = text.indexOf('\n', end + 1)) line++;
    return line;
  };
}

/** Returns the text with markers, and a function that restores the original of a parsed scalar or key. */
export function mark(text: string, spelling: Spelling): { marked: string; restore: (value: unknown) => unknown } {
  const { isYaml = false, words = '(?!)', except = '(?!)', valueOf } = spelling;
  let prefix = 73_920_481;
  while (text.includes(String(prefix))) prefix = 1e7 + Math.floor(Math.random() * 8e7);
  const found: { readonly word: string; readonly line: number; meant?: unknown }[] = [];
  const marksByWord = new Map<string, string>();
  const lineAt = lineCounter(text);
  const pattern = RegExp(`${BEFORE}(?=\\S)(?!${except})(?:${words}|${NUMBER})${AFTER}`, 'g');
  const further = RegExp(`^(?:${words})$`);
  const marked = text.replace(pattern, (word: string, position: number) => {
    if (!marksByWord.has(word) && !isOddNumber(word) && !further.test(word)) return word;
    const create = (): string =>
      prefix + String(found.push({ word, line: lineAt(position) }) - 1).padStart(INDEX_DIGITS, '0');
    return getOrCreate(marksByWord, word, create);
  });

  const marks = RegExp(`${prefix}(\\d{${INDEX_DIGITS}})`, 'g');
  const firstMark = prefix * 10 ** INDEX_DIGITS;
  function restore(value: unknown): unknown {
    if (typeof value === 'string') return value.replace(marks, (whole, index: string) => found[+index]?.word ?? whole);
    const each = typeof value === 'number' && value >= firstMark && found[value - firstMark];
    if (!each) return value;
    if (each.meant === undefined) {
      const meant = valueOf(each.word, each.line);
      each.meant =
        typeof meant === 'number' && isOddNumber(each.word)
          ? new ParsedNumber(each.word, meant, each.line, isYaml)
          : meant;
    }
    return each.meant;
  }
  return { marked, restore };
}

/** Whether any key or scalar in some data passes a test. */
export function somePart(data: unknown, test: (part: unknown) => boolean): boolean {
  const parts = Array.isArray(data) ? data : isPlainObject(data) && [...Object.keys(data), ...Object.values(data)];
  return parts ? parts.some((part) => somePart(part, test)) : test(data);
}

/** Unwraps parsed numbers and dates, with no conversion. Throws for an integer that would be rounded. */
export function toPlainData(data: unknown, where: string): unknown {
  if (!isObject(data)) return data ?? null;
  if (data instanceof ParsedDate) return data.value;
  if (!(data instanceof ParsedNumber)) return mapItems(data, (item) => toPlainData(item, where));
  if (!isRounded(data.text)) return data.value;
  const got = `one that would be rounded, at line ${data.line}`;
  const fix = 'Put it in quotes, for a setting that holds text or a BigInt.';
  throw validationError(where, 'a number that JavaScript can hold', got, fix);
}

/** Parses text as JSON, or returns `undefined` if it is not JSON. */
export function jsonIn(text: string, where: string): unknown {
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  const { marked, restore } = mark(text, { valueOf: Number });
  let containers = 0;
  return JSON.parse(marked, (_, value: unknown) => {
    if (isObject(value) && ++containers > MAX_CONTAINERS)
      throw validationError(where, FEWER_CONTAINERS, 'more', NOT_A_CONFIG);
    if (!isPlainObject(value)) return restore(value);
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [restore(name), item])) as unknown;
  });
}
