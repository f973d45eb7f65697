// What lists and maps have in common: edits, item identity and frozen results.
import { copiedFrom } from '../core/rules/index.js';
import { type Batch, stateInScope, type View, type Write } from '../core/state/index.js';
import { onRollback } from '../core/store/index.js';
import { lastWrite } from '../core/write.js';
import { sameItems } from '../support/objects.js';
import { sharedState } from '../support/shared-state.js';
import { COMMON_OPTIONS } from './value.js';

export const COLLECTION_OPTIONS = [...COMMON_OPTIONS, 'singular', 'cumulative'];

/** A Set treats -0 as 0, but `Object.is` does not. */
const NEGATIVE_ZERO = sharedState('-0', {});

/** The key by which items are compared. Each class's copy of an inherited object counts as the same item. */
export function identityOf(item: unknown): unknown {
  return Object.is(item, -0) ? NEGATIVE_ZERO : copiedFrom(item);
}

/** A predicate for the items, or the map entries, to hide. The reader depends on whatever the predicate reads. */
export type Skip = (item: unknown, key?: string, reader?: View) => boolean;

/** One change to a collection. Edits form an immutable linked list, so each addition takes constant time. */
export interface Edit<Item = unknown> extends Write {
  readonly previous: Edit<Item> | undefined;
  readonly appended: readonly Item[];
  readonly prepended?: readonly Item[];
  readonly skips?: readonly Skip[];
  /** Removes items that the owner's earlier edits added. For a map, it tests only the key. */
  readonly remove?: Skip;
  /** Whether this is a class's first assignment, which is also how some compilers emit a static field. */
  readonly isFirstAssignment?: boolean;
}

/** Adds a call's `skip` and `remove` to its edit. */
export type AddRemovals = (edit: Edit) => Edit;

/** An owner's edits, oldest first. */
export function editsOf<Item>(write: Write | undefined): Edit<Item>[] {
  const edits: Edit<Item>[] = [];
  for (let edit = write as Edit<Item> | undefined; edit; edit = edit.previous) edits.push(edit);
  return edits.reverse();
}

/** An edit that replaces the owner's earlier edits and, unless it is a cumulative assignment, the inherited items. */
export function replacement<Item>(view: View, appended: readonly Item[], batch: Batch): Edit<Item> {
  const { property, cumulative } = view.declaration;
  if (batch.direct && cumulative) return { replaces: false, previous: undefined, appended };
  return {
    replaces: true,
    previous: undefined,
    appended,
    isFirstAssignment: batch.direct && property && !lastWrite(view),
  };
}

/** An edit that follows the owner's earlier edits. */
export function nextEdit<Item>(view: View, appended: readonly Item[]): Edit<Item> {
  const previous = lastWrite(view) as Edit<Item> | undefined;
  return { replaces: !!previous?.replaces, previous, appended };
}

export function isSkipped(reader: View, skips: readonly Skip[], item: unknown, key?: string): boolean {
  return skips.some((skip) => skip(item, key, reader));
}

/** Freezes a collection, or reuses the previous one with the same parts, so that dependent defaults stay valid. */
export function freezeOrReuse(view: View, value: object, parts: readonly unknown[]): unknown {
  const state = stateInScope(view, view.scopeId);
  const { collection } = state;
  if (collection && sameItems(collection.parts, parts)) return collection.value;
  if (collection) onRollback(view.nameRecord, () => (state.collection = collection));
  state.collection = { parts, value };
  return Object.freeze(value);
}
