import { definitionError, type ErrorFactory } from './error-factories.js';
import { isPlainObject } from './objects.js';
import type { AnyRecord } from './types.js';
import { clip, describeType, suggest } from './wording.js';

interface Known {
  readonly names: readonly string[];
  /** What a key is called in the error, if not `'a known option'`. */
  readonly called?: string;
  /** A call that would work. */
  readonly example: string;
  readonly createError?: ErrorFactory;
}

/** Refuses anything but a plain object that has only known keys. */
export function checkKeys(where: string, options: unknown, known: Known): asserts options is AnyRecord {
  const { names, called = 'a known option', example, createError = definitionError } = known;
  if (!isPlainObject(options)) {
    throw createError(where, 'options in a plain object', describeType(options), `Write ${example}.`);
  }
  const unknown = Object.keys(options).find((key) => !names.includes(key));
  if (unknown !== undefined) throw createError(where, called, `"${clip(unknown)}"`, suggest(unknown, names));
}
