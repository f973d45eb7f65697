import { enterTarget, viewNamed } from '../core/all-accessors.js';
import { type Batch, pathOf, type View } from '../core/state/index.js';
import { inBatch } from '../core/store/index.js';
import { notify, store, viewToWrite } from '../core/write.js';
import { type Edit, nextEdit } from '../kinds/collection.js';
import { coerceItems, withSnapshots } from '../kinds/list.js';
import { coerceEntries, setEntries } from '../kinds/map.js';
import { usageError } from '../support/error-factories.js';
import { checkKeys } from '../support/options.js';
import { runPublic } from '../support/stacks.js';
import type { AnyRecord, Name } from '../support/types.js';
import type { DslChanges, DslCollectionName } from '../types/changes.js';
import type { Constrained, Fixed } from '../types/shapes.js';
import { removalsIn } from './removals.js';

const CHANGES = { list: ['prepend', 'append', 'skip', 'remove'], map: ['set', 'skip', 'remove'] };

function editList(view: View, changes: AnyRecord, batch: Batch): void {
  const { prepend = [], append = [] } = changes;
  const addRemovals = removalsIn(view, changes);
  const [first, last] = [coerceItems(view, prepend, batch), coerceItems(view, append, batch)];
  if (!first.length && !last.length && !addRemovals) return;
  const prepended = withSnapshots(view, first);
  const edit: Edit = { ...nextEdit(view, withSnapshots(view, last)), prepended };
  store(view, addRemovals?.(edit) ?? edit, batch);
  if (first.length || last.length) notify(view, batch, Object.freeze([...first, ...last]));
}

function editMap(view: View, changes: AnyRecord, batch: Batch): void {
  const { set = {} } = changes;
  const addRemovals = removalsIn(view, changes);
  const entries = coerceEntries(view, set, batch);
  if (entries.length || addRemovals) setEntries(view, entries, batch, addRemovals);
}

/**
 * Changes a list or a map in one transaction. The collection still inherits its parent's later changes.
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
  runPublic(dslEdit, () => {
    enterTarget(target, 'dslEdit');
    const { nameRecord, declaration } = viewNamed(target, name);
    const where = pathOf(target, name);
    const kind = declaration.kind.name;
    if (kind !== 'list' && kind !== 'map') {
      throw usageError(where, 'a list or a map', `a ${kind} accessor`, 'Write it with dslAssign.');
    }
    const example = kind === 'list' ? '{ append: [item] }' : '{ set: { key: value } }';
    checkKeys(where, changes, {
      names: CHANGES[kind],
      called: `a change to a ${kind}`,
      example,
      createError: usageError,
    });
    inBatch((batch) => {
      const view = viewToWrite(target, nameRecord, batch);
      (kind === 'list' ? editList : editMap)(view, changes, batch);
    });
  });
}
