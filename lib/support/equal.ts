import { enumerableKeys, getOrCreate, isObject, isPlainObject, parentOf } from './objects.js';
import type { AnyRecord, Name } from './types.js';

const THROWS = Symbol();

/** These objects can be compared as strings. Other instances may keep their state in private fields. */
const isTextual = (value: object): value is RegExp | URL => value instanceof RegExp || value instanceof URL;

/** A getter may throw though the program never reads it. Two getters that both throw count as equal. */
function valueAt(object: AnyRecord, key: Name): unknown {
  try {
    return object[key];
  } catch {
    return THROWS;
  }
}

function partsOf(value: object): unknown[] | undefined {
  if (value instanceof Date) return [value.getTime()];
  if (isTextual(value)) return [value.toString()];
  if (value instanceof Map || value instanceof Set) return [...(value as Iterable<unknown>)];
  if (Array.isArray(value)) return [value.length, ...Object.entries<unknown>(value).flat()];
  return isPlainObject(value) ? enumerableKeys(value).flatMap((key) => [key, valueAt(value, key)]) : undefined;
}

/** Whether two values are identical, or deep-equal plain data. `open` may supply the content of other objects. */
export function isSameData(one: unknown, other: unknown, open?: (value: object) => unknown[] | undefined): boolean {
  // Cycles end because no pair is compared twice. Nearly every object has one partner, which needs no set.
  const firstPartners = new Map<unknown, unknown>();
  const otherPartners = new Map<unknown, Set<unknown>>();
  const pairs = [[one, other]];
  for (const [a, b] of pairs) {
    if (Object.is(a, b) || (firstPartners.has(a) && firstPartners.get(a) === b) || otherPartners.get(a)?.has(b))
      continue;
    if (!isObject(a) || !isObject(b) || parentOf(a) !== parentOf(b)) return false;
    if (firstPartners.has(a)) getOrCreate(otherPartners, a, () => new Set()).add(b);
    else firstPartners.set(a, b);
    const [left, right] = [a, b].map((value) => partsOf(value) ?? open?.(value));
    if (!left || left.length !== right?.length) return false;
    left.forEach((part, index) => pairs.push([part, right[index]]));
  }
  return true;
}
