// Each name has a stamp, and an entry holds for as long as it carries that one. These are the ways to renew it.
import { OWNER_STATE } from '../../support/keys.js';
import { findOwnerState, type NameRecord, ownerStateOf, runtime, sharedState, type View } from '../state/index.js';
import { resolving } from './lifetimes.js';

declare module '../state/model.js' {
  interface OwnerState {
    /** Whether any entry besides the owner's own depends on it. Most instances never are. */
    hasDependents?: boolean;
  }
}

/** A long-lived accessor must not keep ever more short-lived ones. */
const MAX_DEPENDENTS = 1000;

/** Outdates every entry for a name, and for all that were worked out from it. */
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

/** Accessors that are named by symbols are held weakly, and cannot be listed. They depend on this one instead. */
const symbols = sharedState<NameRecord>('symbols', {
  name: '',
  key: OWNER_STATE,
  scoped: false,
  cacheVersion: { key: OWNER_STATE },
  dependents: new Set(),
  members: undefined,
});

/** Makes sure that `outdateAll` reaches the entries that an accessor is about to get. */
export function registerForInvalidateAll(nameRecord: NameRecord): void {
  if (typeof nameRecord.name === 'symbol') addDependent(symbols, nameRecord);
}

export function invalidateAll(): void {
  runtime.nameRecords.forEach(invalidate);
  invalidate(symbols);
}

/** Outdates what depends on one owner's record. */
export function invalidateOwner(owner: object, nameRecord: NameRecord): void {
  const ownerState = findOwnerState(owner);
  // The value being worked out has not said yet which owners it follows.
  if (ownerState?.hasDependents || resolving.current) invalidate(nameRecord);
  else if (ownerState?.cache) ownerState.cache.entries.length = 0;
}

export function markAncestorsAsDependencies({ chain, mirrored }: View): void {
  for (let index = chain.length - 1; index > 0; index--) ownerStateOf(chain[index]!.owner).hasDependents = true;
  if (mirrored) markAsDependency(mirrored);
}

export function markAsDependency(view: View): void {
  ownerStateOf(view.owner).hasDependents = true;
  markAncestorsAsDependencies(view);
}
