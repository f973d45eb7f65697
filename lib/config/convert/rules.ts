// The one way from what a file or a variable holds to a value.
import { viewIfAny } from '../../core/chain.js';
import { admit, blueprintOf, isSchema, isSecret } from '../../core/checks.js';
import type { View } from '../../core/model.js';
import { accessorOf } from '../../core/store.js';
import { DslValidationError } from '../../errors.js';
import { isPlainObject, mapValues } from '../../support/objects.js';
import type { Members } from '../../support/types.js';
import { jsonIn, mapLeaves, Spelt } from '../sources/spelling.js';
import { partsOf, type Sample, sampleOf, typeOf } from './samples.js';
import { SCALARS, toBigInt, toBoolean, toNumber } from './scalars.js';
import { spellerFor } from './setting-names.js';
import { withOptions } from './with-options.js';

/** What a value, or a part of one, is meant to be. */
interface Wanted {
  readonly where: string;
  readonly type: unknown;
  readonly sample: Sample;
  /** Where it is a whole value or item: the accessor, whose writer and schema it will meet. */
  readonly view: View | undefined;
  /** A variable has only text, so text of another type is a mistake. In a file it may be meant, as `'auto'` is. */
  readonly isVariable: boolean;
}

/** An address such as `[::1]:80`, which is no JSON array. */
const IPV6 = /^\[[\da-f]*:[\w:.%]*\]/i;

/** Data as it stands, where no type is known. */
export function plain(data: unknown, where: string): unknown {
  return mapLeaves(data, (leaf) => {
    if (!(leaf instanceof Spelt)) return leaf ?? null;
    if (!leaf.isRounded) return leaf.value;
    const got = `one that would be rounded, at line ${leaf.line()}`;
    throw new DslValidationError(where, 'a number that JavaScript can hold', got, 'Put it in quotes.');
  });
}

/** What the writer and the type make of a value. `validate` has its turn when the value is written. */
function tryOut(view: View, value: unknown, where: string): unknown {
  return admit(withOptions(view, { validate: undefined }), value, () => where);
}

/** Whether a schema has refused a value for its type alone, as Zod, ArkType and Valibot say it. */
function isOfWrongType(error: unknown): boolean {
  const { code, kind, path } = ((error as DslValidationError | undefined)?.issues?.[0] ?? {}) as Members;
  const says = code === 'invalid_type' || code === 'domain' || kind === 'schema';
  return says && !(path as unknown[] | undefined)?.length;
}

