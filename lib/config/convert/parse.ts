// The `parse` option, with which the accessor says how its text is read and the loader guesses nothing.
import { isSecret, selfOf } from '../../core/rules/index.js';
import type { View } from '../../core/state/index.js';
import { validationError } from '../../support/error-factories.js';
import { silenceIfAsync } from '../../support/objects.js';
import { withCause } from '../error.js';

/** Whether a value is `NaN` or an invalid date, which is how JavaScript reports unparsable text. */
export function isInvalid(value: unknown): boolean {
  return Number.isNaN(value instanceof Date ? value.getTime() : value);
}

export function parseText(view: View, text: string, where: string): unknown {
  const unreadable = (got: string): Error =>
    validationError(where, 'text that its parse option can read', got, 'Write it as the application expects it.');
  let value: unknown;
  try {
    value = view.declaration.parse!.call(selfOf(view), text);
  } catch (cause) {
    // The thrown error may quote the text, so it becomes the cause and stays out of the message.
    throw withCause(unreadable('text for which it throws'), { cause, isSecret: isSecret(view) });
  }
  if (silenceIfAsync(value)) {
    const fix = 'Make parse synchronous, and await what it needs before the load.';
    throw validationError(where, 'a synchronous parse option', 'one that returns a promise', fix);
  }
  if (value !== undefined && !isInvalid(value)) return value;
  throw unreadable(`text for which it returns ${value instanceof Date ? 'an invalid date' : String(value)}`);
}
