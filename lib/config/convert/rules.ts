// The rules from text to a value, in the order of the table in docs/config-values.md.
import { blueprintOf, isSchema } from '../../core/rules/index.js';
import type { View } from '../../core/state/index.js';
import type { DslValidationError } from '../../errors.js';
import { validationError } from '../../support/error-factories.js';
import { isPlainObject } from '../../support/objects.js';
import type { AnyRecord } from '../../support/types.js';
import { isRealDay, isRounded, wholeIn } from '../sources/literals.js';
import { jsonIn, Spelt, type SpeltDate, toPlainData } from '../sources/spelling.js';
import { alwaysLoops, isSplitIntoLetters } from './letters.js';
import { isInvalid } from './parse.js';
import { partsOf, type Sample, typeOf } from './samples.js';
import { adviceFor } from './strict.js';
import { firstAccepted, type Tried, tryOut } from './trials.js';
import { ignoresBooleans, isLeftAsText, isUnread, readsDigits } from './writers.js';

/** What a value, or a part of one, is meant to be. */
export interface Wanted {
  readonly where: string;
  readonly type: unknown;
  readonly sample: Sample;
  /** Where it is a whole value or item: the accessor, whose writer and schema it will meet. */
  readonly view: View | undefined;
  /** A variable has only text, so text of another type is a mistake. In a file it may be meant, as `'auto'` is. */
  readonly isVariable: boolean;
  /** Whether it is an item of a list or an array. */
  readonly isItem: boolean;
  /** Whether the accessor has no type and no writer, so that only its default says what it wants. */
  readonly isUntyped: boolean;
  /** With `check: 'strict'`, the default that it is held to. */
  readonly held: unknown;
  /** Converts the data that text spells, which may hold more text. */
  readonly fromData: (data: unknown, wanted: Wanted) => unknown;
}

export function partOf(wanted: Wanted, sample: Sample, isItem: boolean): Wanted {
  return { ...wanted, type: undefined, sample, view: undefined, isVariable: false, isItem, held: undefined };
}

function unreadable({ where, held }: Wanted, expected: string, example: string): DslValidationError {
  return validationError(where, expected, 'other text', adviceFor(`Write ${example}.`, held));
}

// Number, BigInt. Like the two below, each gives `undefined` for text that spells nothing of its type.

function toNumber(text: string): number | undefined {
  const isDecimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return isDecimal && Number.isFinite(Number(text)) && !isRounded(text) ? Number(text) : undefined;
}

function toBigInt(text: string): bigint | undefined {
  return /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined;
}

// Boolean

const TRUE = ['true', '1', 'yes', 'on'];
const FALSE = ['false', '0', 'no', 'off'];

function toBoolean(text: string): boolean | undefined {
  const word = text.toLowerCase();
  return TRUE.includes(word) || (FALSE.includes(word) ? false : undefined);
}

// Date

function toDate(text: string): Date | undefined {
  const isIso = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/i.test(text);
  return isIso && isRealDay(text) && new Date(text).toJSON() ? new Date(text) : undefined;
}

const SCALARS = new Map<unknown, [read: (text: string) => unknown, expected: string, example: string]>([
  [Number, [toNumber, 'a decimal number that JavaScript can hold', 'one such as 5 or 1.5, with no unit']],
  [BigInt, [toBigInt, 'a whole decimal number', 'one such as 5']],
  [Boolean, [toBoolean, 'a boolean', 'true, false, 1, 0, yes, no, on or off']],
  [URL, [(text) => (URL.canParse(text) ? new URL(text) : undefined), 'a URL', 'one such as https://example.com']],
  [Date, [toDate, 'an ISO 8601 date', 'one such as 2025-01-31 or 2025-01-31T09:00:00Z']],
]);

// A list or an array

/** An address such as `[::1]:80` is none. */
function isJsonArray(text: string): boolean {
  return text.startsWith('[') && !/^\[[\da-f]*:[\w:.%]*\]/i.test(text);
}

/** The items in text. `wantedFor` says what each is meant to be, from the key of the default's item to go by. */
export function itemsIn(text: string, wanted: Wanted, wantedFor: (key?: string) => Wanted): unknown[] {
  const trimmed = text.trim();
  const isJson = isJsonArray(trimmed);
  const items = isJson
    ? (jsonIn(trimmed, wanted.where) as unknown[] | undefined)
    : trimmed
        .split(',')
        .map((item) => item.trim())
        .filter(Boolean);
  if (!items) throw unreadable(wanted, 'a JSON array', '["a", "b"], or a,b');
  const item = isJson ? wantedFor() : { ...wantedFor('0'), isVariable: wanted.isVariable };
  return items.map((each) => wanted.fromData(each, item));
}

// A map or an object

export function objectIn(text: string, wanted: Wanted): AnyRecord {
  const data = jsonIn(text, wanted.where);
  if (isPlainObject(data)) return data;
  throw unreadable(wanted, 'a JSON object', '{"key": "value"}');
}

/** The value of one of the types above that text spells. It throws if the text spells none. */
function spelt(text: string, type: unknown, wanted: Wanted): unknown {
  const [read, expected, example] = SCALARS.get(type) ?? [];
  if (read) {
    const value = read(text.trim());
    if (value === undefined) throw unreadable(wanted, expected!, example!);
    return value;
  }
  if (type === Array) {
    const part = partsOf(wanted.sample);
    return itemsIn(text, wanted, (key) => partOf(wanted, part(key), true));
  }
  return type === Object || blueprintOf(type) ? wanted.fromData(objectIn(text, wanted), wanted) : text;
}

// A schema

export function hasSchema({ type }: Wanted): boolean {
  return !!type && isSchema(type);
}

