// Parsers forget how a number was spelt. So each word whose spelling matters is swapped for a number that stands
// nowhere else, the text is parsed again, and the parser itself shows whether that word was a value, a key or text.
import { isPlainObject, mapValues } from '../../support/objects.js';
import { isRounded } from './literals.js';
import { lineAt } from './files.js';

/** A number in a file that JavaScript would not write as it was written, such as `01234` or `1.10`. */
export class Spelt {
  constructor(
    readonly text: string,
    readonly value: number,
    readonly line: () => number,
  ) {}

  get isRounded(): boolean {
    return isRounded(this.text);
  }
}

/** How a format spells its words. */
export interface Spelling {
  /** Matches further words that must be seen as they were written. */
  readonly words?: string;
  /** Whether a word needs that, if it is no number. */
  readonly matters?: (word: string) => boolean;
  /** The value of one word. */
  readonly valueOf: (word: string, line: () => number) => unknown;
}

const NUMBER = String.raw`[+-]?\.?\d[\w.+-]{0,400}`;
/** A word stands between spaces or punctuation. One before `=` is a key in TOML, and has kept its spelling. */
const BEFORE = String.raw`(?<=^|[\s,[{=/]|["']:)`;
const AFTER = String.raw`(?=$|[\s,\]}#/]|:(?:[\s,\]}]|$))(?! *=)`;
const INDEX_DIGITS = 7;

function isOddNumber(word: string): boolean {
  const isNumber = !Number.isNaN(Number(word.replace(/^[+-]|_/g, '')));
  return isNumber && (String(Number(word)) !== word || isRounded(word));
}

/** Gives the text with its marks, and a way to turn a parsed scalar or key back into what it stands for. */
export function mark(
  text: string,
  { words, matters, valueOf }: Spelling,
): { marked: string; restore: (value: unknown) => unknown } {
  let prefix = 73_920_481;
  while (text.includes(String(prefix))) prefix = 1e7 + Math.floor(Math.random() * 8e7);
  const found: [word: string, position: number][] = [];
  const pattern = RegExp(`${BEFORE}(?:${words ? `${words}|` : ''}${NUMBER})${AFTER}`, 'g');
  const marked = text.replace(pattern, (word: string, position: number) => {
    if (!isOddNumber(word) && !matters?.(word)) return word;
    return prefix + String(found.push([word, position]) - 1).padStart(INDEX_DIGITS, '0');
  });

  const marks = RegExp(`${prefix}(\\d{${INDEX_DIGITS}})`, 'g');
  function restore(value: unknown): unknown {
    if (typeof value === 'string') return value.replace(marks, (whole, index: string) => found[+index]?.[0] ?? whole);
    const [word, position] = (typeof value === 'number' && found[value - prefix * 10 ** INDEX_DIGITS]) || [];
    if (word === undefined) return value;
    const line = (): number => lineAt(text, position!);
    const meant = valueOf(word, line);
    return typeof meant === 'number' ? new Spelt(word, meant, line) : meant;
  }
  return { marked, restore };
}

/** Rebuilds data with `each` applied to all that is no array and no plain object. */
export function mapLeaves(data: unknown, each: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(data)) return data.map((item) => mapLeaves(item, each));
  return isPlainObject(data) ? mapValues(data, (item) => mapLeaves(item, each)) : each(data);
}

/** The data that text spells as JSON, or else `undefined`. */
export function jsonIn(text: string): unknown {
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  const { marked, restore } = mark(text, { valueOf: Number });
  return JSON.parse(marked, (_, value: unknown) => {
    if (!isPlainObject(value)) return restore(value);
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [restore(name), item])) as unknown;
  });
}
