// Caches single entries of a map.
import { findOwnerState, ownerStateOf, settingStateOf, type TrackedRead, type View } from '../state/index.js';
import { markAsDependency } from './invalidation.js';
import { isReactive } from './values.js';

const MAX_ENTRIES = 1000;

export function readCachedEntry(trackedRead: TrackedRead, key: string): boolean {
  const { owner, nameRecord } = trackedRead;
  const ownerState = findOwnerState(owner);
  const cached = ownerState?.owner === owner ? ownerState.states?.get(nameRecord)?.cachedEntries : undefined;
  const value = cached?.cacheVersion === nameRecord.cacheVersion ? cached.values.get(key) : undefined;
  if (value !== undefined) trackedRead.value = value;
  return value !== undefined;
}

/** Keys may come from outside the program, so the number of cached entries is bounded. */
export function cacheEntry({ nameRecord, value }: TrackedRead, view: View, key: string, cacheVersion: object): void {
  if (view.classView || value === undefined || isReactive(view.owner, ownerStateOf(view.owner))) return;
  markAsDependency(view);
  const state = settingStateOf(view.owner, nameRecord);
  if (state.cachedEntries?.cacheVersion !== cacheVersion) state.cachedEntries = { cacheVersion, values: new Map() };
  if (state.cachedEntries.values.size < MAX_ENTRIES) state.cachedEntries.values.set(key, value);
}