function forSchema({ view, where }: Wanted, readings: unknown[]): Tried {
  return firstAccepted(readings, (reading) => tryOut(view!, toPlainData(reading, where), where));
}

// A writer, which may have been made for the text or for the value

function forWriter(wanted: Wanted, readings: unknown[], parseError?: unknown): Tried {
  return firstAccepted(readings, (reading) => {
    const tried = tryOut(wanted.view!, reading, wanted.where);
    if (!isInvalid(tried.written)) return tried;
    throw (
      (parseError as Error | undefined) ??
      unreadable(wanted, 'text that its writer can read', 'it as the application expects it')
    );
  });
}

/** Text that spells nothing of the type, such as `5m`, is for the writer to read. */
function otherText(text: string, type: unknown, wanted: Wanted, parseError: unknown): Tried {
  const { view, sample, isVariable } = wanted;
  if (type === Boolean && view!.declaration.writer === Boolean) throw parseError;
  const tried = forWriter(wanted, [text], parseError);
  const mustBeRead = isVariable && type !== Date && type !== URL;
  if (mustBeRead && isLeftAsText(tried, view!, sample)) throw parseError;
  if (type === Array && isSplitIntoLetters(text, tried)) throw parseError;
  return tried;
}

/** A boolean word, or a file's text that is just the value in quotes, goes as the value, unless the writer has a way of its own with it. */
function quotedValue(text: string, value: unknown, wanted: Wanted): Tried {
  const tried = forWriter(wanted, [value, text]);
  const { view, sample } = wanted;
  const readsText =
    typeof value === 'boolean'
      ? ignoresBooleans(text, tried, view!, sample)
      : typeof value === 'number' && tried.written === value && readsDigits(text, view!, sample);
  return readsText ? forWriter(wanted, [text, value]) : tried;
}

/** `0755` and `a, b` say more than their values do. */
function isQuotedValue(text: string, value: unknown): boolean {
  if (Array.isArray(value)) return isJsonArray(text.trim());
  return isPlainObject(value) || String(value) === text;
}

function viaWriter(text: string, type: unknown, wanted: Wanted): Tried {
  let value: unknown;
  try {
    value = spelt(text, type, wanted);
  } catch (parseError) {
    return otherText(text, type, wanted, parseError);
  }
  // A writer that gives a date or a URL mostly makes it from text.
  if (type === Date || type === URL) return forWriter(wanted, [text, value]);
  if (typeof value === 'boolean') return quotedValue(text, value, wanted);
  if (wanted.isVariable || (type === Array && alwaysLoops(wanted.view!))) return forWriter(wanted, [value, text]);
  if (isQuotedValue(text, value)) return quotedValue(text, value, wanted);
  const tried = forWriter(wanted, [text, value]);
  const isLost = tried.input === text && isUnread(tried, value, wanted.view!, wanted.sample);
  return isLost ? forWriter(wanted, [value, text]) : tried;
}

// The ways in. Each gives a value, or a reading that has been `Tried`.

export function fromText(text: string, wanted: Wanted): unknown {
  const [boolean, number] = [toBoolean(text.trim()), toNumber(text.trim())];
  if (hasSchema(wanted)) return forSchema(wanted, [text, jsonIn(text, wanted.where), number, boolean]);
  const type = wanted.type ?? typeOf(wanted.sample((boolean ?? number) !== undefined));
  if (wanted.view?.declaration.writer) return viaWriter(text, type, wanted);
  try {
    return spelt(text, type, wanted);
  } catch (parseError) {
    if (wanted.isVariable || wanted.type) throw parseError;
    return text;
  }
}

/** Whether a number such as `1.10` is text over this text default. Over a word such as `'auto'` it may be a number. */
function keepsSpelling(number: Spelt, sample: string, { isItem }: Wanted): boolean {
  return !/\p{L}/u.test(sample) || number.losesDigits || (number.mayBeText && !isItem);
}

export function fromNumber(number: number | Spelt, wanted: Wanted): unknown {
  const { view, where } = wanted;
  const isOdd = number instanceof Spelt;
  const text = isOdd ? number.text : String(number);
  const isInfinite = !Number.isFinite(isOdd ? number.value : number) && !isRounded(text);
  if (view?.declaration.writer || isInfinite) return toPlainData(number, where);
  if (hasSchema(wanted)) {
    const tried = forSchema(wanted, [number, text]);
    return isOdd && typeof tried.stored === 'string' ? text : tried;
  }
  if (wanted.type === String) {
    if (isOdd) return text;
    throw validationError(where, 'text', 'a number', adviceFor('Put it in quotes.', wanted.held));
  }
  const sample = wanted.type ? undefined : wanted.sample(isOdd);
  if (isOdd && typeof sample === 'string' && keepsSpelling(number, sample, wanted)) return text;
  const type = wanted.type ?? typeOf(sample);
  // Over a bare default, `0x1F` is a number for as long as a number can hold it.
  if (type === BigInt) return (wanted.type || isRounded(text) ? wholeIn : toBigInt)(text) ?? toPlainData(number, where);
  return (wanted.type === Boolean ? toBoolean(text) : undefined) ?? toPlainData(number, where);
}

export function fromDate({ text, value }: SpeltDate, wanted: Wanted): unknown {
  if (hasSchema(wanted)) {
    const tried = forSchema(wanted, [value, text]);
    return typeof tried.stored === 'string' && tried.input !== text ? forSchema(wanted, [text, value]) : tried;
  }
  if (wanted.type === String) return wanted.view?.declaration.writer ? forWriter(wanted, [text, value]) : text;
  return wanted.isUntyped && !wanted.type && typeof wanted.sample(true) === 'string' ? text : value;
}
