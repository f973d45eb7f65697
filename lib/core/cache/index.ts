// The cache. Delete it, and every read gives the same result, only more slowly.
//
// Invariant: an entry that carries its accessor's current stamp equals what the rules would give. It holds because
// a value depends only on the records of its name along its chain, on what was read while it was worked out, and on
// the open scopes. A change to such a record renews the stamp, renewing a stamp renews those of its dependents, and
// a value that a scope could alter is kept for that scope alone. A value that depends on anything else is not kept.
import { tryDefine } from '../../support/hidden.js';
import { CACHE, MEMORY } from '../../support/keys.js';
import { INSPECT, ownValue, parentOf } from '../../support/objects.js';
import * as memories from '../state/memory.js';
import type { Accessor, Memo, Memory, Reading, View } from '../state/model.js';
import { FOR_THIS_READ, holdsAtMost, IN_THIS_SCOPE, resolving, UNTIL_CHANGED } from './lifetimes.js';
import { runtime, sharedState } from '../state/runtime.js';

/** A long-lived accessor must not keep ever more short-lived ones. */
const MAX_DEPENDENTS = 1000;
const MAX_ENTRIES = 1000;

/** An entry that depends on the scope, that has no place, or whose place another name has taken. */
interface Cached {
  /** The plain static whose getter it was read by, if any. */
  readonly from: object | undefined;
  readonly stamp: object;
  readonly lifetime: number;
  readonly value: unknown;
  readonly depth: number;
}

interface CacheMemo extends Memo {
  cached?: Cached;
  /** Single entries of a map. */
  cachedEntries?: { readonly stamp: object; readonly values: Map<string, unknown> };
  walked?: { readonly stamp: object; readonly view: View };
}

export interface CacheMemory extends Memory {
  memos: Map<Accessor, CacheMemo> | undefined;
  cache?: Cache;
  /** Whether any entry besides the owner's own depends on it. Most instances never are. */
  followed?: boolean;
  /** How many places this owner's declarations and its ancestors' have taken. */
  places?: number;
}

// The same objects, with the fields above.
const memoryOf: (owner: object) => CacheMemory = memories.memoryOf;
const memoryIfAny: (owner: object) => CacheMemory | undefined = memories.memoryIfAny;
const memoIfAny: (owner: object, accessor: Accessor) => CacheMemo | undefined = memories.memoIfAny;
const memoOf: (owner: object, accessor: Accessor) => CacheMemo = memories.memoOf;

/** One owner's entries. */
class Cache {
  /** Pairs of stamp and value, at twice a declaration's `place`. */
  readonly entries: unknown[] = [];

  readonly owner: object;
  readonly #memory: CacheMemory;

  constructor(memory: CacheMemory) {
    this.owner = memory.owner;
    this.#memory = memory;
  }

