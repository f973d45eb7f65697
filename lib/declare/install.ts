import type { Callback, Declaration, Members, Name, Slot } from '../core/model.js';
import { defineMethod, findMember } from '../support/objects.js';
import { carry, pathOf } from '../core/owner.js';
import { STATE } from '../core/runtime.js';
import { DslDefinitionError } from '../errors.js';
import { accessorFor, mirrorFor } from './members.js';
import { singularOf } from './singular.js';

/** Marks each of our functions with the name of the accessor that it belongs to. */
const MEMBER = Symbol.for('dsl-accessor.1.member');

function accessorBehind(member: PropertyDescriptor | undefined): unknown {
  return ((member?.get ?? member?.value) as Members | undefined)?.[MEMBER];
}

/** Works out the members that a declaration needs and refuses any clash. The second result installs them. */
export function planMembers(
  target: object,
  slot: Slot,
  declaration: Declaration,
  inherited: Declaration | undefined,
): [accessor: Callback, install: () => void] {
  const { name } = slot;
  const { kind, instance, property } = declaration;
  const members: [host: object, key: Name, member: Callback | undefined][] = [];
  const fail = (expected: string, got: string, fix: string): never => {
    throw new DslDefinitionError(pathOf(target, name), expected, got, fix);
  };
  const add = (host: object, key: Name, member: Callback | undefined, mayReplace: boolean): void => {
    const existing = findMember(host, key);
    const owner = accessorBehind(existing);
    const taken =
      owner === undefined ? !mayReplace && (existing?.get ?? existing?.value) !== undefined : owner !== name;
    if (taken || !Object.isExtensible(host) || (Object.hasOwn(host, key) && !existing!.configurable)) {
      const fix = key === name ? 'Rename one of them.' : 'Set the singular option.';
      fail(`${String(key)} to be free${host === target ? '' : ' on instances'}`, 'another member', fix);
    }
    members.push([host, key, member]);
  };

  const accessor = accessorFor(slot);
  // A `static accessor` is in place already, perhaps wrapped by other decorators.
  if (!property) add(target, name, accessor, true);

  const prototype = typeof target === 'function' ? (target.prototype as object | undefined) : undefined;
  const singular = declaration.singular ?? (typeof name === 'string' ? singularOf(name) : undefined);
  const adder = kind.singular?.(slot);
  if (adder) {
    if (!singular || singular === name) fail('a name that has a singular', 'none', 'Set the singular option.');
    // A subclass may have overridden a singular that it inherits.
    add(target, singular!, adder, !!inherited && inherited.singular === declaration.singular);
  }
  if (instance && !prototype) fail('a class for the instance option', 'an object', 'Remove the option.');
  // An unchanged mirror is inherited, along with any override of it.
  if (prototype && (instance || inherited?.instance)) {
    if (
      instance !== inherited?.instance ||
      property !== inherited?.property ||
      declaration.singular !== inherited.singular
    ) {
      const mayReplace = !!inherited?.instance || !Object.hasOwn(prototype, name);
      add(prototype, name, instance ? mirrorFor(slot, declaration) : undefined, mayReplace);
      if (adder) add(prototype, singular!, instance ? adder : undefined, !!inherited?.instance);
    }
  }

  const install = (): void => {
    for (const [host, key, member] of members) {
      if (member) defineMethod(member, MEMBER, name);
      if (member && property) Object.defineProperty(host, key, { get: member, set: member, configurable: true });
      else defineMethod(host, key, member);
    }
    // This ends an instance's search for its state here, short of any proxy further up the chain.
    if (instance && !(STATE in prototype!)) carry(prototype!, { writable: true, configurable: true });
  };
  return [accessor, install];
}
