// Each name has a stamp, and an entry holds for as long as it carries that one. These are the ways to renew it.
import { MEMORY } from '../../support/keys.js';
import { type Accessor, memoryIfAny, memoryOf, runtime, sharedState, type View } from '../state/index.js';
import { resolving } from './lifetimes.js';

declare module '../state/model.js' {
  interface Memory {
    /** Whether any entry besides the owner's own depends on it. Most instances never are. */
    followed?: boolean;
  }
}

/** A long-lived accessor must not keep ever more short-lived ones. */
const MAX_DEPENDENTS = 1000;

/** Outdates every entry for a name, and for all that were worked out from it. */
export function outdate(accessor: Accessor): void {
  accessor.stamp = { key: accessor.key };
  if (!accessor.dependents.size) return;
  const reached = new Set([accessor]);
  for (const each of reached) {
    each.stamp = { key: each.key };
    for (const dependent of each.dependents) reached.add(dependent);
    each.dependents.clear();
  }
}

export function addDependent(accessor: Accessor, dependent: Accessor): void {
  if (accessor.dependents.size > MAX_DEPENDENTS) outdate(accessor);
  accessor.dependents.add(dependent);
}

/** Accessors that are named by symbols are held weakly, and cannot be listed. They depend on this one instead. */
const symbols = sharedState<Accessor>('symbols', {
  name: '',
  key: MEMORY,
  scoped: false,
  stamp: { key: MEMORY },
  dependents: new Set(),
  members: undefined,
});

/** Makes sure that `outdateAll` reaches the entries that an accessor is about to get. */
export function keepListed(accessor: Accessor): void {
  if (typeof accessor.name === 'symbol') addDependent(symbols, accessor);
}

export function outdateAll(): void {
  runtime.accessors.forEach(outdate);
  outdate(symbols);
}

/** Outdates what depends on one owner's record. */
export function forget(owner: object, accessor: Accessor): void {
  const memory = memoryIfAny(owner);
  // The value being worked out has not said yet which owners it follows.
  if (memory?.followed || resolving.current) outdate(accessor);
  else if (memory?.cache) memory.cache.entries.length = 0;
}

export function followAncestors({ chain, mirrored }: View): void {
  for (let index = chain.length - 1; index > 0; index--) memoryOf(chain[index]!.owner).followed = true;
  if (mirrored) follow(mirrored);
}

export function follow(view: View): void {
  memoryOf(view.owner).followed = true;
  followAncestors(view);
}
