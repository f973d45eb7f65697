// Rewords a rejection in the file's terms. The checks see parsed values, so their wording may puzzle the file's author.
import type { DslValidationError } from '../../errors.js';
import { keysOf } from '../../support/issues.js';
import { isPlainObject, ownValue } from '../../support/objects.js';
import { BLANK } from '../convert/strict.js';
import { isOfWrongType } from '../convert/trials.js';
import type { Facts } from '../problems.js';
import { ParsedDate, somePart } from '../sources/spelling.js';

/** Whether the keys lead to a TOML date. A schema's path starts at the value or item that it checks, at any depth. */
function leadsToDate(data: unknown, keys: readonly PropertyKey[]): boolean {
  if (!Array.isArray(data) && !isPlainObject(data)) return false;
  const found = keys.reduce<unknown>((part, key) => ownValue(Object(part) as object, String(key)), data);
  return found instanceof ParsedDate || Object.values(data).some((part) => leadsToDate(part, keys));
}

export function restateFor(data: unknown, facts: Facts, error: unknown): Facts {
  // A blank YAML key is parsed as `null`, but the author would search the file for that word in vain.
  if (
    facts.got === String(null) &&
    !somePart(data, (part) => part === null) &&
    somePart(data, (part) => part === undefined)
  ) {
    return { ...facts, got: BLANK };
  }
  // A schema reports a date by its class name, which the TOML parser's minifier has reduced to one letter.
  const issue = (error as DslValidationError).issues?.find(
    (each) => isOfWrongType(each) && leadsToDate(data, keysOf(each)),
  );
  if (!issue) return facts;
  const expected = `a value that its schema accepts (${keysOf(issue).map(String).join('.')})`;
  return { ...facts, expected, got: 'a TOML date', fix: 'Put it in quotes, if the schema wants text.' };
}
