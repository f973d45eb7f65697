import { definitionError, type ErrorFactory } from './error-factories.js';
import { isPlainObject } from './objects.js';
import type { AnyRecord } from './types.js';
import { clip, describeType, suggest } from './wording.js';

interface Known {
  readonly names: readonly string[];
  /** What the error calls a key. The default is `'a known option'`. */
  readonly called?: string;
  /** Valid options, for the error's advice. */
  readonly example: string;
  readonly createError?: ErrorFactory;
}

/** Throws unless the options are a plain object with only known keys. */
export function checkKeys(where: string, options: unknown, known: Known): asserts options is AnyRecord {
  const { names, called = 'a known option', example, createError = definitionError } = known;
  if (!isPlainObject(options)) {
    throw createError(where, 'options in a plain object', describeType(options), `Write ${example}.`);
  }
  const unknown = Object.keys(options).find((key) => !names.includes(key));
  if (unknown !== undefined) throw createError(where, called, `"${clip(unknown)}"`, suggest(unknown, names));
}
