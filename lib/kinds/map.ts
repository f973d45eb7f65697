import { read } from '../core/read.js';
import { checkType, coerce, isSecret, readStored, rejectionError, withSnapshot } from '../core/rules/index.js';
import { pathOf, pathOfView } from '../core/state/index.js';
import type { Batch, Kind, Maybe, NameRecord, ValueWithSnapshot, View, Write } from '../core/state/index.js';
import { inBatch, viewOf } from '../core/store/index.js';
import { notify, store, viewToWrite } from '../core/write.js';
import { DslValidationError } from '../errors.js';
import { usageError } from '../support/error-factories.js';
import { getOrCreate, isPlainObject, reversed } from '../support/objects.js';
import type { AnyRecord } from '../support/types.js';
import { clip } from '../support/wording.js';
import { COLLECTION_OPTIONS, editsOf, freezeOrReuse, isSkipped, nextEdit, replacement } from './collection.js';
import type { AddRemovals, Edit, Skip } from './collection.js';

type Entry<Value = unknown> = readonly [key: string, value: Value];

type MapEdit = Edit<Entry<ValueWithSnapshot>>;

/** The combined result of an edit and all earlier ones. */
interface Index {
  readonly entries: Map<string, ValueWithSnapshot>;
  readonly skips: Skip[];
  edits: number;
}

/** The next edit takes over and mutates its predecessor's index. In a WeakMap, no copy of an edit shares one. */
const indexes = new WeakMap<Write, Index>();

function addToIndex(index: Index, { remove, appended, skips = [] }: MapEdit): Index {
  if (remove) for (const key of index.entries.keys()) if (remove(undefined, key)) index.entries.delete(key);
  for (const [key, item] of appended) index.entries.set(key, item);
  index.skips.push(...skips);
  index.edits++;
  return index;
}

function indexOf(write: Write): Index {
  return getOrCreate(indexes, write, () =>
    editsOf<Entry<ValueWithSnapshot>>(write).reduce(addToIndex, { entries: new Map(), skips: [], edits: 0 }),
  );
}

/** Indexes a new edit. Once most edits have been overwritten, they are compacted into one. */
function indexed(edit: MapEdit): MapEdit {
  const { previous } = edit;
  if (!previous) return edit;
  const index = addToIndex(indexOf(previous), edit);
  indexes.delete(previous);
  if (index.edits >= 2 * (index.entries.size + index.skips.length) + 100) {
    return { replaces: edit.replaces, previous: undefined, appended: [...index.entries], skips: index.skips };
  }
  indexes.set(edit, index);
  return edit;
}

export function coerceKey(view: View, input: unknown, where = (): string => `${pathOfView(view)} key`): string {
  const fix = 'Convert it first, as with String(id), or declare { key } as a schema to do so.';
  const key = checkType(view, view.declaration.key, input, where, undefined, fix);
  if (typeof key !== 'string')
    throw rejectionError(view, where(), 'a string', key, 'Use text that stands for it, such as String(id).');
  return key;
}

function coerceEntry(view: View, [input, value]: readonly unknown[], batch?: Batch): Entry {
  const key = coerceKey(view, input);
  const where = (): string => `${pathOfView(view)}[${isSecret(view) ? '…' : JSON.stringify(clip(key))}]`;
  return [key, coerce(view, value, where, batch)];
}

export function coerceEntries(view: View, input: unknown, batch?: Batch): Entry[] {
  if (!isPlainObject(input))
    throw rejectionError(
      view,
      pathOfView(view),
      'a plain object',
      input,
      'Write { key: value }, or Object.fromEntries(map).',
    );
  return Object.entries(input).map((entry) => coerceEntry(view, entry, batch));
}

function itemsOf(view: View, entries: readonly Entry[]): Entry<ValueWithSnapshot>[] {
  return entries.map(([key, value]) => [key, withSnapshot(view, value)]);
}

function toObject(entries: Iterable<Entry>): AnyRecord {
  const object = Object.create(null) as AnyRecord;
  for (const [key, value] of entries) object[key] = value;
  return object;
}

function freezeEntries(view: View, entries: Iterable<Entry>): unknown {
  const object = toObject(entries);
  return freezeOrReuse(view, object, [...Object.keys(object), ...Object.values(object)]);
}

export function setEntries(view: View, entries: readonly Entry[], batch: Batch, addRemovals?: AddRemovals): void {
  const edit = nextEdit(view, itemsOf(view, entries));
  store(view, indexed(addRemovals ? (addRemovals(edit) as MapEdit) : edit), batch);
  for (const entry of entries) notify(view, batch, ...entry);
}

function setEntry(view: View, input: unknown[], batch: Batch): unknown {
  const entry = coerceEntry(view, input, batch);
  setEntries(view, [entry], batch);
  return entry[1];
}

/** A schema may rewrite keys, and an entry must be found by the key that it was set with. */
export function storedKey(view: View, key: unknown): string {
  if (typeof key === 'string' && !view.declaration.key) return key;
  try {
    return coerceKey(view, key);
  } catch (error) {
    if (typeof key === 'string' && error instanceof DslValidationError) return key;
    throw error;
  }
}

function getEntry(owner: unknown, nameRecord: NameRecord, key: unknown): unknown {
  // `entry` checks a string key later, so that the cache can answer first.
  if (typeof key === 'string') return read(owner, nameRecord, { key });
  const stored = storedKey(viewOf(owner, nameRecord), key);
  return (read(owner, nameRecord, {}) as AnyRecord)[stored];
}

export const mapKind: Kind = {
  name: 'map',
  isCollection: true,
  options: [...COLLECTION_OPTIONS, 'key'],

  coerce: (view, input) => Object.freeze(toObject(coerceEntries(view, input))),

  write(view, input, batch) {
    const entries = coerceEntries(view, input, batch);
    store(view, replacement(view, itemsOf(view, entries), batch), batch);
    for (const entry of entries) notify(view, batch, ...entry);
    return freezeEntries(view, entries);
  },

  add: (view, input, batch) => setEntries(view, coerceEntries(view, input, batch), batch),

  merge(view, base) {
    let entries: Entry[] = Object.entries(base ?? {});
    for (const source of reversed(view.sources)) {
      const { entries: own, skips } = indexOf(source.write);
      if (skips.length) entries = [...new Map(entries)].filter(([key, value]) => !isSkipped(view, skips, value, key));
      for (const [key, item] of own) entries.push([key, readStored(view, source, item)]);
    }
    return freezeEntries(view, entries);
  },

  entry(view, given, beneath) {
    const key = storedKey(view, given);
    let skips: readonly Skip[] = [];
    let found: Maybe | undefined;
    for (const source of view.sources) {
      const index = indexOf(source.write);
      const item = index.entries.get(key);
      if (item) {
        found = [readStored(view, source, item)];
        break;
      }
      if (index.skips.length) skips = [...skips, ...index.skips];
    }
    found ??= beneath(key);
    return found.length && isSkipped(view, skips, found[0], key) ? [] : found;
  },

  createSingular: (nameRecord) =>
    function (...args) {
      const { length } = args;
      if (length === 1) return getEntry(this, nameRecord, args[0]);
      if (length === 2) return inBatch((batch) => setEntry(viewToWrite(this, nameRecord, batch), args, batch));
      const fix = 'Pass (key) to read, or (key, value) to write.';
      throw usageError(pathOf(this, nameRecord.name), '1 or 2 arguments', `${length}`, fix);
    },
};
