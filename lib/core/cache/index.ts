// The cache. Without it, every read returns the same result, only more slowly.
//
// Invariant: an entry that has its name's current `cacheVersion` equals what the lookup would return. A value depends
// only on its name's records along its chain, on the accessors read while computing it, and on the open scopes. So: a
// change to such a record replaces the version; that also replaces the versions of its dependents; and a value that a
// scope could alter is cached for that scope alone. A value that depends on anything else is not cached.
import type { TrackedRead, View } from '../state/index.js';
import { addDependent, markAsDependency } from './invalidation.js';
import { FOR_THIS_READ, IN_THIS_SCOPE, limitCacheLifetime, resolving, UNTIL_CHANGED } from './lifetimes.js';
import { cacheEntry, readCachedEntry } from './map-entries.js';
import { cacheValue, readCachedValue } from './values.js';

export { cacheChain, findCachedChain } from './chains.js';
export { invalidate, invalidateAll, invalidateOwner, registerForInvalidateAll } from './invalidation.js';
export { FOR_THIS_READ, IN_THIS_SCOPE, isCacheable, limitCacheLifetime, resolving } from './lifetimes.js';
export { type CachedClass, nextCacheSlot } from './values.js';

/** Fills in a read from the cache. On a miss, calls `resolve` and caches the result. */
export function readThroughCache(trackedRead: TrackedRead, resolve: (trackedRead: TrackedRead) => View): void {
  const { nameRecord, access } = trackedRead;
  const outer = resolving.current;
  if (outer) addDependent(nameRecord, outer.nameRecord);
  const isWhole = access.slot !== undefined || access.from !== undefined;
  if (isWhole && readCachedValue(trackedRead)) return;
  if (access.key !== undefined && readCachedEntry(trackedRead, access.key)) return;

  // Read the version first, so that a change made during `resolve` leaves the new entry invalid.
  const { cacheVersion } = nameRecord;
  const resolution = (resolving.current = { nameRecord, lifetime: nameRecord.scoped ? IN_THIS_SCOPE : UNTIL_CHANGED });
  let lifetime = FOR_THIS_READ;
  try {
    const view = resolve(trackedRead);
    if (view.base === 'class' && view.declaration.instance === 'options') return;
    ({ lifetime } = resolution);
    if (lifetime === FOR_THIS_READ) return;
    if (outer) markAsDependency(view);
    // A plain static can be deleted without notice, and the accessor would then return its stale value.
    if (view.plainStatic ?? view.classView?.plainStatic) return;
    if (isWhole) cacheValue(trackedRead, view, cacheVersion, lifetime);
    // A plain static can also start to hide a property without notice, which a cached entry would miss.
    const isMethod = !view.declaration.property;
    if (access.key !== undefined && isMethod && lifetime === UNTIL_CHANGED)
      cacheEntry(trackedRead, view, access.key, cacheVersion);
  } finally {
    resolving.current = outer;
    limitCacheLifetime(lifetime);
  }
}
