// How a variable's text becomes a value.
import { admit, blueprintOf, isSchema } from '../core/checks.js';
import { pathOfView } from '../core/labels.js';
import type { View } from '../core/model.js';
import { staticsAlong } from '../core/statics/index.js';
import { inBatch } from '../core/transaction.js';
import { write } from '../core/write.js';
import { DslValidationError } from '../errors.js';
import { isPlainObject } from '../support/objects.js';
import { isRounded } from './text.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WHOLE = /^[+-]?\d+$/;
const BOOLEANS = new Map(
  Object.entries({ true: true, 1: true, yes: true, on: true, false: false, 0: false, no: false, off: false }),
);
const NOT_JSON = Symbol('not JSON');

function unreadable(view: View, expected: string, example: string): DslValidationError {
  return new DslValidationError(pathOfView(view), expected, 'other text', `Write ${example}.`);
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return NOT_JSON;
  }
}

function toNumber(view: View, text: string): number {
  const number = Number(text);
  if (DECIMAL.test(text) && Number.isFinite(number) && !(WHOLE.test(text) && isRounded(text))) return number;
  throw unreadable(view, 'a decimal number that JavaScript can hold', 'one such as 5 or 1.5, with no unit');
}

function toObject(view: View, text: string): unknown {
  const value = jsonIn(text);
  if (isPlainObject(value)) return value;
  throw unreadable(view, 'a JSON object', '{"key": "value"}');
}

function toArray(view: View, text: string, convert: (item: string) => unknown): unknown {
  if (!text.startsWith('['))
    return text
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean)
      .map(convert);
  const value = jsonIn(text);
  if (value !== NOT_JSON) return value;
  throw unreadable(view, 'a JSON array', '["a", "b"], or a,b');
}

/** By the accessor's `type`, else by that of `sample`. Anything else stays text, for a writer to convert. */
function byType(view: View, text: string, type: unknown, sample: unknown): unknown {
  const is = (constructor: unknown, fits: boolean): boolean => (type ? type === constructor : fits);
  const trimmed = text.trim();
  if (is(Number, typeof sample === 'number')) return toNumber(view, trimmed);
  if (is(Boolean, typeof sample === 'boolean')) {
    const value = BOOLEANS.get(trimmed.toLowerCase());
    if (value === undefined) throw unreadable(view, 'a boolean', 'true, false, 1, 0, yes, no, on or off');
    return value;
  }
  if (is(BigInt, typeof sample === 'bigint')) {
    if (!WHOLE.test(trimmed)) throw unreadable(view, 'a whole decimal number', 'one such as 5');
    return BigInt(trimmed);
  }
  if (is(Array, Array.isArray(sample))) {
    return toArray(view, trimmed, (item) => byType(view, item, undefined, (sample as unknown[] | undefined)?.[0]));
  }
  return is(Object, isPlainObject(sample)) || blueprintOf(type) ? toObject(view, trimmed) : text;
}

/** The nearest literal default that says something of the type. A plain static is one too. */
function sampleOf(view: View): unknown {
  const staticAt = staticsAlong(view, {});
  for (const [index, link] of view.chain.entries()) {
    const fallback = link.own?.declared?.default;
    const plain: unknown = staticAt?.(index)?.descriptor.value;
    const sample = plain ?? (fallback?.computed ? undefined : fallback?.value);
    if (sample !== undefined && sample !== null) return sample;
  }
}

/** Tries the text and, if a schema refuses that, the text as JSON. */
function textOrJson<T>(text: string, attempt: (value: unknown) => T): T {
  try {
    return attempt(text);
  } catch (error) {
    const json = jsonIn(text);
    if (json === NOT_JSON || !(error as DslValidationError | undefined)?.issues) throw error;
    return attempt(json);
  }
}

export function writeText(view: View, text: string): void {
  const { type, kind } = view.declaration;
  const sample = sampleOf(view);
  const hasSchema = !!type && isSchema(type);
  const writeValue = (value: unknown): unknown => inBatch((batch) => write(view.owner, view.accessor, value, batch));
  const toItem = (item: string): unknown => {
    if (!hasSchema) return byType(view, item, type, (sample as unknown[] | undefined)?.[0]);
    return textOrJson(item, (value) => {
      admit(view, value, () => pathOfView(view));
      return value;
    });
  };

  if (kind.name === 'list') writeValue(toArray(view, text.trim(), toItem));
  else if (kind.name === 'map') writeValue(toObject(view, text));
  else if (hasSchema) textOrJson(text, writeValue);
  else writeValue(byType(view, text, type, sample));
}
