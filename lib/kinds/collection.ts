// What lists and maps have in common.
import { copiedFrom } from '../core/rules/index.js';
import { type Batch, stateAtDepth, type View, type Write } from '../core/state/index.js';
import { onRollback } from '../core/store/index.js';
import { lastWrite } from '../core/write.js';
import { sameItems } from '../support/objects.js';
import { COMMON_OPTIONS } from './value.js';

export const COLLECTION_OPTIONS = [...COMMON_OPTIONS, 'singular', 'cumulative'];

/** A Set would take -0 for 0. */
const NEGATIVE_ZERO = {};

/** What to put in a Set to compare items. Each class has its own copy of an inherited object, and all are one item. */
export function identityOf(item: unknown): unknown {
  return Object.is(item, -0) ? NEGATIVE_ZERO : copiedFrom(item);
}

/** Whether to hide an inherited item, or the value under a key. */
export type Skip = (item: unknown, key?: string) => boolean;

/** One change to a collection. It links to the owner's earlier ones, so n additions cost n steps and alter nothing. */
export interface Edit<Item = unknown> extends Write {
  readonly previous: Edit<Item> | undefined;
  readonly appended: readonly Item[];
  readonly prepended?: readonly Item[];
  readonly skips?: readonly Skip[];
  /** Takes items out of the owner's earlier edits. For a map, it goes by the key alone. */
  readonly remove?: Skip;
  /** Whether it is a class's first assignment, which is also what some compilers make of a static field. */
  readonly isFirstAssignment?: boolean;
}

export type Removals = Pick<Edit, 'skips' | 'remove'>;

/** An owner's edits, oldest first. */
export function editsOf<Item>(write: Write | undefined): Edit<Item>[] {
  const edits: Edit<Item>[] = [];
  for (let edit = write as Edit<Item> | undefined; edit; edit = edit.previous) edits.push(edit);
  return edits.reverse();
}

/** An edit that takes the place of the owner's others and, unless it is a cumulative assignment, of all it inherits. */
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

/** An edit that comes after all that the owner has made. */
export function nextEdit<Item>(view: View, appended: readonly Item[]): Edit<Item> {
  const previous = lastWrite(view) as Edit<Item> | undefined;
  return { replaces: !!previous?.replaces, previous, appended };
}

export function isSkipped(skips: readonly Skip[], item: unknown, key?: string): boolean {
  return skips.some((skip) => skip(item, key));
}

/** Freezes a collection, or gives the last one if it had the same parts, so defaults that read it stay valid. */
export function freezeOrReuse(view: View, value: object, parts: readonly unknown[]): unknown {
  const state = stateAtDepth(view, view.depth);
  const { collection } = state;
  if (collection && sameItems(collection.parts, parts)) return collection.value;
  if (collection) onRollback(view.nameRecord, () => (state.collection = collection));
  state.collection = { parts, value };
  return Object.freeze(value);
}
