import { pathOf } from '../core/labels.js';
import type { Accessor, Declaration } from '../core/model.js';
import { OLDER_MEMBER } from '../core/older-copy.js';
import { DslDefinitionError } from '../errors.js';
import { MEMBER, MEMORY } from '../support/keys.js';
import { defineMethod, defineProperty, findMember } from '../support/objects.js';
import type { Members, Name } from '../support/types.js';
import { mirrorFor } from './mirror.js';
import { singularOf } from './singular.js';

export function accessorBehind(descriptor: PropertyDescriptor | undefined, mark: symbol = MEMBER): unknown {
  return ((descriptor?.get ?? descriptor?.value) as Members | undefined)?.[mark];
}

/** Refuses a member that would replace one which is not ours to replace. */
function assertFree(where: string, name: Name, host: object, key: Name, replacing: 'anything' | 'nothing'): void {
  const existing = findMember(host, key);
  if (accessorBehind(existing, OLDER_MEMBER) !== undefined) {
    const fix = 'Install one version of dsl-accessor for both classes, or use another name.';
    throw new DslDefinitionError(where, `${String(key)} to be free`, 'an accessor of release 0.1', fix);
  }
  const holder = accessorBehind(existing);
  const isMember = (existing?.get ?? existing?.value) !== undefined;
  const taken = holder === undefined ? replacing === 'nothing' && isMember : holder !== name;
  if (taken || !Object.isExtensible(host) || (Object.hasOwn(host, key) && !existing!.configurable)) {
    const expected = `${String(key)} to be free${Object.hasOwn(host, 'constructor') ? ' on instances' : ''}`;
    const fix = key === name ? 'Rename one of them.' : "Set the singular option, as in singular: 'add'.";
    throw new DslDefinitionError(where, expected, 'another member', fix);
  }
}

/** Works out the members that a declaration needs and refuses any clash. The result installs them. */
export function planMembers(
  target: object,
  accessor: Accessor,
  declaration: Declaration,
  inherited: Declaration | undefined,
): (declared: Declaration) => void {
  const { name } = accessor;
  const { kind, instance, property } = declaration;
  const where = pathOf(target, name);
  assertFree(where, name, target, name, 'anything');

  const adder = kind.singular?.(accessor);
  const singular = declaration.singular ?? (typeof name === 'string' ? singularOf(name) : undefined);
  if (adder) {
    if (!singular || singular === name) {
      const fix = "Set the singular option, as in singular: 'add'.";
      throw new DslDefinitionError(where, 'a name that has a singular', 'none', fix);
    }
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
    throw new DslDefinitionError(where, 'a class for the instance option', 'an object', 'Leave instance out.');
  }
  // An unchanged mirror is inherited, along with any override of it.
  const isUnchanged =
    instance === inherited?.instance && property === inherited?.property && declaration.singular === inherited.singular;
  const mirrorHost = (instance || inherited?.instance) && !isUnchanged ? prototype : undefined;
  if (mirrorHost) {
    const replacing = inherited?.instance ? 'anything' : 'nothing';
    assertFree(where, name, mirrorHost, name, Object.hasOwn(mirrorHost, name) ? replacing : 'anything');
    if (adder) assertFree(where, name, mirrorHost, singular!, replacing);
  }

  return ({ member, place }) => {
    const defineAccessor = property ? defineProperty : defineMethod;
    for (const each of [member, adder]) if (each) defineMethod(each, MEMBER, name);
    // Another decorator may have wrapped a `static accessor`, and then reaches the member through ours.
    if (!property || accessorBehind(findMember(target, name)) === name) defineAccessor(target, name, member);
    if (adder) defineMethod(target, singular!, adder);
    if (!mirrorHost) return;
    if (adder) defineMethod(mirrorHost, singular!, instance ? adder : undefined);
    if (!instance) return defineMethod(mirrorHost, name, undefined);
    const mirror = mirrorFor(accessor, { ...declaration, member, place });
    defineMethod(mirror, MEMBER, name);
    defineAccessor(mirrorHost, name, mirror);
    // These end an instance's search short of any proxy further up, and show MobX what to observe on every instance.
    for (const key of [accessor.key, MEMORY]) if (!(key in mirrorHost)) defineMethod(mirrorHost, key, undefined);
  };
}
