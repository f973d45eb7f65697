// Each owner stores its declaration and its write for a name in one hidden property, as an immutable record. A tool
// that copies or observes an owner's properties therefore copies or observes its settings.
import { hiddenIn, hide } from '../../support/hidden.js';
import { PREFIX } from '../../support/keys.js';
import type { Name } from '../../support/types.js';
import { type Declaration, type NameRecord, type OwnRecord, runtime, type Write } from '../state/index.js';
import { announceChange } from './transaction.js';

/** The prefix of each record key's description. */
const RECORD = `${PREFIX}record `;

export function findNameRecord(name: Name): NameRecord | undefined {
  return runtime.nameRecords.get(name) ?? runtime.nameRecordsBySymbol.get(name as symbol);
}

export function nameRecordOf(name: Name): NameRecord {
  let nameRecord = findNameRecord(name);
  if (nameRecord) return nameRecord;
  const key = Symbol(RECORD + String(name));
  nameRecord = { name, key, scoped: false, cacheVersion: { key }, dependents: new Set(), members: undefined };
  try {
    runtime.nameRecordsBySymbol.set(name as symbol, nameRecord);
  } catch {
    // Strings and registered symbols cannot be held weakly, nor can any symbol in older browsers.
    runtime.nameRecords.set(name, nameRecord);
  }
  return nameRecord;
}

export function ownRecordOf(owner: object, nameRecord: NameRecord): OwnRecord | undefined {
  return hiddenIn(owner, nameRecord.key);
}

/** The names that an owner has a record for, in the order of their creation. */
export function nameRecordsOn(owner: object): NameRecord[] {
  return Object.getOwnPropertySymbols(owner).flatMap((key) => {
    const nameRecord = key.description?.startsWith(RECORD) && hiddenIn<OwnRecord>(owner, key)?.nameRecord;
    return nameRecord || [];
  });
}

export function ownRecordOrBlank(owner: object, nameRecord: NameRecord): OwnRecord {
  const createdOn = typeof owner === 'function' ? owner : undefined;
  return (
    ownRecordOf(owner, nameRecord) ?? { nameRecord, createdOn, declared: undefined, write: undefined, reset: undefined }
  );
}

/** Creates an empty record if the owner has none, so that a copy of its members can be traced back to it. */
export function ensureRecord(owner: object, nameRecord: NameRecord): void {
  if (!ownRecordOf(owner, nameRecord) && Object.isExtensible(owner))
    hide(owner, nameRecord.key, ownRecordOrBlank(owner, nameRecord));
}

/** Replaces an owner's record. Every unscoped declaration, write and reset goes through here. */
function change(owner: object, before: OwnRecord, after: OwnRecord): void {
  const { nameRecord } = after;
  // Undo only the part that changed, since a declaration may outlive a write's transaction, and vice versa.
  announceChange(owner, nameRecord, () => {
    const now = ownRecordOrBlank(owner, nameRecord);
    const [declaring, writing] = before.declared === after.declared ? [now, before] : [before, now];
    hide(owner, nameRecord.key, { ...writing, declared: declaring.declared });
  });
  hide(owner, nameRecord.key, after);
}

/** Adds options to those that an owner has declared. */
export function addDeclared(owner: object, nameRecord: NameRecord, declared: Declaration): void {
  const before = ownRecordOrBlank(owner, nameRecord);
  change(owner, before, { ...before, declared: { ...before.declared, ...declared } });
}

/** Replaces or drops an owner's write. If that uncovers an inherited value, readers get fresh copies of it. */
export function setWrite(owner: object, nameRecord: NameRecord, write: Write | undefined): void {
  const before = ownRecordOrBlank(owner, nameRecord);
  const uncovers = before.write?.replaces && !write?.replaces;
  const reset = uncovers ? { time: ++runtime.clock, readers: new WeakMap() } : before.reset;
  change(owner, before, { nameRecord, createdOn: before.createdOn, declared: before.declared, write, reset });
}

/** Restores the write of an earlier record, along with the copies that readers had then. */
export function restoreWrite(owner: object, nameRecord: NameRecord, earlier: OwnRecord | undefined): void {
  const before = ownRecordOrBlank(owner, nameRecord);
  change(owner, before, { ...before, write: earlier?.write, reset: earlier?.reset });
}
