import { enterTarget, viewNamed } from '../core/all-accessors.js';
import { type Batch, observing, pathOf, pathOfView, type View } from '../core/state/index.js';
import { inBatch } from '../core/store/index.js';
import { notify, store, viewToWrite } from '../core/write.js';
import { type Edit, identityOf, nextEdit, type Skip } from '../kinds/collection.js';
import { admitItems, originalsOf } from '../kinds/list.js';
import { admitEntries, setEntries, storedKey } from '../kinds/map.js';
import { checkKeys } from '../support/options.js';
import { usageError } from '../support/raise.js';
import { bodyOf } from '../support/stacks.js';
import type { Callback, Members, Name } from '../support/types.js';
import { describeType } from '../support/wording.js';
import type { DslChanges, DslCollectionName } from '../types/changes.js';
import type { Constrained, Fixed } from '../types/shapes.js';

const CHANGES = { list: ['prepend', 'append', 'skip'], map: ['set', 'skip'] };

function skipOf(view: View, skip: unknown): Skip | undefined {
  const isMap = view.declaration.kind.name === 'map';
  if (skip === undefined) return undefined;
  if (typeof skip === 'function') {
    // It may read accessors, and the collection then depends on them.
    return (item, key) => observing(() => !!(isMap ? (skip as Callback)(item, key) : (skip as Callback)(item)));
  }
  if (!Array.isArray(skip) || (isMap && Object.values(skip).some((key) => typeof key !== 'string'))) {
    const fix = `Write skip: [${isMap ? "'key'" : 'item'}], or give a predicate.`;
    throw usageError(pathOfView(view), `skip to be an array of ${isMap ? 'keys' : 'items'}`, describeType(skip), fix);
  }
  const listed: unknown[] = Object.values(skip);
  if (isMap) {
    const keys = new Set(listed.map((key) => storedKey(view, key)));
    return (_, key) => keys.has(key!);
  }
  const items = new Set(listed.map(identityOf));
  return (item) => items.has(identityOf(item));
}

function editList(view: View, { prepend = [], append = [] }: Members, skips: Skip[], batch: Batch): void {
  const [first, last] = [admitItems(view, prepend, batch), admitItems(view, append, batch)];
  if (!first.length && !last.length && !skips.length) return;
  const prepended = originalsOf(view, first);
  const edit: Edit = { ...nextEdit(view, originalsOf(view, last)), prepended, skips };
  store(view, edit, batch);
  if (first.length || last.length) notify(view, batch, Object.freeze([...first, ...last]));
}

function editMap(view: View, { set = {} }: Members, skips: Skip[], batch: Batch): void {
  const entries = admitEntries(view, set, batch);
  if (entries.length || skips.length) setEntries(view, entries, batch, skips);
}

/**
 * Changes a list or a map, all or none, and keeps it following what it inherits.
 *
 * @example
 * dslEdit(Signup, 'hooks', { skip: [authenticate], prepend: [throttle] });
 */
export function dslEdit<T extends object, K extends DslCollectionName<T>>(
  target: T,
  name: K,
  changes: DslChanges<T[K]>,
): void;
export function dslEdit<T, K extends DslCollectionName<T>>(
  target: Constrained<T>,
  name: K,
  changes: DslChanges<Fixed<T>[K]>,
): void;
export function dslEdit(target: unknown, name: Name, changes: unknown): void {
  bodyOf(dslEdit, () => {
    enterTarget(target, 'dslEdit');
    const { accessor, declaration } = viewNamed(target, name);
    const where = pathOf(target, name);
    const kind = declaration.kind.name;
    if (kind !== 'list' && kind !== 'map') {
      throw usageError(where, 'a list or a map', `a ${kind} accessor`, 'Write it with dslAssign.');
    }
    const example = kind === 'list' ? '{ append: [item] }' : '{ set: { key: value } }';
    checkKeys(where, changes, { names: CHANGES[kind], called: `a change to a ${kind}`, example, refuse: usageError });
    inBatch((batch) => {
      const view = viewToWrite(target, accessor, batch);
      const skip = skipOf(view, changes.skip);
      (kind === 'list' ? editList : editMap)(view, changes, skip ? [skip] : [], batch);
    });
  });
}
