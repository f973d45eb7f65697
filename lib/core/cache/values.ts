// Caches whole values.
import { tryDefine } from '../../support/hidden.js';
import { CACHE, OWNER_STATE } from '../../support/keys.js';
import { INSPECT, ownValue, parentOf } from '../../support/objects.js';
import { findOwnerState, ownerStateOf, runtime, settingStateOf } from '../state/index.js';
import type { CacheEntry, NameRecord, OwnerCache, OwnerState, TrackedRead, View } from '../state/index.js';
import { cacheChain } from './chains.js';
import { markAncestorsAsDependencies } from './invalidation.js';
import { limitCacheLifetime, resolving, UNTIL_CHANGED } from './lifetimes.js';

class Cache implements OwnerCache {
  readonly entries: unknown[] = [];
  readonly owner: object;
  readonly #ownerState: OwnerState;

  constructor(ownerState: OwnerState) {
    this.owner = ownerState.owner;
    this.#ownerState = ownerState;
  }

  find(nameRecord: NameRecord, from?: object): CacheEntry | undefined {
    const state = this.#ownerState.states?.get(nameRecord);
    const isScoped = state && runtime.scopes && state.cached?.lifetime !== UNTIL_CHANGED;
    const targetState = isScoped ? runtime.scopes!.findInnermostState(state) : state;
    const cached = targetState?.cached;
    if (cached?.cacheVersion !== nameRecord.cacheVersion || cached.from !== from) return undefined;
    limitCacheLifetime(cached.lifetime);
    return cached;
  }

  /** Hides the entries from loggers, as they may be secrets. */
  [INSPECT](): string {
    return 'Cache';
  }
}

/** The property through which an accessor finds its class's cache. */
export interface CachedClass {
  [CACHE]?: OwnerCache;
}

function cacheOf(ownerState: OwnerState): OwnerCache {
  const { owner } = ownerState;
  if (!ownerState.cache) {
    ownerState.cache = new Cache(ownerState);
    if (typeof owner === 'function') tryDefine(owner, CACHE, ownerState.cache);
  }
  return ownerState.cache;
}

/** Allocates the first slot that none of the target's accessors uses. */
export function nextCacheSlot(target: object): number {
  let slot = 0;
  for (let link: object | null = target; link; link = parentOf(link)) {
    slot = Math.max(slot, findOwnerState(link)?.slotCount ?? 0);
  }
  const ownerState = ownerStateOf(target);
  ownerState.slotCount = slot + 1;
  // Create the cache now, so that a subclass's property lookup stops here, before any proxy further up.
  cacheOf(ownerState);
  return slot;
}

/** Whether a reactive library wraps or instruments this object, which must then be read through its properties. */
export function isReactive(owner: object, ownerState: OwnerState): boolean {
  return (
    typeof owner === 'object' &&
    (ownerState.owner !== owner || (Object.isExtensible(owner) && !ownValue(owner, OWNER_STATE)))
  );
}

export function readCachedValue(trackedRead: TrackedRead): boolean {
  const { owner, nameRecord } = trackedRead;
  const { slot, from } = trackedRead.access;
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
  trackedRead.scopeId = cached.scopeId;
  return true;
}

export function cacheValue(
  { nameRecord, access, value, scopeId }: TrackedRead,
  view: View,
  cacheVersion: object,
  lifetime: number,
): void {
  // Do not create state for an instance only to cache a value.
  const ownerState = view.classView ? findOwnerState(view.owner) : ownerStateOf(view.owner);
  if (!ownerState || isReactive(view.owner, ownerState)) return;
  const { entries } = cacheOf(ownerState);
  markAncestorsAsDependencies(view);
  const { slot, from } = access;
  // A deep freeze of the class also freezes this array.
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
  if (targetState) targetState.cached = { from, cacheVersion, lifetime, value, scopeId };
}
