// Every read replays an owner's edits. So an edit that lists items to skip or remove absorbs the edits before it, and a
// program that adds and removes forever keeps one edit.
import { draftOf, type ValueWithSnapshot, type View } from '../core/state/index.js';
import { type Edit, identityOf, type Skip } from '../kinds/collection.js';
import { IdSet } from './id-set.js';

/** The ids of items, or the keys of entries, that one call has listed. What is removed is also skipped. */
interface Listed {
  readonly skipped: readonly unknown[];
  readonly removed: readonly unknown[];
}

interface Compacted extends Edit {
  readonly ids?: { readonly skipped: IdSet; readonly removed: IdSet | undefined };
}

export function matcherOf({ declaration }: View, ids: { has(id: unknown): boolean }): Skip {
  return declaration.kind.name === 'map' ? (_, key) => ids.has(key) : (item) => ids.has(identityOf(item));
}

/** A refresh must find its load's edits again, and a predicate may answer differently at the next read. */
function canAbsorb(view: View, edit: Compacted): boolean {
  return !draftOf(view) && !edit.loadedBy && (!!edit.ids || !edit.skips?.length);
}

/** Returns one edit with the effect of `edit` with these removals, and of the edits just before it. */
export function compacted(view: View, edit: Edit, listed: Listed): Edit {
  const absorbed: Compacted[] = [];
  let { previous } = edit;
  for (; previous && canAbsorb(view, previous); previous = previous.previous) absorbed.push(previous);
  // An earlier compaction has absorbed all that it could, so it can only be the oldest.
  const before = absorbed.at(-1)?.ids;
  const skipped = (before?.skipped ?? new IdSet()).with(listed.skipped);
  const removed = listed.removed.length ? (before?.removed ?? new IdSet()).with(listed.removed) : before?.removed;

  const isMap = view.declaration.kind.name === 'map';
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
    skips: [matcherOf(view, skipped)],
    remove: removed && matcherOf(view, removed),
    ids: { skipped, removed },
  };
  return result;
}
