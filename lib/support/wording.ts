import { classOf, isObject, isPlainObject } from './objects.js';

/** Says what a value is. A string's text is left out, because settings hold secrets. */
export function describe(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  if (['string', 'symbol', 'function'].includes(typeof value)) return `a ${typeof value}`;
  if (!isObject(value)) return String(value);
  const klass = !isPlainObject(value) && classOf(value);
  return klass ? `an instance of ${klass.name}` : 'an object';
}

/** The fix for an unknown name: the known one that is the fewest edits away. */
export function suggest(name: PropertyKey, known: readonly PropertyKey[]): string {
  let fix = 'Remove it.';
  let least = Infinity;
  for (const candidate of known.map(String)) {
    const edits = distance(String(name).toLowerCase(), candidate.toLowerCase());
    if (edits < least) [least, fix] = [edits, `Did you mean "${candidate}"?`];
  }
  return fix;
}

function distance(a: string, b: string): number {
  let row = [...Array(b.length + 1).keys()];
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length]!;
}
