// The `at` option of a file's entry, which selects the part of a data file to load.
import { isPlainObject } from '../../support/objects.js';
import { clip, describeType, listOf } from '../../support/wording.js';
import { configError, type DslConfigError } from '../error.js';
import type { File } from './files.js';
import { toPlainData } from './spelling.js';

function missingKey(path: string, key: string, above: string, keys: string[]): DslConfigError {
  const steps = key.split('.');
  const fix =
    steps.length > 1 && keys.includes(steps[0]!)
      ? `Give nested keys as an array, as in at: ['${steps.join("', '")}'].`
      : 'Correct the at option, or make the file optional.';
  const got = keys.length ? `none. The keys there are ${listOf(keys)}` : 'no keys at all';
  return configError(path, `the key "${clip(key)}" ${above}`, got, fix);
}

/** Returns the part of the data at the entry's keys. If an optional file lacks a key, the part is empty. */
export function select(data: unknown, { path, at, optional }: File): unknown {
  return at.reduce((part, key, index) => {
    const above = index ? `under ${clip(at.slice(0, index).join('.'))}` : 'at the top level';
    if (!isPlainObject(part)) {
      const expected = `an object with the key "${clip(key)}" ${above}`;
      throw configError(path, expected, describeType(toPlainData(part, path)), 'Correct the at option, or the file.');
    }
    if (Object.hasOwn(part, key)) return part[key] ?? {};
    if (optional) return {};
    throw missingKey(path, key, above, Object.keys(part));
  }, data);
}