/** The first reading that is accepted. If none is, the error is that of the one that came nearest. */
function firstAccepted({ view, where }: Wanted, readings: unknown[]): unknown {
  const errors: unknown[] = [];
  const distinct = new Set(readings.filter((reading) => reading !== undefined));
  for (const reading of distinct) {
    try {
      const value = plain(reading, where);
      if (distinct.size > 1) tryOut(view!, value, where);
      return value;
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors.find((error) => !isOfWrongType(error)) ?? errors[0];
}

function unreadable({ where }: Wanted, expected: string, example: string): DslValidationError {
  return new DslValidationError(where, expected, 'other text', `Write ${example}.`);
}

function partOf(wanted: Wanted, sample: Sample, isVariable = false): Wanted {
  return { where: wanted.where, type: undefined, sample, view: undefined, isVariable };
}

/** The items in text, each converted. */
function itemsIn(text: string, wanted: Wanted, each: (item: unknown, isText: boolean) => unknown): unknown[] {
  const trimmed = text.trim();
  if (!trimmed.startsWith('[') || IPV6.test(trimmed)) {
    return trimmed.split(',').flatMap((item) => (item.trim() ? [each(item.trim(), true)] : []));
  }
  const items = jsonIn(trimmed) as unknown[] | undefined;
  if (items) return items.map((item) => each(item, false));
  throw unreadable(wanted, 'a JSON array', '["a", "b"], or a,b');
}

function objectIn(text: string, wanted: Wanted): Members {
  const data = jsonIn(text);
  if (isPlainObject(data)) return data;
  throw unreadable(wanted, 'a JSON object', '{"key": "value"}');
}

/** The value of a type that text spells. It throws if the text spells none. */
function spelt(text: string, type: unknown, wanted: Wanted): unknown {
  const scalar = SCALARS.get(type);
  const value = scalar?.read(text.trim());
  if (value !== undefined) return value;
  if (scalar) throw unreadable(wanted, scalar.expected, scalar.example);
  if (type === Object || blueprintOf(type)) return fromData(objectIn(text, wanted), wanted);
  if (type !== Array) return text;
  const part = partsOf(wanted.sample, { isCollection: false });
  return itemsIn(text, wanted, (item, isText) =>
    fromData(item, partOf(wanted, part(isText ? '0' : undefined), isText && wanted.isVariable)),
  );
}

function fromText(text: string, wanted: Wanted): unknown {
  const [boolean, number] = [toBoolean(text.trim()), toNumber(text.trim())];
  if (hasSchema(wanted)) return firstAccepted(wanted, [text, jsonIn(text), number, boolean]);
  const { view, where, isVariable } = wanted;
  const type = wanted.type ?? typeOf(wanted.sample((boolean ?? number) !== undefined));
  let value: unknown;
  try {
    value = spelt(text, type, wanted);
  } catch (error) {
    // A writer that only does arithmetic has not read the text.
    const isTaken = view?.declaration.writer
      ? !(isVariable && Number.isNaN(tryOut(view, text, where)))
      : !isVariable && !wanted.type;
    if (isTaken) return text;
    throw error;
  }
  if (!view?.declaration.writer) return value;
  // A writer may have been made to get the text, and one that gives a date or a URL mostly is.
  return firstAccepted(wanted, type === Date || type === URL ? [text, value] : [value, text]);
}

function fromNumber(number: number | Spelt, wanted: Wanted): unknown {
  const { view, where } = wanted;
  const isOdd = number instanceof Spelt;
  const text = isOdd ? number.text : String(number);
  if (view?.declaration.writer || !Number.isFinite(isOdd ? number.value : number)) return plain(number, where);
  if (hasSchema(wanted)) {
    const value = firstAccepted(wanted, [number, text]);
    return isOdd && typeof tryOut(view!, value, where) === 'string' ? text : value;
  }
  const type = wanted.type ?? typeOf(wanted.sample(isOdd));
  // Over a default such as 'auto', a plain 30 may well be meant as a number.
  if (type === String && isOdd) return text;
  if (wanted.type === String) throw new DslValidationError(where, 'text', 'a number', 'Put it in quotes.');
  const value = type === BigInt ? toBigInt(text) : wanted.type === Boolean ? toBoolean(text) : undefined;
  return value ?? plain(number, where);
}

function hasSchema({ type }: Wanted): boolean {
  return !!type && isSchema(type);
}

/** The values for a group, or an item, of a DSL. What names no member is left for the write to refuse. */
function membersOf(template: object, data: Members, { where, view: host }: Wanted): Members {
  const secret = isSecret(host!) ? { secret: true } : {};
  const nameOf = spellerFor(template);
  return Object.fromEntries(
    Object.entries(data).map(([key, item]) => {
      const name = nameOf(key, where);
      const member = name === undefined ? undefined : viewIfAny(template, accessorOf(name));
      const view = member && withOptions(member, secret);
      return [name ?? key, view ? convert(view, item, { where: `${where}.${name}`, isVariable: false }) : null];
    }),
  );
}

function fromData(data: unknown, wanted: Wanted): unknown {
  if (typeof data === 'string') return fromText(data, wanted);
  if (typeof data === 'number' || data instanceof Spelt) return fromNumber(data, wanted);
  const template = blueprintOf(wanted.type)?.template;
  if (template && isPlainObject(data)) return membersOf(template, data, wanted);
  if (hasSchema(wanted)) return plain(data, wanted.where);
  const part = partsOf(wanted.sample, { isCollection: false });
  if (Array.isArray(data)) return data.map((item) => fromData(item, partOf(wanted, part())));
  return isPlainObject(data)
    ? mapValues(data, (item, key) => fromData(item, partOf(wanted, part(key))))
    : (data ?? null);
}

/** What to write to an accessor for the data or the text that it is given. It is `undefined` where that sets nothing. */
export function convert(
  view: View,
  data: unknown,
  { where, isVariable }: Pick<Wanted, 'where' | 'isVariable'>,
): unknown {
  const { kind, type } = view.declaration;
  const whole: Wanted = { where, type, sample: sampleOf(view), view, isVariable };
  if (kind.name === 'nested') return data === undefined || data === null ? undefined : fromData(data, whole);
  if (data === undefined) {
    const holdsMany =
      kind.name !== 'value' || [Array, Object].includes((type ?? typeOf(whole.sample(false))) as ArrayConstructor);
    return holdsMany ? undefined : null;
  }
  if (kind.name === 'value') return fromData(data, whole);

  const part = partsOf(whole.sample, { isCollection: true });
  const item = (each: unknown, key?: string, isText = false): unknown =>
    fromData(each, { ...whole, sample: part(key), isVariable: isVariable && isText });
  if (kind.name === 'map') {
    const entries = typeof data === 'string' ? objectIn(data, whole) : data;
    return isPlainObject(entries) ? mapValues(entries, item) : plain(entries, where);
  }
  if (typeof data === 'string')
    return itemsIn(data, whole, (each, isText) => item(each, isText ? '0' : undefined, isText));
  return Array.isArray(data) ? data.map((each) => item(each)) : plain(data, where);
}
