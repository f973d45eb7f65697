// The cache. Delete it, and every read gives the same result, only more slowly.
//
// Invariant: an entry that carries its accessor's current stamp equals what the rules would give. It holds because
// a value depends only on the records of its name along its chain, on what was read while it was worked out, and on
// the open scopes. A change to such a record renews the stamp, renewing a stamp renews those of its dependents, and
// a value that a scope could alter is kept for that scope alone. A value that depends on anything else is not kept.
import type { TrackedRead, View } from '../state/index.js';
import { addDependent, markAsDependency } from './invalidation.js';
import { FOR_THIS_READ, IN_THIS_SCOPE, limitCacheLifetime, resolving, UNTIL_CHANGED } from './lifetimes.js';
import { cacheEntry, readCachedEntry } from './map-entries.js';
import { cacheValue, readCachedValue } from './values.js';

export { cacheChain, findCachedChain } from './chains.js';
export { invalidate, invalidateAll, invalidateOwner, registerForInvalidateAll } from './invalidation.js';
export { FOR_THIS_READ, IN_THIS_SCOPE, isCacheable, limitCacheLifetime, resolving } from './lifetimes.js';
export { type CachedClass, nextCacheSlot } from './values.js';

/** Fills in a reading from the cache, or else lets `resolve` fill it in and keeps the result. */
export function readThroughCache(trackedRead: TrackedRead, resolve: (trackedRead: TrackedRead) => View): void {
  const { nameRecord, route } = trackedRead;
  const outer = resolving.current;
  if (outer) addDependent(nameRecord, outer.nameRecord);
  const isWhole = route.slot !== undefined || route.from !== undefined;
  if (isWhole && readCachedValue(trackedRead)) return;
  if (route.key !== undefined && readCachedEntry(trackedRead, route.key)) return;

  // Taken beforehand, so that a change made while the value is worked out leaves the entry outdated.
  const { cacheVersion } = nameRecord;
  const resolution = (resolving.current = { nameRecord, lifetime: nameRecord.scoped ? IN_THIS_SCOPE : UNTIL_CHANGED });
  let lifetime = FOR_THIS_READ;
  try {
    const view = resolve(trackedRead);
    if (view.base === 'class' && view.declaration.instance === 'options') return;
    ({ lifetime } = resolution);
    if (lifetime === FOR_THIS_READ) return;
    if (outer) markAsDependency(view);
    // A plain static can be deleted unannounced, which would leave the member to serve what it gave.
    if (view.plainStatic ?? view.mirrored?.plainStatic) return;
    if (isWhole) cacheValue(trackedRead, view, cacheVersion, lifetime);
    // One can also come to hide a property unannounced, and the singular would not notice.
    const isMethod = !view.declaration.property;
    if (route.key !== undefined && isMethod && lifetime === UNTIL_CHANGED)
      cacheEntry(trackedRead, view, route.key, cacheVersion);
  } finally {
    resolving.current = outer;
    limitCacheLifetime(lifetime);
  }
}
