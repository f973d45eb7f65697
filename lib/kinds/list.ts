import { currentValue } from '../core/read.js';
import { coerce, readStored, rejectionError, withSnapshot } from '../core/rules/index.js';
import { type Batch, type Kind, pathOfView, type ValueWithSnapshot, type View } from '../core/state/index.js';
import { inBatch, viewOf } from '../core/store/index.js';
import { lastWrite, notify, store, viewToWrite } from '../core/write.js';
import { usageError } from '../support/error-factories.js';
import { reversed } from '../support/objects.js';
import {
  COLLECTION_OPTIONS,
  editsOf,
  freezeOrReuse,
  identityOf,
  isSkipped,
  nextEdit,
  replacement,
} from './collection.js';
import type { Edit } from './collection.js';

/** A sparse array can claim any length at no cost. */
const MAX_SPARSE_LENGTH = 1_000_000;

export function coerceItems(
  view: View,
  input: unknown,
  batch?: Batch,
  offset: () => number = () => 0,
): readonly unknown[] {
  if (!Array.isArray(input))
    throw rejectionError(view, pathOfView(view), 'an array', input, 'Write [item] for one, or [...items] for a Set.');
  if (input.length > MAX_SPARSE_LENGTH && input.findIndex((_, index) => !(index in input)) >= 0) {
    const fix = 'Write items.flat(0) to drop the holes.';
    throw usageError(pathOfView(view), 'at most 1,000,000 places in an array with holes', 'more', fix);
  }
  const coerced = Array.from(input, (item, index) =>
    coerce(view, item, () => `${pathOfView(view)}[${offset() + index}]`, batch),
  );
  return Object.freeze(coerced);
}

export function withSnapshots(view: View, items: readonly unknown[]): ValueWithSnapshot[] {
  return items.map((item) => withSnapshot(view, item));
}

function withoutRepeats({ declaration }: View, items: readonly unknown[]): readonly unknown[] {
  if (!declaration.unique) return items;
  const seen = new Set<unknown>();
  return items.filter((item) => !seen.has(identityOf(item)) && seen.add(identityOf(item)));
}

function freezeItems(view: View, all: readonly unknown[]): unknown {
  const items = withoutRepeats(view, all);
  return freezeOrReuse(view, items, items);
}

function countOf(write: Edit | undefined): number {
  return editsOf(write).reduce((count, { appended }) => count + appended.length, 0);
}

function append(view: View, input: unknown, batch: Batch): void {
  const earlier = lastWrite(view) as Edit | undefined;
  // Computed lazily: only an error needs an item's index, and finding it means reading the whole list.
  const offset = (): number => {
    try {
      const { length } = currentValue(viewOf(view.owner, view.nameRecord)) as unknown[];
      return length - countOf(lastWrite(view) as Edit | undefined) + countOf(earlier);
    } catch {
      // A failing default must not hide the error that is being built.
      return countOf(earlier);
    }
  };
  const items = coerceItems(view, input, batch, offset);
  store(view, nextEdit(view, withSnapshots(view, items)), batch);
  notify(view, batch, items);
}

export const listKind: Kind = {
  name: 'list',
  isCollection: true,
  options: [...COLLECTION_OPTIONS, 'unique'],

  coerce: (view, input) => Object.freeze(withoutRepeats(view, coerceItems(view, input))),

  write(view, input, batch) {
    const items = coerceItems(view, input, batch);
    store(view, replacement(view, withSnapshots(view, items), batch), batch);
    notify(view, batch, items);
    return freezeItems(view, items);
  },

  add: append,

  merge(view, base) {
    // The base may be a plain static of any type.
    let items: unknown[] = [base ?? []].flat();
    for (const source of reversed(view.sources)) {
      const edits = editsOf<ValueWithSnapshot>(source.write);
      const skips = edits.flatMap((edit) => edit.skips ?? []);
      const readItems = (snapshots: readonly ValueWithSnapshot[] = []): unknown[] =>
        snapshots.map((item) => readStored(view, source, item));
      let [prepended, appended]: [unknown[][], unknown[][]] = [[], []];
      for (const edit of edits) {
        const { remove } = edit;
        if (remove) {
          prepended = [
            reversed(prepended)
              .flat()
              .filter((item) => !remove(item, undefined, view)),
          ];
          appended = [appended.flat().filter((item) => !remove(item, undefined, view))];
        }
        prepended.push(readItems(edit.prepended));
        appended.push(readItems(edit.appended));
      }
      items = [...reversed(prepended), items.filter((item) => !isSkipped(view, skips, item)), ...appended].flat();
    }
    return freezeItems(view, items);
  },

  createSingular: (nameRecord) =>
    function (...items) {
      inBatch((batch) => {
        const view = viewToWrite(this, nameRecord, batch);
        if (items.length) append(view, items, batch);
      });
    },
};
