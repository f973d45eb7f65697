import { admit, conform, refusal } from '../core/checks.js';
import { changed } from '../core/journal.js';
import { locate, sourcesOf } from '../core/lookup.js';
import type { Cell, Held, Kind, Members, Place, Scope, Slot } from '../core/model.js';
import { isPlainObject } from '../support/objects.js';
import { pathOf, pathOfCell, unwrittenClassOf } from '../core/owner.js';
import { read } from '../core/read.js';
import { inBatch, notify, placeOf, store } from '../core/write.js';
import { DslUsageError, DslValidationError } from '../errors.js';
import { holdItem, ownData, settle } from './collection.js';
import { listKind } from './list.js';
import { take } from './value.js';

type Entry = [key: string, value: unknown];
type Data = Map<string, Held>;

function admitKey(place: Place, input: unknown): string {
  const { cell, declaration } = place.view;
  const where = (): string => `${pathOfCell(cell)} key`;
  const key = conform(place, declaration.key, input, where);
  if (typeof key !== 'string') throw refusal(where(), 'a string', key);
  return key;
}

function admitEntry(place: Place, [input, value]: [unknown, unknown]): Entry {
  const key = admitKey(place, input);
  return [key, admit(place, value, () => `${pathOfCell(place.view.cell)}[${JSON.stringify(key)}]`)];
}

function admitEntries(place: Place, input: unknown): Entry[] {
  if (!isPlainObject(input)) throw refusal(pathOfCell(place.view.cell), 'a plain object', input);
  return Object.entries(input).map((entry) => admitEntry(place, entry));
}

function toObject(entries: Entry[]): Members {
  return Object.setPrototypeOf(Object.fromEntries(entries), null) as Members;
}

function settleEntries(cell: Cell, scope: Scope | undefined, entries: Entry[]): unknown {
  const object = toObject(entries);
  return settle(cell, scope, object, Object.entries(object).flat());
}

function setEntry(place: Place, input: [unknown, unknown]): unknown {
  const [key, value] = admitEntry(place, input);
  const data = ownData<Data>(place, new Map());
  const previous = data.get(key);
  changed(place.view.cell, () => (previous ? data.set(key, previous) : data.delete(key)));
  data.set(key, holdItem(place, value));
  notify(place, key, value);
  return value;
}

function getEntry(receiver: unknown, slot: Slot, key: unknown): unknown {
  const klass = unwrittenClassOf(receiver, slot);
  const owner = (klass && locate(klass, slot).declaration.instance === true ? klass : receiver) as object;
  const view = locate(owner, slot);
  if (view.declaration.key || typeof key !== 'string') {
    try {
      // A schema may rewrite keys, and an entry must be found by the key that it was set with.
      key = admitKey({ owner, view, batch: { hooks: [] } }, key);
    } catch (error) {
      if (typeof key !== 'string' || !(error instanceof DslValidationError)) throw error;
    }
  }
  return read(owner, slot, key as string);
}

export const mapKind: Kind = {
  name: 'map',
  options: [...listKind.options, 'key'],

  admit: (place, input) => Object.freeze(toObject(admitEntries(place, input))),

  write(place, input) {
    const entries = admitEntries(place, input);
    store(place, true, new Map(entries.map(([key, value]) => [key, holdItem(place, value)])));
    for (const entry of entries) notify(place, ...entry);
    return settleEntries(place.view.cell, place.batch.scope, entries);
  },

  merge(view, base = {}) {
    const entries = Object.entries(base as Members);
    for (const layer of sourcesOf(view).layers.toReversed()) {
      for (const [key, held] of layer.view.write!.data as Data) entries.push([key, take(view, layer, held)]);
    }
    return settleEntries(view.cell, view.scope, entries);
  },

  entry(view, key, beneath) {
    for (const layer of sourcesOf(view).layers) {
      const held = (layer.view.write!.data as Data).get(key);
      if (held) return take(view, layer, held);
    }
    return beneath();
  },

  singular: (slot) =>
    function (...args) {
      const { length } = args;
      if (length === 1) return getEntry(this, slot, args[0]);
      if (length === 2) return inBatch((batch) => setEntry(placeOf(this, slot, batch), args as Entry));
      const fix = 'Pass a key to read, and a value too to write.';
      throw new DslUsageError(pathOf(this, slot.name), '1 or 2 arguments', `${length}`, fix);
    },
};
