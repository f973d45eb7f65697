// The rules that convert text to a value, in the order of the table in docs/config-values.md.
import { blueprintOf, isSchema } from '../../core/rules/index.js';
import type { View } from '../../core/state/index.js';
import type { DslValidationError } from '../../errors.js';
import { validationError } from '../../support/error-factories.js';
import { isSameData } from '../../support/equal.js';
import { isPlainObject } from '../../support/objects.js';
import type { AnyRecord } from '../../support/types.js';
import { isRealDay, isRounded, wholeIn } from '../sources/literals.js';
import { jsonIn, type ParsedDate, ParsedNumber, toPlainData } from '../sources/spelling.js';
import { alwaysLoops, isSplitIntoLetters } from './letters.js';
import { isInvalid } from './parse.js';
import { partsOf, type Sample, typeOf } from './samples.js';
import { adviceFor } from './strict.js';
import { firstAccepted, runTrial, type Trial } from './trials.js';
import { ignoresBooleans, isLeftAsText, isTextIgnored, readsDigits } from './writers.js';

/** The type that a value, or a part of one, should be converted to. */
export interface TargetType {
  readonly where: string;
  readonly type: unknown;
  readonly sample: Sample;
  /** For a whole value or item, the accessor whose writer and schema it must pass. */
  readonly view: View | undefined;
  /** Unconvertible text is a mistake in a variable, which holds only text. In a file, `'auto'` may be intended. */
  readonly isVariable: boolean;
  /** Whether the value is an item of a list or an array. */
  readonly isItem: boolean;
  /** Whether the accessor has no type and no writer, so that only its default indicates a type. */
  readonly isUntyped: boolean;
  /** With `check: 'strict'`, the default whose type the value must have. */
  readonly strictDefault: unknown;
  /** Converts data parsed from the text, which may itself contain text. */
  readonly fromData: (data: unknown, target: TargetType) => unknown;
}

export function partOf(target: TargetType, sample: Sample, isItem: boolean): TargetType {
  return { ...target, type: undefined, sample, view: undefined, isVariable: false, isItem, strictDefault: undefined };
}

function unreadable({ where, strictDefault }: TargetType, expected: string, example: string): DslValidationError {
  return validationError(where, expected, 'other text', adviceFor(`Write ${example}.`, strictDefault));
}

// Number and BigInt. Each `to…` function returns `undefined` for text that is not of its type.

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

/** An IPv6 address such as `[::1]:80` is not a JSON array. */
function isJsonArray(text: string): boolean {
  return text.startsWith('[') && !/^\[[\da-f]*:[\w:.%]*\]/i.test(text);
}

/** Splits text into items and converts each. `targetFor` returns an item's type, by its key in the default. */
export function itemsIn(text: string, target: TargetType, targetFor: (key?: string) => TargetType): unknown[] {
  const trimmed = text.trim();
  const isJson = isJsonArray(trimmed);
  const items = isJson
    ? (jsonIn(trimmed, target.where) as unknown[] | undefined)
    : trimmed
        .split(',')
        .map((item) => item.trim())
        .filter(Boolean);
  if (!items) throw unreadable(target, 'a JSON array', '["a", "b"], or a,b');
  const item = isJson ? targetFor() : { ...targetFor('0'), isVariable: target.isVariable };
  return items.map((each) => target.fromData(each, item));
}

// A map or an object

export function objectIn(text: string, target: TargetType): AnyRecord {
  const data = jsonIn(text, target.where);
  if (isPlainObject(data)) return data;
  throw unreadable(target, 'a JSON object', '{"key": "value"}');
}

/** Parses text as one of the types above, and throws if it is not of that type. */
function parseAs(text: string, type: unknown, target: TargetType): unknown {
  const [read, expected, example] = SCALARS.get(type) ?? [];
  if (read) {
    const value = read(text.trim());
    if (value === undefined) throw unreadable(target, expected!, example!);
    return value;
  }
  if (type === Array) {
    const part = partsOf(target.sample);
    return itemsIn(text, target, (key) => partOf(target, part(key), true));
  }
  return type === Object || blueprintOf(type) ? target.fromData(objectIn(text, target), target) : text;
}

// A schema

export function hasSchema({ type }: TargetType): boolean {
  return !!type && isSchema(type);
}

function forSchema({ view, where }: TargetType, candidates: unknown[]): Trial {
  return firstAccepted(candidates, (candidate) => runTrial(view!, toPlainData(candidate, where), where));
}

// A writer, which may expect the text or the converted value

function forWriter(target: TargetType, candidates: unknown[], parseError?: unknown): Trial {
  return firstAccepted(candidates, (candidate) => {
    const trial = runTrial(target.view!, candidate, target.where);
    if (!isInvalid(trial.written)) return trial;
    throw (
      (parseError as Error | undefined) ??
      unreadable(target, 'text that its writer can read', 'it as the application expects it')
    );
  });
}

/** Passes text that is not of the type, such as `5m`, to the writer. */
function otherText(text: string, type: unknown, target: TargetType, parseError: unknown): Trial {
  const { view, sample, isVariable } = target;
  if (type === Boolean && view!.declaration.writer === Boolean) throw parseError;
  const trial = forWriter(target, [text], parseError);
  const mustBeRead = isVariable && type !== Date && type !== URL;
  if (mustBeRead && isLeftAsText(trial, view!, sample)) throw parseError;
  if (type === Array && isSplitIntoLetters(text, trial)) throw parseError;
  return trial;
}

