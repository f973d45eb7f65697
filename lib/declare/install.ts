import { type Declaration, type NameRecord, pathOf } from '../core/state/index.js';
import { isReadable } from '../core/statics/index.js';
import { onRollback } from '../core/store/index.js';
import { markAsMember, TAKEN, versionConflictError } from '../core/versions/index.js';
import { definitionError } from '../support/error-factories.js';
import { markOf, OWNER_STATE } from '../support/keys.js';
import { defineNonEnumerable, defineProperty, findMember, restorerOf } from '../support/objects.js';
import { publicFunction } from '../support/stacks.js';
import type { Callback, Name } from '../support/types.js';
import { mirrorFor } from './mirror.js';
import { singularOf } from './singular.js';

const NAME_SINGULAR = "Set the singular option, as in singular: 'add'.";

/** Throws if defining the member would replace one that belongs to something else. */
function assertFree(where: string, name: Name, host: object, key: Name, replacing: 'anything' | 'nothing'): void {
  const existing = findMember(host, key);
  const holder = markOf(existing);
  if (holder === undefined && markOf(existing, TAKEN) !== undefined) {
    throw versionConflictError(where, `which has ${String(key)}`, definitionError);
  }
  const isMember = (existing?.get ?? existing?.value) !== undefined;
  const taken = holder === undefined ? replacing === 'nothing' && isMember : holder !== name;
  if (taken || !Object.isExtensible(host) || (Object.hasOwn(host, key) && !existing!.configurable)) {
    const expected = `${String(key)} to be free${Object.hasOwn(host, 'constructor') ? ' on instances' : ''}`;
    const fix = key === name ? 'Rename one of them.' : NAME_SINGULAR;
    throw definitionError(where, expected, 'another member', fix);
  }
}

/** Plans the members that a declaration needs, and throws on any clash. Returns a function that installs them. */
export function planMembers(
  target: object,
  nameRecord: NameRecord,
  declaration: Declaration,
  inherited: Declaration | undefined,
): (declared: Declaration, form: { mayBeWrapped?: boolean }) => void {
  const { name } = nameRecord;
  const { kind, instance, property } = declaration;
  const where = pathOf(target, name);
  assertFree(where, name, target, name, 'anything');

  // A property has a singular only if the option names one.
  const adder =
    kind.isCollection && (!property || declaration.singular)
      ? publicFunction(kind.createSingular!(nameRecord))
      : undefined;
  const singular = declaration.singular ?? (typeof name === 'string' ? singularOf(name) : undefined);
  if (adder) {
    if (!singular || singular === name)
      throw definitionError(where, 'a name that has a singular', 'none', NAME_SINGULAR);
    // A subclass may have overridden a singular that it inherits.
    assertFree(
      where,
      name,
      target,
      singular,
      inherited && inherited.singular === declaration.singular ? 'anything' : 'nothing',
    );
  }

  const prototype = typeof target === 'function' ? (target.prototype as object | undefined) : undefined;
  if (instance && !prototype) {
    throw definitionError(where, 'a class for the instance option', 'an object', 'Leave instance out.');
  }
  // If the instance side is unchanged, it is inherited, along with any override of it.
  const isUnchanged =
    instance === inherited?.instance && property === inherited?.property && declaration.singular === inherited.singular;
  const mirrorHost = (instance || inherited?.instance) && !isUnchanged ? prototype : undefined;
  if (mirrorHost) {
    const replacing = inherited?.instance ? 'anything' : 'nothing';
    assertFree(where, name, mirrorHost, name, Object.hasOwn(mirrorHost, name) ? replacing : 'anything');
    if (adder) assertFree(where, name, mirrorHost, singular!, replacing);
  }

  const define = (host: object, key: Name, member: Callback | undefined): void => {
    onRollback(nameRecord, restorerOf(host, key));
    if (member) markAsMember(member, name, key);
    if (!(member && property && key === name)) defineNonEnumerable(host, key, member);
    else defineProperty(host, key, member, host === target && declaration.enumerable && isReadable(declaration));
  };
  return ({ member, slot }, { mayBeWrapped }) => {
    // If a decorator has wrapped the property, leave the wrapper in place. It calls our member.
    if (mayBeWrapped && markOf(findMember(target, name)) !== name) markAsMember(member, name);
    else define(target, name, member);
    if (adder) define(target, singular!, adder);
    if (!mirrorHost) return;
    define(mirrorHost, name, instance ? mirrorFor(nameRecord, { ...declaration, member, slot }) : undefined);
    if (adder) define(mirrorHost, singular!, instance ? adder : undefined);
    // These keys stop an instance's property lookup before any proxy further up, and make MobX observe them on every
    // instance.
    for (const key of [nameRecord.key, OWNER_STATE]) if (!(key in mirrorHost)) define(mirrorHost, key, undefined);
  };
}
