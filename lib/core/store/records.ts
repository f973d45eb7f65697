// What was declared and written: one hidden property for each name, holding a record that each change replaces.
// A tool that copies or observes an owner's properties therefore copies or observes its settings.
import { hiddenIn, hide } from '../../support/hidden.js';
import { PREFIX } from '../../support/keys.js';
import type { Name } from '../../support/types.js';
import { type Accessor, type Declaration, type Own, runtime, type Write } from '../state/index.js';
import { changed } from './transaction.js';

/** What the description of each record's key starts with. */
const RECORD = `${PREFIX}record `;

export function accessorIfAny(name: Name): Accessor | undefined {
  return runtime.accessors.get(name) ?? runtime.accessorsBySymbol.get(name as symbol);
}

export function accessorOf(name: Name): Accessor {
  let accessor = accessorIfAny(name);
  if (accessor) return accessor;
  const key = Symbol(RECORD + String(name));
  accessor = { name, key, scoped: false, stamp: { key }, dependents: new Set(), members: undefined };
  try {
    runtime.accessorsBySymbol.set(name as symbol, accessor);
  } catch {
    // Strings and registered symbols cannot be held weakly, nor can any symbol in older browsers.
    runtime.accessors.set(name, accessor);
  }
  return accessor;
}

export function ownOf(owner: object, accessor: Accessor): Own | undefined {
  return hiddenIn(owner, accessor.key);
}

/** The accessors that an owner has a record of, in the order in which it got them. */
export function accessorsOn(owner: object): Accessor[] {
  return Object.getOwnPropertySymbols(owner).flatMap((key) => {
    const accessor = key.description?.startsWith(RECORD) && hiddenIn<Own>(owner, key)?.accessor;
    return accessor || [];
  });
}

export function ownOrBlank(owner: object, accessor: Accessor): Own {
  const madeOn = typeof owner === 'function' ? owner : undefined;
  return ownOf(owner, accessor) ?? { accessor, madeOn, declared: undefined, write: undefined, reset: undefined };
}

/** Gives an owner a record if it has none, so that a copy of its members can tell whose they were. */
export function sign(owner: object, accessor: Accessor): void {
  if (!ownOf(owner, accessor) && Object.isExtensible(owner)) hide(owner, accessor.key, ownOrBlank(owner, accessor));
}

/** The one way in which anything is declared, written or dropped for good. */
function change(owner: object, before: Own, after: Own): void {
  const { accessor } = after;
  // A declaration and a write are undone apart, since either may have outlasted the other's transaction.
  changed(owner, accessor, () => {
    const now = ownOrBlank(owner, accessor);
    const [declaring, writing] = before.declared === after.declared ? [now, before] : [before, now];
    hide(owner, accessor.key, { ...writing, declared: declaring.declared });
  });
  hide(owner, accessor.key, after);
}

/** Adds options to those that an owner has declared. */
export function addDeclared(owner: object, accessor: Accessor, declared: Declaration): void {
  const before = ownOrBlank(owner, accessor);
  change(owner, before, { ...before, declared: { ...before.declared, ...declared } });
}

/** Puts a write, or none, in the place of an owner's own. If that uncovers what it inherits, copies start afresh. */
export function setWrite(owner: object, accessor: Accessor, write: Write | undefined): void {
  const before = ownOrBlank(owner, accessor);
  const uncovers = before.write?.replaces && !write?.replaces;
  const reset = uncovers ? { time: ++runtime.clock, readers: new WeakMap() } : before.reset;
  change(owner, before, { accessor, madeOn: before.madeOn, declared: before.declared, write, reset });
}

/** Goes back to the write of an earlier record, and to the copies that went with it. */
export function restoreWrite(owner: object, accessor: Accessor, earlier: Own | undefined): void {
  const before = ownOrBlank(owner, accessor);
  change(owner, before, { ...before, write: earlier?.write, reset: earlier?.reset });
}
