// Matches keys to setting names, ignoring case, dashes and underscores.
import { viewsOf } from '../../core/store/index.js';
import { usageError } from '../../support/error-factories.js';
import { getOrCreate } from '../../support/objects.js';
import { clip } from '../../support/wording.js';

const looseOf = (key: string): string => key.replace(/[_-]/g, '').toLowerCase();

/** Returns a function that resolves the keys of one object: to an exact name, or else to the only loose match. */
export function keyResolver(names: Iterable<string>): (key: string, where: string) => string | undefined {
  const exact = new Set(names);
  const loose = new Map<string, string[]>();
  for (const name of exact) getOrCreate(loose, looseOf(name), () => []).push(name);
  const used = new Map<string, string>();
  return (key, where) => {
    const fitting = exact.has(key) ? [key] : loose.get(looseOf(key));
    if (fitting?.length !== 1) return undefined;
    const name = fitting[0]!;
    const other = used.get(name);
    if (other) throw usageError(where, `one key for ${name}`, `both ${clip(other)} and ${clip(key)}`, 'Remove one.');
    used.set(name, key);
    return name;
  };
}

export function keyResolverFor(owner: object): ReturnType<typeof keyResolver> {
  return keyResolver(viewsOf(owner).flatMap(({ nameRecord: { name } }) => (typeof name === 'string' ? name : [])));
}
