import { viewOf } from '../core/chain.js';
import { admit, refusal } from '../core/checks.js';
import { take } from '../core/copies.js';
import { pathOfView } from '../core/labels.js';
import type { Batch, Kind, Original, View } from '../core/model.js';
import { currentValue } from '../core/read.js';
import { inBatch } from '../core/transaction.js';
import { lastWrite, notify, store, viewToWrite } from '../core/write.js';
import { type Edit, editsOf, itemOf, nextEdit, replacement, settle } from './collection.js';
import { valueKind } from './value.js';

function admitItems(view: View, input: unknown, batch?: Batch, offset: () => number = () => 0): readonly unknown[] {
  if (!Array.isArray(input)) throw refusal(pathOfView(view), 'an array', input);
  const admitted = Array.from(input, (item, index) =>
    admit(view, item, () => `${pathOfView(view)}[${offset() + index}]`, batch),
  );
  return Object.freeze(admitted);
}

function countOf(write: Edit | undefined): number {
  return editsOf(write).reduce((count, { appended }) => count + appended.length, 0);
}

function append(view: View, input: unknown, batch: Batch): void {
  const earlier = lastWrite(view) as Edit | undefined;
  // Only an error needs an item's index, and finding it means reading the whole list.
  const offset = (): number => {
    try {
      const { length } = currentValue(viewOf(view.owner, view.accessor)) as unknown[];
      return length - countOf(lastWrite(view) as Edit | undefined) + countOf(earlier);
    } catch {
      // A default that fails must not hide the error that is being worded.
      return countOf(earlier);
    }
  };
  const items = admitItems(view, input, batch, offset);
  store(
    view,
    nextEdit(
      view,
      items.map((item) => itemOf(view, item)),
    ),
    batch,
  );
  notify(view, batch, items);
}

export const listKind: Kind = {
  name: 'list',
  options: [...valueKind.options, 'singular'],

  admit: admitItems,

  write(view, input, batch) {
    const items = admitItems(view, input, batch);
    store(
      view,
      replacement(
        view,
        items.map((item) => itemOf(view, item)),
        batch,
      ),
      batch,
    );
    notify(view, batch, items);
    return settle(view, items, items);
  },

  add: append,

  merge(view, base) {
    // A plain static may be anything.
    const items: unknown[] = [base ?? []].flat();
    for (const source of view.sources.toReversed()) {
      for (const { appended } of editsOf<Original>(source.write)) {
        for (const item of appended) items.push(take(view, source, item));
      }
    }
    return settle(view, items, items);
  },

  singular: (accessor) =>
    function (...items) {
      inBatch((batch) => {
        const view = viewToWrite(this, accessor, batch);
        if (items.length) append(view, items, batch);
      });
    },
};
