// `check: 'strict'`: a value must have its default's type, and must not be a placeholder that nothing will expand.
import type { View } from '../../core/state/index.js';
import { validationError } from '../../support/error-factories.js';
import { isPlainObject } from '../../support/objects.js';
import { describeType } from '../../support/wording.js';
import { somePart } from '../sources/spelling.js';
import { literalsOf, typeOf } from './samples.js';

const STRICT_TYPES = new Map<unknown, [expected: string, example: string]>([
  [Boolean, ['a boolean', 'true or false']],
  [Number, ['a number', 'one such as 5']],
  [BigInt, ['a whole number', 'one such as 5']],
  [String, ['text', 'it in quotes']],
  [Array, ['an array', '["a", "b"]']],
  [Object, ['an object', 'its keys and their values']],
]);

export const BLANK = 'a key with nothing after it';
const ALLOWS_MORE = 'It is held to the type of its default; a type or a schema allows more.';

/** The literal default or plain static whose type a value must have, unless the accessor has a `type` or a writer. */
export function strictDefaultOf(view: View): unknown {
  return (view.declaration.type ?? view.declaration.writer) ? undefined : literalsOf(view)[0];
}

export function strictTypeOf(fallback: unknown): unknown {
  return STRICT_TYPES.has(typeOf(fallback)) ? typeOf(fallback) : undefined;
}

/** The advice for a value of the wrong type. If only the default sets that type, the advice says so. */
export function adviceFor(fix: string, strictDefault: unknown): string {
  return strictTypeOf(strictDefault) ? `${fix} ${ALLOWS_MORE}` : fix;
}

/** Throws if a value's type differs from its default's. In an object, each key is compared with its own default. */
export function assertMatchesDefault(
  value: unknown,
  fallback: unknown,
  where: string,
  got = describeType(value),
): void {
  const [expected, example] = STRICT_TYPES.get(typeOf(fallback)) ?? [];
  if (!expected) return;
  if (typeOf(value) !== typeOf(fallback) || Number.isNaN(value)) {
    throw validationError(where, expected, got, adviceFor(`Write ${example}.`, fallback));
  }
  if (!isPlainObject(value) || !isPlainObject(fallback)) return;
  for (const [key, own] of Object.entries(fallback)) {
    if (Object.hasOwn(value, key) && value[key] !== undefined) assertMatchesDefault(value[key], own, `${where}.${key}`);
  }
}

const PLACEHOLDER = /\$\{_*[A-Z][A-Z\d_]*(?!\w)/;

/** Whether text has an ERB tag that reads the environment. Any other tag may belong to a template. */
function hasEnvTag(text: string): boolean {
  const closed = text.split('%>').slice(0, -1);
  return closed.some((part) => part.includes('<%') && /\bENV\b/.test(part.slice(part.indexOf('<%'))));
}

/** The error omits even the placeholder's name, as it may be part of a password. */
export function assertNoPlaceholder(data: unknown, where: string): void {
  const has = (test: (text: string) => boolean): boolean =>
    somePart(data, (part) => typeof part === 'string' && test(part));
  const example = has((text) => PLACEHOLDER.test(text)) ? '${NAME}' : has(hasEnvTag) && "<%= ENV['NAME'] %>";
  if (!example) return;
  const fix =
    "Nothing is expanded. Write the value itself, or remove the key and name the variable in the accessor's env option.";
  throw validationError(where, 'a value', `a placeholder such as ${example}`, fix);
}
