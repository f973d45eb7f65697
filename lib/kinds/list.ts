import { admit, refusal } from '../core/checks.js';
import { changed } from '../core/journal.js';
import { sourcesOf } from '../core/lookup.js';
import type { Held, Kind, Place } from '../core/model.js';
import { pathOfCell } from '../core/owner.js';
import { read } from '../core/read.js';
import { inBatch, notify, placeOf, store } from '../core/write.js';
import { holdItem, ownData, settle } from './collection.js';
import { take, valueKind } from './value.js';

function admitItems(place: Place, input: unknown, offset: () => number = () => 0): readonly unknown[] {
  const { cell } = place.view;
  if (!Array.isArray(input)) throw refusal(pathOfCell(cell), 'an array', input);
  const admitted = Array.from(input, (item, index) =>
    admit(place, item, () => `${pathOfCell(cell)}[${offset() + index}]`),
  );
  return Object.freeze(admitted);
}

function append(place: Place, input: unknown[]): void {
  const { owner, view } = place;
  const { cell } = view;
  const before = (cell.write?.data as Held[] | undefined)?.length ?? 0;
  // Only an error needs an item's index, and finding it means reading the whole list.
  const offset = (): number => {
    const own = (cell.write?.data as Held[] | undefined)?.length ?? 0;
    try {
      return (read(owner, cell.slot, undefined, true) as unknown[]).length - own + before;
    } catch {
      // A default that fails must not hide the error that is being worded.
      return before;
    }
  };
  const items = admitItems(place, input, offset);
  const data = ownData<Held[]>(place, []);
  const { length } = data;
  changed(cell, () => (data.length = length));
  for (const item of items) data.push(holdItem(place, item));
  notify(place, items);
}

export const listKind: Kind = {
  name: 'list',
  options: [...valueKind.options, 'singular'],

  admit: admitItems,

  write(place, input) {
    const items = admitItems(place, input);
    const data = items.map((item) => holdItem(place, item));
    store(place, true, data);
    notify(place, items);
    return settle(place.view.cell, place.batch.scope, items, items);
  },

  merge(view, base = []) {
    const items = [...(base as unknown[])];
    for (const layer of sourcesOf(view).layers.toReversed()) {
      for (const held of layer.view.write!.data as Held[]) items.push(take(view, layer, held));
    }
    return settle(view.cell, view.scope, items, items);
  },

  singular: (slot) =>
    function (...items) {
      inBatch((batch) => {
        const place = placeOf(this, slot, batch);
        if (items.length) append(place, items);
      });
    },
};
