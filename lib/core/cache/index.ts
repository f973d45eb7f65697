// The cache. Delete it, and every read gives the same result, only more slowly.
//
// Invariant: an entry that carries its accessor's current stamp equals what the rules would give. It holds because
// a value depends only on the records of its name along its chain, on what was read while it was worked out, and on
// the open scopes. A change to such a record renews the stamp, renewing a stamp renews those of its dependents, and
// a value that a scope could alter is kept for that scope alone. A value that depends on anything else is not kept.
import type { Reading, View } from '../state/index.js';
import { FOR_THIS_READ, holdsAtMost, IN_THIS_SCOPE, resolving, UNTIL_CHANGED } from './lifetimes.js';
import { keepEntry, recallEntry } from './map-entries.js';
import { addDependent, follow } from './stamps.js';
import { keepValue, recallValue } from './values.js';

export { FOR_THIS_READ, holdsAtMost, IN_THIS_SCOPE, isCacheable, resolving } from './lifetimes.js';
export { forget, keepListed, outdate, outdateAll } from './stamps.js';
export { type CachedClass, nextPlace } from './values.js';
export { keepWalk, recallWalk } from './walks.js';

/** Fills in a reading from the cache, or else lets `resolve` fill it in and keeps the result. */
export function throughCache(reading: Reading, resolve: (reading: Reading) => View): void {
  const { nameRecord, route } = reading;
  const outer = resolving.current;
  if (outer) addDependent(nameRecord, outer.nameRecord);
  const isWhole = route.place !== undefined || route.from !== undefined;
  if (isWhole && recallValue(reading)) return;
  if (route.key !== undefined && recallEntry(reading, route.key)) return;

  // Taken beforehand, so that a change made while the value is worked out leaves the entry outdated.
  const { stamp } = nameRecord;
  const resolution = (resolving.current = { nameRecord, lifetime: nameRecord.scoped ? IN_THIS_SCOPE : UNTIL_CHANGED });
  let lifetime = FOR_THIS_READ;
  try {
    const view = resolve(reading);
    if (view.base === 'class' && view.declaration.instance === 'options') return;
    ({ lifetime } = resolution);
    if (lifetime === FOR_THIS_READ) return;
    if (outer) follow(view);
    // A plain static can be deleted unannounced, which would leave the member to serve what it gave.
    if (view.plain ?? view.mirrored?.plain) return;
    if (isWhole) keepValue(reading, view, stamp, lifetime);
    // One can also come to hide a property unannounced, and the singular would not notice.
    const isMethod = !view.declaration.property;
    if (route.key !== undefined && isMethod && lifetime === UNTIL_CHANGED) keepEntry(reading, view, route.key, stamp);
  } finally {
    resolving.current = outer;
    holdsAtMost(lifetime);
  }
}
