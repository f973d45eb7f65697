import { viewOf } from '../core/chain.js';
import { admit, conform, refusal } from '../core/checks.js';
import { take } from '../core/copies.js';
import { pathOf, pathOfView } from '../core/labels.js';
import type { Accessor, Batch, Kind, Original, View, Write } from '../core/model.js';
import { read } from '../core/read.js';
import { inBatch } from '../core/transaction.js';
import { notify, store, viewToWrite } from '../core/write.js';
import { DslUsageError, DslValidationError } from '../errors.js';
import { isPlainObject } from '../support/objects.js';
import type { Members } from '../support/types.js';
import { type Edit, editsOf, itemOf, nextEdit, replacement, settle } from './collection.js';
import { listKind } from './list.js';

type Entry<Value = unknown> = readonly [key: string, value: Value];

interface MapEdit extends Edit<Entry<Original>> {
  /** This edit and the earlier ones, summed up. The next edit takes it over, and it is made again if needed. */
  index?: { readonly entries: Map<string, Original>; edits: number };
}

function indexOf(write: Write): NonNullable<MapEdit['index']> {
  const edit = write as MapEdit;
  if (!edit.index) {
    const edits = editsOf<Entry<Original>>(edit);
    edit.index = { entries: new Map(edits.flatMap(({ appended }) => appended)), edits: edits.length };
  }
  return edit.index;
}

/** Gives a new edit its index. Once most edits have been overwritten, one that sums them up takes their place. */
function indexed(edit: MapEdit): MapEdit {
  const previous: MapEdit | undefined = edit.previous;
  if (!previous) return edit;
  const index = indexOf(previous);
  previous.index = undefined;
  for (const [key, item] of edit.appended) index.entries.set(key, item);
  if (++index.edits < 2 * index.entries.size + 100) return { ...edit, index };
  return { replaces: edit.replaces, previous: undefined, appended: [...index.entries] };
}

function admitKey(view: View, input: unknown): string {
  const where = (): string => `${pathOfView(view)} key`;
  const key = conform(view, view.declaration.key, input, where);
  if (typeof key !== 'string') throw refusal(where(), 'a string', key);
  return key;
}

function admitEntry(view: View, [input, value]: readonly unknown[], batch?: Batch): Entry {
  const key = admitKey(view, input);
  return [key, admit(view, value, () => `${pathOfView(view)}[${JSON.stringify(key)}]`, batch)];
}

function admitEntries(view: View, input: unknown, batch?: Batch): Entry[] {
  if (!isPlainObject(input)) throw refusal(pathOfView(view), 'a plain object', input);
  return Object.entries(input).map((entry) => admitEntry(view, entry, batch));
}

function itemsOf(view: View, entries: readonly Entry[]): Entry<Original>[] {
  return entries.map(([key, value]) => [key, itemOf(view, value)]);
}

function toObject(entries: Iterable<Entry>): Members {
  const object = Object.create(null) as Members;
  for (const [key, value] of entries) object[key] = value;
  return object;
}

function settleEntries(view: View, entries: Iterable<Entry>): unknown {
  const object = toObject(entries);
  return settle(view, object, [...Object.keys(object), ...Object.values(object)]);
}

function setEntries(view: View, entries: readonly Entry[], batch: Batch): void {
  store(view, indexed(nextEdit(view, itemsOf(view, entries))), batch);
  for (const entry of entries) notify(view, batch, ...entry);
}

function setEntry(view: View, input: unknown[], batch: Batch): unknown {
  const entry = admitEntry(view, input, batch);
  setEntries(view, [entry], batch);
  return entry[1];
}

function getEntry(owner: unknown, accessor: Accessor, key: unknown): unknown {
  const view = viewOf(owner, accessor);
  if (view.declaration.key || typeof key !== 'string') {
    try {
      // A schema may rewrite keys, and an entry must be found by the key that it was set with.
      key = admitKey(view, key);
    } catch (error) {
      if (typeof key !== 'string' || !(error instanceof DslValidationError)) throw error;
    }
  }
  return read(owner, accessor, { key: key as string });
}

export const mapKind: Kind = {
  name: 'map',
  options: [...listKind.options, 'key'],

  admit: (view, input) => Object.freeze(toObject(admitEntries(view, input))),

  write(view, input, batch) {
    const entries = admitEntries(view, input, batch);
    store(view, replacement(view, itemsOf(view, entries), batch), batch);
    for (const entry of entries) notify(view, batch, ...entry);
    return settleEntries(view, entries);
  },

  add: (view, input, batch) => setEntries(view, admitEntries(view, input, batch), batch),

  merge(view, base) {
    const entries: Entry[] = Object.entries(base ?? {});
    for (const source of view.sources.toReversed()) {
      for (const [key, item] of indexOf(source.write).entries) entries.push([key, take(view, source, item)]);
    }
    return settleEntries(view, entries);
  },

  entry(view, key, base) {
    for (const source of view.sources) {
      const item = indexOf(source.write).entries.get(key);
      if (item) return toObject([[key, take(view, source, item)]]);
    }
    const entries = (base() ?? {}) as Members;
    return toObject(Object.hasOwn(entries, key) ? [[key, entries[key]]] : []);
  },

  singular: (accessor) =>
    function (...args) {
      const { length } = args;
      if (length === 1) return getEntry(this, accessor, args[0]);
      if (length === 2) return inBatch((batch) => setEntry(viewToWrite(this, accessor, batch), args, batch));
      const fix = 'Pass (key) to read, or (key, value) to write.';
      throw new DslUsageError(pathOf(this, accessor.name), '1 or 2 arguments', `${length}`, fix);
    },
};
