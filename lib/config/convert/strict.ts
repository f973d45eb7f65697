// `check: 'strict'`: a default stands for a `type`, and a placeholder that nothing will expand is refused.
import type { View } from '../../core/state/index.js';
import { DslValidationError } from '../../errors.js';
import { isPlainObject } from '../../support/objects.js';
import { validationError } from '../../support/raise.js';
import { describeType } from '../../support/wording.js';
import { holds } from '../sources/spelling.js';
import { literalsOf, typeOf } from './samples.js';

const HELD = new Map<unknown, [expected: string, example: string]>([
  [Boolean, ['a boolean', 'true or false']],
  [Number, ['a number', 'one such as 5']],
  [BigInt, ['a whole number', 'one such as 5']],
  [String, ['text', 'it in quotes']],
  [Array, ['an array', '["a", "b"]']],
  [Object, ['an object', 'its keys and their values']],
]);

const ALLOWS_MORE = 'It is held to the type of its default; a type or a schema allows more.';

/** The literal default or plain static that an accessor is held to, unless it says itself what it takes. */
export function defaultToHoldTo(view: View): unknown {
  return (view.declaration.type ?? view.declaration.writer) ? undefined : literalsOf(view)[0];
}

export function heldTypeOf(fallback: unknown): unknown {
  return HELD.has(typeOf(fallback)) ? typeOf(fallback) : undefined;
}

/** Runs the rules for a `type` on what has only a default, and has their refusal say so. */
export function asHeld(convert: () => unknown): unknown {
  try {
    return convert();
  } catch (error) {
    if (error instanceof DslValidationError && !error.message.endsWith(ALLOWS_MORE)) error.message += ` ${ALLOWS_MORE}`;
    throw error;
  }
}

/** Refuses a value that is of another type than its default, and so for each key that has a default of its own. */
export function assertHeld(value: unknown, fallback: unknown, where: string): void {
  const [expected, example] = HELD.get(typeOf(fallback)) ?? [];
  if (!expected) return;
  if (typeOf(value) !== typeOf(fallback) || Number.isNaN(value)) {
    throw validationError(where, expected, describeType(value), `Write ${example}. ${ALLOWS_MORE}`);
  }
  if (!isPlainObject(value) || !isPlainObject(fallback)) return;
  for (const [key, own] of Object.entries(fallback)) {
    if (Object.hasOwn(value, key) && value[key] !== undefined) assertHeld(value[key], own, `${where}.${key}`);
  }
}

const PLACEHOLDER = /\$\{_*[A-Z][A-Z\d_]*(?!\w)/;

/** Even the name is left out of the error, as it may be a part of a password. */
export function assertNoPlaceholder(data: unknown, where: string): void {
  if (!holds(data, (part) => typeof part === 'string' && PLACEHOLDER.test(part))) return;
  const fix = "Nothing is expanded. Write the value itself, or name the variable in the accessor's env option.";
  throw validationError(where, 'a value', 'a placeholder such as ${NAME}', fix);
}
