// Parses a data file into plain data of bounded size and depth.
import { isObject, isPlainObject } from '../../support/objects.js';
import { configError } from '../error.js';
import type { LoadMode, Steps } from '../steps.js';
import { type File, readText } from './files.js';
import { type Format, formatOf, tooDeep } from './formats.js';
import { FEWER_CONTAINERS, MAX_ALIASED, MAX_CONTAINERS, MAX_DEPTH, NOT_A_CONFIG } from './limits.js';
import { select } from './select.js';
import { mark } from './spelling.js';
import { assertOrdinarySpaces } from './syntax.js';

/**
 * Returns plain objects, with each alias copied and YAML's merge keys applied. A number with an unusual spelling
 * becomes a `ParsedNumber`, and a blank YAML key has the value `undefined`.
 */
function dataIn(path: string, text: string, format: Format): unknown {
  const { marked, restore } = mark(text, format);
  // Parse the original text too, since a marker would hide an invalid number such as `01`.
  if (marked !== text && !format.checksWords) format.parse(text);
  const mergeKey = format.isYaml ? '<<' : undefined;
  let budget = text.length + MAX_ALIASED;
  let containers = 0;
  const copy = (value: unknown, depth: number): unknown => {
    if (--budget < 0) {
      throw configError(path, 'aliases that add at most 100,000 values', 'more', 'Look for aliases of aliases.');
    }
    if (depth > MAX_DEPTH) throw tooDeep(path, format);
    if (isObject(value) && ++containers > MAX_CONTAINERS)
      throw configError(path, FEWER_CONTAINERS, 'more', NOT_A_CONFIG);
    // Under Jest the parser is in another realm, and `map` would make an array of that realm.
    if (Array.isArray(value)) return Array.from(value, (item) => copy(item, depth + 1));
    if (!isPlainObject(value)) return value === null && format.isYaml ? undefined : restore(value);
    const entries = Object.entries(value).map(
      ([key, item]) => [restore(key) as string, copy(item, depth + 1)] as const,
    );
    const merged = [entries.find(([key]) => key === mergeKey)?.[1]].flat();
    if (!merged.every(isPlainObject)) return Object.fromEntries(entries);
    // The first merged object wins, and the object's own keys win over all merged ones.
    return Object.fromEntries([
      ...merged.reverse().flatMap(Object.entries<unknown>),
      ...entries.filter(([key]) => key !== mergeKey),
    ]);
  };
  return copy(format.parse(marked), 0);
}

export function* readData(file: File, mode: LoadMode): Steps<unknown> {
  const { path, section } = file;
  const text = readText(path);
  const format = yield* formatOf(path, mode);
  const { punctuation } = format;
  if (punctuation && (text.match(punctuation.pattern)?.length ?? 0) > punctuation.limit) {
    throw configError(path, punctuation.called, 'more', NOT_A_CONFIG);
  }
  const whole = dataIn(path, text, format) ?? {};
  assertOrdinarySpaces(path, text, [whole]);
  const data = select(whole, file);
  const sections = isPlainObject(data) && !section ? Object.entries(data).filter(([key]) => !/^(\$|x-)/.test(key)) : [];
  assertOrdinarySpaces(path, text, [data, ...sections.map(([, values]) => values)]);
  return data;
}
