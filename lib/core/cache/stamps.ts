// Each name has a stamp, and an entry holds for as long as it carries that one. These are the ways to renew it.
import { OWNER_STATE } from '../../support/keys.js';
import { findOwnerState, type NameRecord, ownerStateOf, runtime, sharedState, type View } from '../state/index.js';
import { resolving } from './lifetimes.js';

declare module '../state/model.js' {
  interface OwnerState {
    /** Whether any entry besides the owner's own depends on it. Most instances never are. */
    followed?: boolean;
  }
}

/** A long-lived accessor must not keep ever more short-lived ones. */
const MAX_DEPENDENTS = 1000;

/** Outdates every entry for a name, and for all that were worked out from it. */
export function outdate(nameRecord: NameRecord): void {
  nameRecord.stamp = { key: nameRecord.key };
  if (!nameRecord.dependents.size) return;
  const reached = new Set([nameRecord]);
  for (const each of reached) {
    each.stamp = { key: each.key };
    for (const dependent of each.dependents) reached.add(dependent);
    each.dependents.clear();
  }
}

export function addDependent(nameRecord: NameRecord, dependent: NameRecord): void {
  if (nameRecord.dependents.size > MAX_DEPENDENTS) outdate(nameRecord);
  nameRecord.dependents.add(dependent);
}

/** Accessors that are named by symbols are held weakly, and cannot be listed. They depend on this one instead. */
const symbols = sharedState<NameRecord>('symbols', {
  name: '',
  key: OWNER_STATE,
  scoped: false,
  stamp: { key: OWNER_STATE },
  dependents: new Set(),
  members: undefined,
});

/** Makes sure that `outdateAll` reaches the entries that an accessor is about to get. */
export function keepListed(nameRecord: NameRecord): void {
  if (typeof nameRecord.name === 'symbol') addDependent(symbols, nameRecord);
}

export function outdateAll(): void {
  runtime.nameRecords.forEach(outdate);
  outdate(symbols);
}

/** Outdates what depends on one owner's record. */
export function forget(owner: object, nameRecord: NameRecord): void {
  const ownerState = findOwnerState(owner);
  // The value being worked out has not said yet which owners it follows.
  if (ownerState?.followed || resolving.current) outdate(nameRecord);
  else if (ownerState?.cache) ownerState.cache.entries.length = 0;
}

export function followAncestors({ chain, mirrored }: View): void {
  for (let index = chain.length - 1; index > 0; index--) ownerStateOf(chain[index]!.owner).followed = true;
  if (mirrored) follow(mirrored);
}

export function follow(view: View): void {
  ownerStateOf(view.owner).followed = true;
  followAncestors(view);
}
