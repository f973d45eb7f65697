// The predicates of many `remove` calls. Each must stay, for what a parent adds later. But a predicate that reads no
// accessor always gives one answer for an item, so a read runs only those that are new to that item.
import { runtime, type View } from '../core/state/index.js';
import type { Skip } from '../kinds/collection.js';
import { isObject } from '../support/objects.js';

/** Items may come from outside the program, and only objects can be held weakly. */
const MAX_PRIMITIVES = 100_000;

type Verdict = { readonly item: unknown; readonly key: string | undefined; readonly isMatch: boolean };

/** A persistent linked list, newest first. */
export interface PredicateChain {
  readonly test: Skip;
  readonly earlier: PredicateChain | undefined;
  /** What this predicate and all earlier ones have answered together. */
  verdicts?: { readonly objects: WeakMap<object, Verdict>; readonly primitives: Map<unknown, Verdict> };
}

export function withPredicate(earlier: PredicateChain | undefined, test: Skip): PredicateChain {
  // The two newest links' verdicts are enough, and keep the memory in proportion to the items.
  if (earlier?.earlier) earlier.earlier.verdicts = undefined;
  return { test, earlier };
}

export function matchesAny(chain: PredicateChain, item: unknown, key?: string, reader?: View): boolean {
  const untested: Skip[] = [];
  let known: Verdict | undefined;
  for (let link: PredicateChain | undefined = chain; link && !known; link = link.earlier) {
    const found = isObject(item) ? link.verdicts?.objects.get(item) : link.verdicts?.primitives.get(key ?? item);
    if (found && Object.is(found.item, item) && found.key === key) known = found;
    else untested.push(link.test);
  }
  const { reads } = runtime;
  const isMatch = known?.isMatch || untested.reverse().some((test) => test(item, key, reader));
  if (!untested.length || runtime.reads !== reads) return isMatch;
  const { objects, primitives } = (chain.verdicts ??= { objects: new WeakMap(), primitives: new Map() });
  if (isObject(item)) objects.set(item, { item, key, isMatch });
  else if (primitives.size < MAX_PRIMITIVES) primitives.set(key ?? item, { item, key, isMatch });
  return isMatch;
}
