// The cache of whole values.
import { tryDefine } from '../../support/hidden.js';
import { CACHE, OWNER_STATE } from '../../support/keys.js';
import { INSPECT, ownValue, parentOf } from '../../support/objects.js';
import {
  findOwnerState,
  type NameRecord,
  type OwnerState,
  ownerStateOf,
  runtime,
  settingStateOf,
  type TrackedRead,
  type View,
} from '../state/index.js';
import { cacheChain } from './chains.js';
import { markAncestorsAsDependencies } from './invalidation.js';
import { limitCacheLifetime, resolving, UNTIL_CHANGED } from './lifetimes.js';

declare module '../state/model.js' {
  interface OwnerState {
    cache?: Cache;
    /** How many places this owner's declarations and its ancestors' have taken. */
    slotCount?: number;
  }
  interface ValueState {
    cached?: CacheEntry;
  }
}

/** An entry that depends on the scope, that has no place, or whose place another name has taken. */
interface CacheEntry {
  /** The plain static whose getter it was read by, if any. */
  readonly from: object | undefined;
  readonly cacheVersion: object;
  readonly lifetime: number;
  readonly value: unknown;
  readonly depth: number;
}

/** One owner's entries. */
class Cache {
  /** Pairs of stamp and value, at twice a declaration's `place`. */
  readonly entries: unknown[] = [];

  readonly owner: object;
  readonly #ownerState: OwnerState;

  constructor(ownerState: OwnerState) {
    this.owner = ownerState.owner;
    this.#ownerState = ownerState;
  }

  /** The current entry that is not among `entries`, if any. */
  find(nameRecord: NameRecord, from?: object): CacheEntry | undefined {
    const state = this.#ownerState.states?.get(nameRecord);
    const isScoped = state && runtime.scopes && state.cached?.lifetime !== UNTIL_CHANGED;
    const targetState = isScoped ? runtime.scopes!.findInnermostState(state) : state;
    const cached = targetState?.cached;
    if (cached?.cacheVersion !== nameRecord.cacheVersion || cached.from !== from) return undefined;
    limitCacheLifetime(cached.lifetime);
    return cached;
  }

  /** The entries may be secrets. */
  [INSPECT](): string {
    return 'Cache';
  }
}

/** How a member finds a class's cache. */
export interface CachedClass {
  [CACHE]?: Cache;
}

function cacheOf(ownerState: OwnerState): Cache {
  const { owner } = ownerState;
  if (!ownerState.cache) {
    ownerState.cache = new Cache(ownerState);
    if (typeof owner === 'function') tryDefine(owner, CACHE, ownerState.cache);
  }
  return ownerState.cache;
}

/** Takes the first place that no accessor of the target has. */
export function nextCacheSlot(target: object): number {
  let slot = 0;
  for (let link: object | null = target; link; link = parentOf(link)) {
    slot = Math.max(slot, findOwnerState(link)?.slotCount ?? 0);
  }
  const ownerState = ownerStateOf(target);
  ownerState.slotCount = slot + 1;
  // A subclass's search for a cache ends here, short of any proxy further up.
  cacheOf(ownerState);
  return slot;
}

/** An object that a reactive library wraps or has rewired must be read through its properties each time. */
export function isReactive(owner: object, ownerState: OwnerState): boolean {
  return (
    typeof owner === 'object' &&
    (ownerState.owner !== owner || (Object.isExtensible(owner) && !ownValue(owner, OWNER_STATE)))
  );
}

export function readCachedValue(trackedRead: TrackedRead): boolean {
  const { owner, nameRecord } = trackedRead;
  const { slot, from } = trackedRead.route;
  const ownerState = findOwnerState(owner);
  if (!ownerState?.cache || (typeof owner === 'object' && ownerState.owner !== owner)) return false;
  if (resolving.current) ownerState.hasDependents = true;
  const { entries } = ownerState.cache;
  if (slot !== undefined && entries[2 * slot] === nameRecord.cacheVersion) {
    trackedRead.value = entries[2 * slot + 1];
    return true;
  }
  const cached = ownerState.cache.find(nameRecord, from);
  if (!cached) return false;
  trackedRead.value = cached.value;
  trackedRead.depth = cached.depth;
  return true;
}

export function cacheValue(
  { nameRecord, route, value, depth }: TrackedRead,
  view: View,
  cacheVersion: object,
  lifetime: number,
): void {
  // An instance that has no memory is not given one for the cache's sake.
  const ownerState = view.mirrored ? findOwnerState(view.owner) : ownerStateOf(view.owner);
  if (!ownerState || isReactive(view.owner, ownerState)) return;
  const { entries } = cacheOf(ownerState);
  markAncestorsAsDependencies(view);
  const { slot, from } = route;
  // A deep freeze of a class reaches its entries.
  if (slot !== undefined && lifetime === UNTIL_CHANGED && Object.isExtensible(entries)) {
    const occupant = entries[2 * slot] as NameRecord['cacheVersion'] | undefined;
    if (!occupant || occupant.key === nameRecord.key) {
      entries[2 * slot] = cacheVersion;
      entries[2 * slot + 1] = value;
      return;
    }
  }
  ownerState.hasDependents = true;
  if (cacheVersion === nameRecord.cacheVersion) cacheChain(view);
  const state = settingStateOf(view.owner, nameRecord);
  if (state.cached?.lifetime === UNTIL_CHANGED) state.cached = undefined;
  const targetState = runtime.scopes && lifetime !== UNTIL_CHANGED ? runtime.scopes.stateForCache(state) : state;
  if (targetState) targetState.cached = { from, cacheVersion, lifetime, value, depth };
}
