import { assertNotSealed } from '../core/rules/index.js';
import { type Batch, ownerStateOf, pathOfView, type View, type Write } from '../core/state/index.js';
import { inheritedMember, isReadable, ownStatic } from '../core/statics/index.js';
import { announceChange, findNameRecord, findView, inBatch, ownRecordOf, setWrite } from '../core/store/index.js';
import { assertOwnVersion, isOnlyVersion } from '../core/versions/index.js';
import { type Edit, editsOf } from '../kinds/collection.js';
import { usageError } from '../support/error-factories.js';
import { markOf } from '../support/keys.js';
import {
  defineNonEnumerable,
  defineProperty,
  enumerableKeys,
  findMember,
  ownValue,
  parentOf,
  restorerOf,
} from '../support/objects.js';
import { runPublic } from '../support/stacks.js';
import type { Callback } from '../support/types.js';
import { describe } from '../support/wording.js';
import { adoptAssignedFields } from './assigned-fields.js';

/** Writes a field as a cumulative assignment, as other compilers would, and replays the later edits on top. */
function assignField(view: View, value: unknown, since: Write | undefined, { effects }: Batch): void {
  view.declaration.kind.write(view, value, { effects, direct: true });
  const field = ownRecordOf(view.owner, view.nameRecord)!.write as Edit;
  if (since)
    setWrite(
      view.owner,
      view.nameRecord,
      editsOf(since).reduce((previous, edit) => ({ ...edit, previous }), field),
    );
}

/** A value's field hides an ancestor's getter, as a plain static does. A collection's field adds to its result. */
function propertyFor(view: View): Callback {
  if (!view.declaration.kind.isCollection) return view.declaration.member;
  Reflect.deleteProperty(view.owner, view.nameRecord.name);
  return inheritedMember(view);
}

/** A field's items, without those that an edit has removed while the field was a plain static. */
function withoutRemoved(items: unknown, { remove }: Edit): unknown {
  if (!remove) return items;
  if (Array.isArray(items)) return items.filter((item) => !remove(item));
  return Object.fromEntries(Object.entries(items as object).filter(([key, item]) => !remove(item, key)));
}

function adoptStatic(view: View, batch: Batch): void {
  const { owner, nameRecord, declaration } = view;
  const { name } = nameRecord;
  const plainStatic = ownStatic(view);
  if (!plainStatic || !('value' in plainStatic.descriptor)) return;
  const { value, writable, enumerable, configurable } = plainStatic.descriptor;
  if (!declaration.property && typeof value === 'function') return;
  const isBuiltIn = (name === 'name' || name === 'length') && !writable && !enumerable;
  // Some compilers omit a field with no initializer, so for consistency such a field never sets a value.
  const hasValue = !isBuiltIn && value !== undefined;
  assertNotSealed(view);
  if (hasValue && declaration.scoped) {
    const fix = `Redeclare it with a default, as in dslProperties(this, { ${String(name)}: {} }).`;
    throw usageError(pathOfView(view), 'no lasting write, as it is scoped', 'a field to adopt', fix);
  }
  if (!configurable) {
    const fix = 'Define it as a field, or with configurable: true.';
    throw usageError(pathOfView(view), 'a static that can be redefined', 'a locked one', fix);
  }

  announceChange(owner, nameRecord, restorerOf(owner, name));
  // Create the state now, so that errors keep the class's name.
  ownerStateOf(owner);
  // Keep an own property, since libraries test for one.
  if (declaration.property)
    defineProperty(owner, name, propertyFor(view), enumerable && (hasValue || isReadable(declaration)));
  else if (typeof findMember(parentOf(owner)!, name)?.value === 'function') Reflect.deleteProperty(owner, name);
  else defineNonEnumerable(owner, name, declaration.member);

  const write = ownRecordOf(owner, nameRecord)?.write;
  const since = write === plainStatic.hides ? undefined : write;
  if (!hasValue || since?.replaces) return;
  const { kind, cumulative } = declaration;
  if (cumulative) assignField(view, value, since, batch);
  else (kind.add ?? kind.write)(view, editsOf(since).reduce(withoutRemoved, value), batch);
}

/** Throws if a field hides another version's accessor, since only that version could adopt it. */
function assertNoForeignFields(owner: object): void {
  for (const name of enumerableKeys(owner)) {
    const value = ownValue(owner, name);
    if (value !== undefined && typeof value !== 'function') assertOwnVersion(owner, name);
  }
}

function adoptOn(owner: object, batch: Batch, isBeingDefined: boolean): void {
  if (!isOnlyVersion()) assertNoForeignFields(owner);
  adoptAssignedFields(owner, isBeingDefined);
  for (const name of Reflect.ownKeys(owner)) {
    const nameRecord = findNameRecord(name);
    if (!nameRecord || markOf(Object.getOwnPropertyDescriptor(owner, name)) === name) continue;
    const view = findView(owner, nameRecord);
    if (view) adoptStatic(view, batch);
  }
}

export function adopt(klass: object, { isBeingDefined }: { isBeingDefined: boolean }): void {
  const owners: object[] = [];
  for (let link: object | null = klass; link && link !== Function.prototype; link = parentOf(link)) owners.push(link);
  inBatch((batch) => {
    for (const owner of owners.reverse()) adoptOn(owner, batch, isBeingDefined && owner === klass);
  });
}

/**
 * Turns the plain statics that hide an accessor into writes, on a class and its ancestors, all or none.
 * A list's field adds to the inherited items, and a map's overlays the inherited entries.
 *
 * @example
 * class User extends Model {
 *   static table = 'users';
 *   static { dslAdopt(this); }
 * }
 */
export function dslAdopt<C extends { readonly prototype: unknown }>(klass: C): C {
  return runPublic(dslAdopt, () => {
    if (typeof klass !== 'function') {
      const fix = 'Write dslAdopt(Klass), or dslAdopt(new.target) in a constructor.';
      throw usageError('dslAdopt', 'a class', describe(klass), fix);
    }
    adopt(klass, { isBeingDefined: false });
    return klass;
  });
}
