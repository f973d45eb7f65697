// The `skip` and `remove` changes of `dslEdit`.
import { untracked } from '../core/defaults/index.js';
import { trace } from '../core/lookup.js';
import { currentValue } from '../core/read.js';
import { isDeclaredScoped, isSecret } from '../core/rules/index.js';
import { pathOfView, runtime, type View } from '../core/state/index.js';
import { viewOf } from '../core/store/index.js';
import { lastWrite } from '../core/write.js';
import type { DslUsageError } from '../errors.js';
import { type AddRemovals, editsOf, identityOf, type Skip } from '../kinds/collection.js';
import { storedKey } from '../kinds/map.js';
import { usageError } from '../support/error-factories.js';
import { isObject } from '../support/objects.js';
import type { AnyRecord, Callback } from '../support/types.js';
import { clip, describe, describeType, listOf, suggest } from '../support/wording.js';
import { compacted, matcherOf } from './compaction.js';
import { knownItemsOf, predicateOf } from './predicates.js';

/** Up to this many predicates cost little, so each runs again at every uncached read. */
const FEW_PREDICATES = 8;

const isMap = (view: View): boolean => view.declaration.kind.name === 'map';

/** The key by which a listed item or map key is compared. */
const idOf = (view: View, listed: unknown): unknown => (isMap(view) ? storedKey(view, listed) : identityOf(listed));

function listedIn(view: View, change: 'skip' | 'remove', given: unknown): unknown[] {
  if (given === undefined || typeof given === 'function') return [];
  const hasKeys = isMap(view);
  if (!Array.isArray(given) || (hasKeys && Object.values(given).some((key) => typeof key !== 'string'))) {
    const expected = `${change} to be an array of ${hasKeys ? 'keys' : 'items'}`;
    const fix = `Write ${change}: [${hasKeys ? "'key'" : 'item'}], or give a predicate.`;
    throw usageError(pathOfView(view), expected, describeType(given), fix);
  }
  return Object.values(given).map((listed) => idOf(view, listed));
}

/** The entries that the edit applies to. An edit of an unscoped accessor is permanent, so it ignores an override. */
function entriesOf(view: View): [string, unknown][] {
  const { sources } = trace(viewOf(view.owner, view.nameRecord));
  const isOverridden = !isDeclaredScoped(view) && sources.some(({ write }) => write.scopeId);
  return Object.entries((isOverridden ? untracked(() => currentValue(view)) : currentValue(view)) ?? []);
}

/** What a user would call an item: its text, or the `name` of a function or an object. */
function nameOf(item: unknown): string | undefined {
  const name = isObject(item) ? (item as AnyRecord).name : item;
  return typeof name === 'string' && name ? name : undefined;
}

/** The names that an error may show. */
function namesOf(view: View, items: unknown[]): string[] {
  return isSecret(view) ? [] : items.flatMap((item) => nameOf(item) ?? []);
}

function notFound(view: View, listed: unknown, present: unknown[]): DslUsageError {
  const expected = `${isMap(view) ? 'a key' : 'an item'} to remove that is in the collection`;
  const error = (got: string, fix: string): DslUsageError =>
    usageError(pathOfView(view), expected, `${got}, which is not`, fix);
  const advice = 'Pass one that you read from the collection, or give a predicate.';
  const [name] = namesOf(view, [listed]);
  if (name === undefined) return error((isSecret(view) ? describeType : describe)(listed), advice);
  const [got, names] = [`"${clip(name)}"`, namesOf(view, present)];
  if (names.includes(name)) return error(got, `Another item has that name. ${advice}`);
  return error(got, names.length ? suggest(name, names) : advice);
}

function assertPresent(view: View, given: unknown, entries: [string, unknown][], matches: Skip): void {
  const present = entries.map(([key, item]) => (isMap(view) ? key : item));
  if (typeof given !== 'function') {
    const ids = new Set(present.map(identityOf));
    for (const listed of Object.values(given as unknown[]))
      if (!ids.has(idOf(view, listed))) throw notFound(view, listed, present);
  } else if (!entries.some(([key, item]) => matches(item, key))) {
    const names = namesOf(view, present);
    const fix = names.length
      ? `The collection has ${listOf(names)}.`
      : 'Correct it, or use skip, which may match nothing.';
    throw usageError(pathOfView(view), 'the predicate of remove to match an item', 'no match', fix);
  }
}

/** Checks the removals of one call, and returns a function that adds them to its edit, if it has any. */
export function removalsIn(view: View, { skip, remove }: AnyRecord): AddRemovals | undefined {
  if (skip === undefined && remove === undefined) return undefined;
  const [skipped, removed] = [listedIn(view, 'skip', skip), listedIn(view, 'remove', remove)];
  const skips = typeof skip === 'function' ? [predicateOf(view, 'skip', skip as Callback, knownItemsOf(view))] : [];
  const entries = remove === undefined ? [] : entriesOf(view);
  const items = entries.map(([, item]) => item);
  const predicate = typeof remove === 'function' ? predicateOf(view, 'remove', remove as Callback, items) : undefined;
  const matches = predicate ?? matcherOf(view, new Set(removed));
  if (remove !== undefined) assertPresent(view, remove, entries, matches);
  const matchedIds = (): unknown[] =>
    entries.filter(([key, item]) => matches(item, key)).map(([key, item]) => (isMap(view) ? key : identityOf(item)));

  if (!skips.length && !predicate)
    return (edit) => compacted(view, edit, { skipped: [...skipped, ...removed], removed });
  const isMany = !skips.length && editsOf(lastWrite(view)).filter((edit) => edit.skips).length >= FEW_PREDICATES;
  const { reads } = runtime;
  const matched = isMany || isMap(view) ? matchedIds() : [];
  // A predicate that has read an accessor may bring an item back, so that item must stay in its edit.
  if (isMany && runtime.reads === reads)
    return (edit) => compacted(view, edit, { skipped, removed: matched, predicate });
  if (skipped.length) skips.push(matcherOf(view, new Set(skipped)));
  if (remove === undefined) return (edit) => ({ ...edit, skips });
  const removesOwn = isMap(view) ? matcherOf(view, new Set(matched)) : matches;
  return (edit) => ({ ...edit, skips: [...skips, matches], remove: removesOwn });
}