  /** The current entry that is not among `entries`, if any. */
  find(accessor: Accessor, from?: object): Cached | undefined {
    const memo = this.#memory.memos?.get(accessor);
    const isScoped = memo && runtime.scopes && memo.cached?.lifetime !== UNTIL_CHANGED;
    const home: CacheMemo | undefined = isScoped ? runtime.scopes!.innermost(memo) : memo;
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

function cacheOf(memory: CacheMemory): Cache {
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

/** Outdates every entry for a name, and for all that were worked out from it. */
export function outdate(accessor: Accessor): void {
  accessor.stamp = { key: accessor.key };
  if (!accessor.dependents.size) return;
  const reached = new Set([accessor]);
  for (const each of reached) {
    each.stamp = { key: each.key };
    for (const dependent of each.dependents) reached.add(dependent);
    each.dependents.clear();
  }
}

function addDependent(accessor: Accessor, dependent: Accessor): void {
  if (accessor.dependents.size > MAX_DEPENDENTS) outdate(accessor);
  accessor.dependents.add(dependent);
}

/** Accessors that are named by symbols are held weakly, and cannot be listed. They depend on this one instead. */
const symbols = sharedState<Accessor>('symbols', {
  name: '',
  key: MEMORY,
  scoped: false,
  stamp: { key: MEMORY },
  dependents: new Set(),
});

/** Makes sure that `outdateAll` reaches the entries that an accessor is about to get. */
export function keepListed(accessor: Accessor): void {
  if (typeof accessor.name === 'symbol') addDependent(symbols, accessor);
}

export function outdateAll(): void {
  runtime.accessors.forEach(outdate);
  outdate(symbols);
}

/** Outdates what depends on one owner's record. */
export function forget(owner: object, accessor: Accessor): void {
  const memory = memoryIfAny(owner);
  // The value being worked out has not said yet which owners it follows.
  if (memory?.followed || resolving.current) outdate(accessor);
  else if (memory?.cache) memory.cache.entries.length = 0;
}

/** An object that a reactive library wraps or has rewired must be read through its properties each time. */
function isReactive(owner: object, memory: Memory): boolean {
  return (
    typeof owner === 'object' && (memory.owner !== owner || (Object.isExtensible(owner) && !ownValue(owner, MEMORY)))
  );
}

function recall(reading: Reading): boolean {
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

function followAncestors({ chain, mirrored }: View): void {
  for (let index = chain.length - 1; index > 0; index--) memoryOf(chain[index]!.owner).followed = true;
  if (mirrored) follow(mirrored);
}

function follow(view: View): void {
  memoryOf(view.owner).followed = true;
  followAncestors(view);
}

/** Keeps a class's chain, for where its value cannot be kept: its instances and each new scope ask again. */
export function keepWalk(view: View): void {
  const { owner, accessor, chain } = view;
  if (typeof owner !== 'function') return;
  const memo = memoOf(owner, accessor);
  if (memo.walked?.view.chain === chain) return;
  follow(view);
  memo.walked = { stamp: accessor.stamp, view: { ...view, sources: [] } };
}

export function recallWalk(owner: object, accessor: Accessor): View | undefined {
  const walked = typeof owner === 'function' ? memoIfAny(owner, accessor)?.walked : undefined;
  return walked?.stamp === accessor.stamp && walked.view.owner === owner ? walked.view : undefined;
}

function store({ accessor, route, value, depth }: Reading, view: View, stamp: object, lifetime: number): void {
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
  const home: CacheMemo | undefined =
    runtime.scopes && lifetime !== UNTIL_CHANGED ? runtime.scopes.memoForCache(memo) : memo;
  if (home) home.cached = { from, stamp, lifetime, value, depth };
}

function recallEntry(reading: Reading, key: string): boolean {
  const { owner, accessor } = reading;
  const memory = memoryIfAny(owner);
  const cached = memory?.owner === owner ? memory.memos?.get(accessor)?.cachedEntries : undefined;
  const value = cached?.stamp === accessor.stamp ? cached.values.get(key) : undefined;
  if (value !== undefined) reading.value = value;
  return value !== undefined;
}

/** Keys may come from outside the program, so only so many are kept. */
function storeEntry({ accessor, value }: Reading, view: View, key: string, stamp: object): void {
  if (view.mirrored || value === undefined || isReactive(view.owner, memoryOf(view.owner))) return;
  follow(view);
  const memo = memoOf(view.owner, accessor);
  if (memo.cachedEntries?.stamp !== stamp) memo.cachedEntries = { stamp, values: new Map() };
  if (memo.cachedEntries.values.size < MAX_ENTRIES) memo.cachedEntries.values.set(key, value);
}

/** Fills in a reading from the cache, or else lets `resolve` fill it in and keeps the result. */
export function throughCache(reading: Reading, resolve: (reading: Reading) => View): void {
  const { accessor, route } = reading;
  const outer = resolving.current;
  if (outer) addDependent(accessor, outer.accessor);
  const isWhole = route.place !== undefined || route.from !== undefined;
  if (isWhole && recall(reading)) return;
  if (route.key !== undefined && recallEntry(reading, route.key)) return;

  // Taken beforehand, so that a change made while the value is worked out leaves the entry outdated.
  const { stamp } = accessor;
  const resolution = (resolving.current = { accessor, lifetime: accessor.scoped ? IN_THIS_SCOPE : UNTIL_CHANGED });
  let lifetime = FOR_THIS_READ;
  try {
    const view = resolve(reading);
    if (view.base === 'class' && view.declaration.instance === 'options') return;
    ({ lifetime } = resolution);
    if (lifetime === FOR_THIS_READ) return;
    if (outer) follow(view);
    // A plain static can be deleted unannounced, which would leave the member to serve what it gave.
    if (view.plain ?? view.mirrored?.plain) return;
    if (isWhole) store(reading, view, stamp, lifetime);
    // One can also come to hide a property unannounced, and the singular would not notice.
    const isMethod = !view.declaration.property;
    if (route.key !== undefined && isMethod && lifetime === UNTIL_CHANGED) storeEntry(reading, view, route.key, stamp);
  } finally {
    resolving.current = outer;
    holdsAtMost(lifetime);
  }
}
