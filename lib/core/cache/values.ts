// The cache of whole values.
import { tryDefine } from '../../support/hidden.js';
import { CACHE, MEMORY } from '../../support/keys.js';
import { INSPECT, ownValue, parentOf } from '../../support/objects.js';
import {
  type Accessor,
  memoOf,
  type Memory,
  memoryIfAny,
  memoryOf,
  type Reading,
  runtime,
  type View,
} from '../state/index.js';
import { holdsAtMost, resolving, UNTIL_CHANGED } from './lifetimes.js';
import { followAncestors } from './stamps.js';
import { keepWalk } from './walks.js';

declare module '../state/model.js' {
  interface Memory {
    cache?: Cache;
    /** How many places this owner's declarations and its ancestors' have taken. */
    places?: number;
  }
  interface Memo {
    cached?: Cached;
  }
}

/** An entry that depends on the scope, that has no place, or whose place another name has taken. */
interface Cached {
  /** The plain static whose getter it was read by, if any. */
  readonly from: object | undefined;
  readonly stamp: object;
  readonly lifetime: number;
  readonly value: unknown;
  readonly depth: number;
}

/** One owner's entries. */
class Cache {
  /** Pairs of stamp and value, at twice a declaration's `place`. */
  readonly entries: unknown[] = [];

  readonly owner: object;
  readonly #memory: Memory;

  constructor(memory: Memory) {
    this.owner = memory.owner;
    this.#memory = memory;
  }

  /** The current entry that is not among `entries`, if any. */
  find(accessor: Accessor, from?: object): Cached | undefined {
    const memo = this.#memory.memos?.get(accessor);
    const isScoped = memo && runtime.scopes && memo.cached?.lifetime !== UNTIL_CHANGED;
    const home = isScoped ? runtime.scopes!.innermost(memo) : memo;
    const cached = home?.cached;
    if (cached?.stamp !== accessor.stamp || cached.from !== from) return undefined;
    holdsAtMost(cached.lifetime);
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

function cacheOf(memory: Memory): Cache {
  const { owner } = memory;
  if (!memory.cache) {
    memory.cache = new Cache(memory);
    if (typeof owner === 'function') tryDefine(owner, CACHE, memory.cache);
  }
  return memory.cache;
}

/** Takes the first place that no accessor of the target has. */
export function nextPlace(target: object): number {
  let place = 0;
  for (let link: object | null = target; link; link = parentOf(link)) {
    place = Math.max(place, memoryIfAny(link)?.places ?? 0);
  }
  const memory = memoryOf(target);
  memory.places = place + 1;
  // A subclass's search for a cache ends here, short of any proxy further up.
  cacheOf(memory);
  return place;
}

/** An object that a reactive library wraps or has rewired must be read through its properties each time. */
export function isReactive(owner: object, memory: Memory): boolean {
  return (
    typeof owner === 'object' && (memory.owner !== owner || (Object.isExtensible(owner) && !ownValue(owner, MEMORY)))
  );
}

export function recallValue(reading: Reading): boolean {
  const { owner, accessor } = reading;
  const { place, from } = reading.route;
  const memory = memoryIfAny(owner);
  if (!memory?.cache || (typeof owner === 'object' && memory.owner !== owner)) return false;
  if (resolving.current) memory.followed = true;
  const { entries } = memory.cache;
  if (place !== undefined && entries[2 * place] === accessor.stamp) {
    reading.value = entries[2 * place + 1];
    return true;
  }
  const cached = memory.cache.find(accessor, from);
  if (!cached) return false;
  reading.value = cached.value;
  reading.depth = cached.depth;
  return true;
}

export function keepValue(
  { accessor, route, value, depth }: Reading,
  view: View,
  stamp: object,
  lifetime: number,
): void {
  // An instance that has no memory is not given one for the cache's sake.
  const memory = view.mirrored ? memoryIfAny(view.owner) : memoryOf(view.owner);
  if (!memory || isReactive(view.owner, memory)) return;
  const { entries } = cacheOf(memory);
  followAncestors(view);
  const { place, from } = route;
  // A deep freeze of a class reaches its entries.
  if (place !== undefined && lifetime === UNTIL_CHANGED && Object.isExtensible(entries)) {
    const occupant = entries[2 * place] as Accessor['stamp'] | undefined;
    if (!occupant || occupant.key === accessor.key) {
      entries[2 * place] = stamp;
      entries[2 * place + 1] = value;
      return;
    }
  }
  memory.followed = true;
  if (stamp === accessor.stamp) keepWalk(view);
  const memo = memoOf(view.owner, accessor);
  if (memo.cached?.lifetime === UNTIL_CHANGED) memo.cached = undefined;
  const home = runtime.scopes && lifetime !== UNTIL_CHANGED ? runtime.scopes.memoForCache(memo) : memo;
  if (home) home.cached = { from, stamp, lifetime, value, depth };
}
