import { classOf, isPlainObject } from './objects.js';

const MAX_NAME = 80;
const MAX_LISTED = 20;

export const MASK = '********';
export const NOT_YET_MADE = '<not yet made>';

/** Shortens text for a message, since text from outside the program may have any length. */
export function clip(text: string, length = MAX_NAME): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Describes a value's type, and nothing of its content. */
export function describeType(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object') return `a ${typeof value}`;
  const klass = !isPlainObject(value) && classOf(value);
  return klass ? `an instance of ${klass.name}` : 'an object';
}

/** Describes a value. A string's content is omitted, because settings may hold secrets. */
export function describe(value: unknown): string {
  const isShown = typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint';
  return isShown ? clip(String(value)) : describeType(value);
}

/** The advice for an unknown name: the closest known name, or else a list of the known ones. */
export function suggest(name: PropertyKey, known: readonly PropertyKey[]): string {
  const names = known.map(String);
  const wanted = clip(String(name)).toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of names) {
    const edits = distance(wanted, clip(candidate).toLowerCase());
    const isNear = edits <= Math.max(1, Math.max(wanted.length, candidate.length) / 3);
    if (isNear && edits < least) [least, nearest] = [edits, candidate];
  }
  if (nearest !== undefined) return `Did you mean "${clip(nearest)}"?`;
  return names.length ? `Use one of ${listOf(names)}.` : 'Remove it.';
}

export function listOf(names: readonly string[]): string {
  const listed = names.slice(0, MAX_LISTED).map((each) => `"${clip(each)}"`);
  return listed.join(', ') + (names.length > MAX_LISTED ? ' or the others' : '');
}

/**
 * The edit distance: how many letters must be added, dropped, replaced or swapped with a neighbour to turn `a` into
 * `b`.
 */
function distance(a: string, b: string): number {
  const rows = [[...Array(b.length + 1).keys()]];
  for (let i = 0; i < a.length; i++) {
    const row = rows[i]!;
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? rows[i - 1]![j - 1]! + 1 : Infinity;
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + Number(a[i] !== b[j]), swap));
    }
    rows.push(next);
  }
  return rows[a.length]![b.length]!;
}
