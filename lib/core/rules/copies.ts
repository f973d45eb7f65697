import { copyData } from '../../support/copy.js';
import { getOrCreate, isObject, isPlainObject, mapItems } from '../../support/objects.js';
import type { AnyRecord, Where } from '../../support/types.js';
import {
  type Declaration,
  type Original,
  ownerStateOf,
  type OwnRecord,
  pathOfView,
  runtime,
  type Source,
  stateAtDepth,
  type View,
} from '../state/index.js';
import { markUnchecked } from './checks.js';

/** For each copy of an item, the item as it was written. */
const copySources = new WeakMap<object, unknown>();

export function copiedFrom(value: unknown): unknown {
  return copySources.get(value as object) ?? value;
}

/** What stands in for a `once` resource is shared as the resource is, unless `copy` says otherwise. */
export function isShared({ copy, once }: Declaration): boolean {
  return !(copy ?? !once);
}

function copyOf(value: unknown, declaration: Declaration, where: Where): unknown {
  const { copy } = declaration;
  if (isShared(declaration) || !isObject(value)) return value;
  return typeof copy === 'function' ? copy(value) : copyData(value, where);
}

/** The same for a collection's default, of which a copy function gets each item. */
function copyOfItems(items: unknown, declaration: Declaration, where: Where): unknown {
  if (typeof declaration.copy !== 'function') return copyOf(items, declaration, where);
  return mapItems(items, (item) => copyOf(item, declaration, where));
}

/** A frozen collection would be shared whole, though each of its items is to be copied on its own merits. */
function unfrozen(items: unknown): unknown {
  if (Array.isArray(items)) return Object.assign(Array(items.length), items);
  return isPlainObject(items) ? { ...items } : items;
}

/** Notes a written value's data as it is now, which is what later readers copy. */
export function originalOf(view: View, value: unknown): Original {
  const snapshot = copyOf(value, view.declaration, () => pathOfView(view));
  const writtenBy = typeof view.owner === 'function' && isObject(value) ? ownerStateOf(view.owner) : undefined;
  return { value, snapshot, writtenBy, copies: undefined };
}

/** The same for a literal default. */
export function originalDefault(declaration: Declaration, given: unknown, where: Where): Original {
  const isCollection = !!declaration.kind.singular;
  const value = isCollection ? unfrozen(given) : given;
  const snapshot = (isCollection ? copyOfItems : copyOf)(value, declaration, where);
  return { value, snapshot, isCollection, writtenBy: undefined, copies: undefined };
}

export function freshCopy({ declaration }: View, { value, snapshot, isCollection }: Original): unknown {
  // The snapshot has passed the depth limit already, so there is no error to name a place for.
  const copy = (isCollection ? copyOfItems : copyOf)(snapshot, declaration, String);
  if (!declaration.kind.singular) return copy;
  const pairs = isCollection
    ? Object.entries(copy as AnyRecord).map(([key, item]) => [item, (value as AnyRecord)[key]])
    : [[copy, value]];
  for (const [item, source] of pairs) if (isObject(item) && item !== source) copySources.set(item, copiedFrom(source));
  return copy;
}

/** The reader's own copy. What a dropped write had hidden comes back as a fresh one, since its source has changed. */
export function copyFor(reader: View, original: Original, reset: OwnRecord['reset']): unknown {
  const { copy } = reader.declaration;
  const { value, snapshot } = original;
  if (isShared(reader.declaration) || !isObject(value)) return value;
  if (value === snapshot && typeof copy !== 'function') return value;
  const ownerState = ownerStateOf(reader.owner);
  const copyKey = reset ? getOrCreate(reset.readers, ownerState, () => ({})) : ownerState;
  return getOrCreate((original.copies ??= new WeakMap()), copyKey, () => freshCopy(reader, original));
}

/** What an owner's instances, or its requests, copy its values from. */
export function originalsOn(view: View, depth?: number): WeakMap<object, Original> {
  return (stateAtDepth(view, depth).originals ??= new WeakMap());
}

export function isCopiedToInstances({ declaration, mirrored }: View): boolean {
  return declaration.instance === 'copy' && !mirrored;
}

/** No request may edit the plain data that a scoped accessor has from outside the scopes, so each gets a copy. */
export function forThisScope(reader: View, value: unknown, original?: Original): unknown {
  return reader.nameRecord.scoped && runtime.scopes ? runtime.scopes.ownCopy(reader, value, original) : value;
}

/** The owner that wrote a value gets that very value, and any other gets its own copy. */
export function readStored(reader: View, source: Source, original: Original): unknown {
  const { writtenBy } = original;
  const { depth } = source.write;
  const wroteIt = source.link === reader.chain[0] && (!writtenBy || writtenBy === ownerStateOf(reader.owner));
  const outside = wroteIt ? original.value : copyFor(reader, original, source.reset);
  if (wroteIt && isCopiedToInstances(reader) && isObject(outside)) originalsOn(reader, depth).set(outside, original);
  const value = depth ? outside : forThisScope(reader, outside, original);
  markUnchecked(reader, value, source.link.declaration!);
  return value;
}