/** Passes the boolean for a word such as `on`, unless the writer handles the word itself. */
function booleanWord(text: string, value: boolean, target: TargetType): Trial {
  const { view, sample, isVariable } = target;
  const trial = forWriter(target, [value, text]);
  const expectsWord = ignoresBooleans(text, trial, view!, sample);
  if (expectsWord === undefined) return trial;
  const forWord = expectsWord ? forWriter(target, [text, value]) : undefined;
  if (!isVariable && trial.written === !value) return forWord ?? trial;
  // `(v) => v || isCI` also returns the same for both booleans, but it only passes the word on.
  const isPassedOn = isVariable && forWord?.written === text;
  if (forWord && !isPassedOn && !isSameData(forWord.written, trial.written)) return forWord;
  // A writer may have side effects, so its last call gets the loaded value.
  return forWriter(target, [value, text]);
}

/** Passes the converted value for a quoted value, unless the writer handles that text itself. */
function quotedValue(text: string, value: unknown, target: TargetType): Trial {
  const trial = forWriter(target, [value, text]);
  const readsText =
    typeof value === 'number' && trial.written === value && readsDigits(text, target.view!, target.sample);
  return readsText ? forWriter(target, [text, value]) : trial;
}

/** Whether conversion loses nothing. `0755` and `a, b` carry more information than their values. */
function isQuotedValue(text: string, value: unknown): boolean {
  if (Array.isArray(value)) return isJsonArray(text.trim());
  return isPlainObject(value) || String(value) === text;
}

function viaWriter(text: string, type: unknown, target: TargetType): Trial {
  let value: unknown;
  try {
    value = parseAs(text, type, target);
  } catch (parseError) {
    return otherText(text, type, target, parseError);
  }
  // A writer that returns a date or a URL usually builds it from text.
  if (type === Date || type === URL) return forWriter(target, [text, value]);
  if (typeof value === 'boolean') return booleanWord(text, value, target);
  if (target.isVariable || (type === Array && alwaysLoops(target.view!))) return forWriter(target, [value, text]);
  if (isQuotedValue(text, value)) return quotedValue(text, value, target);
  const trial = forWriter(target, [text, value]);
  const isLost = trial.input === text && isTextIgnored(trial, value, target.view!, target.sample);
  return isLost ? forWriter(target, [value, text]) : trial;
}

// The entry points. Each returns a value, or a `Trial` that holds the writer's result.

export function fromText(text: string, target: TargetType): unknown {
  const [boolean, number] = [toBoolean(text.trim()), toNumber(text.trim())];
  if (hasSchema(target)) return forSchema(target, [text, jsonIn(text, target.where), number, boolean]);
  const type = target.type ?? typeOf(target.sample((boolean ?? number) !== undefined));
  if (target.view?.declaration.writer) return viaWriter(text, type, target);
  try {
    return parseAs(text, type, target);
  } catch (parseError) {
    if (target.isVariable || target.type) throw parseError;
    return text;
  }
}

/** Whether a number such as `1.10` stays text over this default. Over `'auto'`, a number may be intended. */
function keepsSpelling(number: ParsedNumber, sample: string, { isItem }: TargetType): boolean {
  return !/\p{L}/u.test(sample) || number.losesDigits || (number.mayBeText && !isItem);
}

export function fromNumber(number: number | ParsedNumber, target: TargetType): unknown {
  const { view, where } = target;
  const isOdd = number instanceof ParsedNumber;
  const text = isOdd ? number.text : String(number);
  const isInfinite = !Number.isFinite(isOdd ? number.value : number) && !isRounded(text);
  if (view?.declaration.writer || isInfinite) return toPlainData(number, where);
  if (hasSchema(target)) {
    const trial = forSchema(target, [number, text]);
    return isOdd && typeof trial.stored === 'string' ? text : trial;
  }
  if (target.type === String) {
    if (isOdd) return text;
    throw validationError(where, 'text', 'a number', adviceFor('Put it in quotes.', target.strictDefault));
  }
  const sample = target.type ? undefined : target.sample(isOdd);
  if (isOdd && typeof sample === 'string' && keepsSpelling(number, sample, target)) return text;
  const type = target.type ?? typeOf(sample);
  // With only a default and no `type`, `0x1F` stays a number if a number can hold it.
  if (type === BigInt) return (target.type || isRounded(text) ? wholeIn : toBigInt)(text) ?? toPlainData(number, where);
  return (target.type === Boolean ? toBoolean(text) : undefined) ?? toPlainData(number, where);
}

export function fromDate({ text, value }: ParsedDate, target: TargetType): unknown {
  if (hasSchema(target)) {
    const trial = forSchema(target, [value, text]);
    return typeof trial.stored === 'string' && trial.input !== text ? forSchema(target, [text, value]) : trial;
  }
  if (target.type === String) return target.view?.declaration.writer ? forWriter(target, [text, value]) : text;
  return target.isUntyped && !target.type && typeof target.sample(true) === 'string' ? text : value;
}
