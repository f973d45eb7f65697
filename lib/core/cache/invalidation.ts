// Cache invalidation. An entry is valid while it has its name's current `cacheVersion`, and these functions replace
// that.
import { OWNER_STATE } from '../../support/keys.js';
import { sharedState } from '../../support/shared-state.js';
import { findOwnerState, type NameRecord, ownerStateOf, runtime, type View } from '../state/index.js';
import { resolving } from './lifetimes.js';

/** Bounds the set, so that a long-lived name does not retain an unlimited number of short-lived ones. */
const MAX_DEPENDENTS = 1000;

/** Invalidates every entry for a name, and for all names that depend on it. */
export function invalidate(nameRecord: NameRecord): void {
  nameRecord.cacheVersion = { key: nameRecord.key };
  if (!nameRecord.dependents.size) return;
  const reached = new Set([nameRecord]);
  for (const each of reached) {
    each.cacheVersion = { key: each.key };
    for (const dependent of each.dependents) reached.add(dependent);
    each.dependents.clear();
  }
}

export function addDependent(nameRecord: NameRecord, dependent: NameRecord): void {
  if (nameRecord.dependents.size > MAX_DEPENDENTS) invalidate(nameRecord);
  nameRecord.dependents.add(dependent);
}

/** Symbol names are held weakly and cannot be enumerated. They register as dependents of this record instead. */
const symbols = sharedState<NameRecord>('symbols', {
  name: '',
  key: OWNER_STATE,
  scoped: false,
  cacheVersion: { key: OWNER_STATE },
  dependents: new Set(),
  members: undefined,
});

/** Ensures that `invalidateAll` reaches the entries that this name is about to get. */
export function registerForInvalidateAll(nameRecord: NameRecord): void {
  if (typeof nameRecord.name === 'symbol') addDependent(symbols, nameRecord);
}

export function invalidateAll(): void {
  runtime.nameRecords.forEach(invalidate);
  invalidate(symbols);
}

/** Invalidates the entries that depend on one owner's record. */
export function invalidateOwner(owner: object, nameRecord: NameRecord): void {
  const ownerState = findOwnerState(owner);
  // A value that is still being resolved has not marked its dependencies yet.
  if (ownerState?.hasDependents || resolving.current) invalidate(nameRecord);
  else if (ownerState?.cache) ownerState.cache.entries.length = 0;
}

export function markAncestorsAsDependencies({ chain, classView }: View): void {
  for (let index = chain.length - 1; index > 0; index--) ownerStateOf(chain[index]!.owner).hasDependents = true;
  if (classView) markAsDependency(classView);
}

export function markAsDependency(view: View): void {
  ownerStateOf(view.owner).hasDependents = true;
  markAncestorsAsDependencies(view);
}
