import { copyData } from '../../support/copy.js';
import { getOrCreate, isObject, isPlainObject, mapItems } from '../../support/objects.js';
import { sharedState } from '../../support/shared-state.js';
import type { AnyRecord, Where } from '../../support/types.js';
import { ownerStateOf, pathOfView, runtime, stateInScope } from '../state/index.js';
import type { Declaration, OwnRecord, Source, ValueWithSnapshot, View } from '../state/index.js';
import { markUnchecked } from './checks.js';

/** Maps each copy of an item to the item that was written. */
const copySources = sharedState('copy sources', new WeakMap<object, unknown>());

export function copiedFrom(value: unknown): unknown {
  return copySources.get(value as object) ?? value;
}

/** Whether values are shared and not copied. By default, a value that replaces a `once` resource is shared too. */
export function isShared({ copy, once }: Declaration): boolean {
  return !(copy ?? !once);
}

function copyOf(value: unknown, declaration: Declaration, where: Where): unknown {
  const { copy } = declaration;
  if (isShared(declaration) || !isObject(value)) return value;
  return typeof copy === 'function' ? copy(value) : copyData(value, where);
}

/** Copies a collection's default. A `copy` function is called for each item. */
function copyOfItems(items: unknown, declaration: Declaration, where: Where): unknown {
  if (typeof declaration.copy !== 'function') return copyOf(items, declaration, where);
  return mapItems(items, (item) => copyOf(item, declaration, where));
}

/** A frozen collection would be shared as a whole, but each item must be copied or shared by itself. */
function unfrozen(items: unknown): unknown {
  if (Array.isArray(items)) return Object.assign(Array(items.length), items);
  return isPlainObject(items) ? { ...items } : items;
}

/** Snapshots a written value. Later readers copy the snapshot, so they do not see in-place edits. */
export function withSnapshot(view: View, value: unknown): ValueWithSnapshot {
  const snapshot = copyOf(value, view.declaration, () => pathOfView(view));
  const writtenBy = typeof view.owner === 'function' && isObject(value) ? ownerStateOf(view.owner) : undefined;
  return { value, snapshot, writtenBy, copies: undefined };
}

/** Snapshots a literal default. */
export function defaultWithSnapshot(declaration: Declaration, given: unknown, where: Where): ValueWithSnapshot {
  const isCollection = declaration.kind.isCollection;
  const value = isCollection ? unfrozen(given) : given;
  const snapshot = (isCollection ? copyOfItems : copyOf)(value, declaration, where);
  return { value, snapshot, isCollection, writtenBy: undefined, copies: undefined };
}

export function freshCopy(view: View, { value, snapshot, isCollection }: ValueWithSnapshot): unknown {
  const { declaration } = view;
  const copy = (isCollection ? copyOfItems : copyOf)(snapshot, declaration, () => pathOfView(view));
  if (!declaration.kind.isCollection) return copy;
  const pairs = isCollection
    ? Object.entries(copy as AnyRecord).map(([key, item]) => [item, (value as AnyRecord)[key]])
    : [[copy, value]];
  for (const [item, source] of pairs) if (isObject(item) && item !== source) copySources.set(item, copiedFrom(source));
  return copy;
}

/** Whether readers get copies of a value, and not the value itself. */
export function isCopied({ declaration }: View, { value, snapshot }: ValueWithSnapshot): boolean {
  return !isShared(declaration) && isObject(value) && (value !== snapshot || typeof declaration.copy === 'function');
}

/**
 * Returns the copy of the first holder, which is usually the reader. A new copy starts from the next holder's, or else
 * from the snapshot. After a reset, the uncovered value gets a fresh copy, since the reader's source has changed.
 */
export function copyFor(
  reader: View,
  original: ValueWithSnapshot,
  reset: OwnRecord['reset'],
  holders?: object[],
): unknown {
  if (!isCopied(reader, original)) return original.value;
  const copies = (original.copies ??= new WeakMap());
  const keyOf = (holder: object): object => (reset ? getOrCreate(reset.readers, holder, () => ({})) : holder);
  return getOrCreate(copies, keyOf(holders?.[0] ?? ownerStateOf(reader.owner)), () => {
    const snapshot = holders?.map((holder) => copies.get(keyOf(holder))).find(isObject);
    return freshCopy(reader, snapshot ? { ...original, snapshot } : original);
  });
}

/** The snapshots from which an owner's instances and requests copy its values. */
export function snapshotsOn(view: View, scopeId?: number): WeakMap<object, ValueWithSnapshot | undefined> {
  return (stateInScope(view, scopeId).snapshots ??= new WeakMap());
}

export function isCopiedToInstances({ declaration, classView }: View): boolean {
  return declaration.instance === 'copy' && !classView;
}

/** Returns the request's own copy of a scoped accessor's unscoped data, so that no request can edit the shared data. */
export function forThisScope(reader: View, value: unknown, original?: ValueWithSnapshot): unknown {
  return reader.nameRecord.scoped && runtime.scopes ? runtime.scopes.ownCopy(reader, value, original) : value;
}

/** Returns a stored value for a reader: the value itself for the owner that wrote it, and a copy for any other. */
export function readStored(reader: View, source: Source, original: ValueWithSnapshot): unknown {
  const { writtenBy } = original;
  const { scopeId } = source.write;
  const wroteIt = source.link === reader.chain[0] && (!writtenBy || writtenBy === ownerStateOf(reader.owner));
  const outside = wroteIt ? original.value : copyFor(reader, original, source.reset);
  if (wroteIt && isCopiedToInstances(reader) && isObject(outside)) snapshotsOn(reader, scopeId).set(outside, original);
  const value = scopeId ? outside : forThisScope(reader, outside, original);
  markUnchecked(reader, value, source.link.declaration!);
  return value;
}
