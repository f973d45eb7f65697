// Every read replays an owner's edits. So an edit that skips or removes absorbs the edits before it, and a program that
// adds and removes forever keeps one edit.
import { draftOf, type ValueWithSnapshot, type View } from '../core/state/index.js';
import { type Edit, identityOf, type Skip } from '../kinds/collection.js';
import { IdSet } from './id-set.js';
import { matchesAny, type PredicateChain, withPredicate } from './predicate-chain.js';

interface Removals {
  /** The ids of the items, or the keys of the entries, that one call has listed. What is removed is also skipped. */
  readonly skipped: readonly unknown[];
  /** With a predicate, those that it has matched. */
  readonly removed: readonly unknown[];
  readonly predicate?: Skip;
}

interface Compacted extends Edit {
  readonly merged?: { readonly skipped: IdSet; readonly removed?: IdSet; readonly predicates?: PredicateChain };
}

export function matcherOf({ declaration }: View, ids: { has(id: unknown): boolean }): Skip {
  return declaration.kind.name === 'map' ? (_, key) => ids.has(key) : (item) => ids.has(identityOf(item));
}

/** A refresh must find its load's edits again, and an unmerged predicate may answer differently at the next read. */
function canAbsorb(view: View, edit: Compacted): boolean {
  return !draftOf(view) && !edit.loadedBy && (!!edit.merged || !edit.skips?.length);
}

/** Returns one edit with the effect of `edit` with these removals, and of the edits just before it. */
export function compacted(view: View, edit: Edit, { predicate, ...listed }: Removals): Edit {
  const absorbed: Compacted[] = [];
  let { previous } = edit;
  for (; previous && canAbsorb(view, previous); previous = previous.previous) absorbed.push(previous);
  // An earlier compaction has absorbed all that it could, so it can only be the oldest.
  const before = absorbed.at(-1)?.merged;
  const isMap = view.declaration.kind.name === 'map';
  const skipped = (before?.skipped ?? new IdSet()).with(listed.skipped);
  // A list's predicate also tests the edits that could not be absorbed, while a map removes the keys that it matched.
  const isListed = listed.removed.length > 0 && (isMap || !predicate);
  const removed = isListed ? (before?.removed ?? new IdSet()).with(listed.removed) : before?.removed;
  const predicates = predicate ? withPredicate(before?.predicates, predicate) : before?.predicates;
  const tests: Skip[] = predicates ? [(...args) => matchesAny(predicates, ...args)] : [];
  const removes = [...(removed ? [matcherOf(view, removed)] : []), ...(isMap ? [] : tests)];

  const gone = new Set(listed.removed);
  const stays = (item: unknown): boolean =>
    !gone.has(isMap ? (item as [string, ValueWithSnapshot])[0] : identityOf((item as ValueWithSnapshot).value));
  const prepended = [...(edit.prepended ?? []), ...absorbed.flatMap((each) => each.prepended ?? []).filter(stays)];
  const earlier = absorbed.reverse().flatMap((each) => each.appended);
  const appended = [...earlier.filter(stays), ...edit.appended];
  const result: Compacted = {
    replaces: edit.replaces,
    previous,
    prepended,
    appended: isMap ? [...new Map(appended as [string, ValueWithSnapshot][])] : appended,
    skips: [matcherOf(view, skipped), ...tests],
    remove: removes.length ? (...args) => removes.some((test) => test(...args)) : undefined,
    merged: { skipped, removed, predicates },
  };
  return result;
}
