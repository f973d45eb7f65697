// Libraries spread classes and call `Object.hasOwn`, so a property must look like the plain static that it replaced.
import { findMember, parentOf, restorerOf } from '../../support/objects.js';
import { publicFunction } from '../../support/stacks.js';
import type { Callback } from '../../support/types.js';
import { type Declaration, runtime, type View } from '../state/index.js';
import { ownRecordOf } from '../store/index.js';
import { markAsMember } from '../versions/index.js';
import { evaluateStatic, plainStaticOn } from './plain.js';
import { takeOver } from './takeover.js';

/** Whether a class with no write can be read without throwing, as spreading the class requires. */
export function isReadable({ scoped, required, default: fallback }: Declaration): boolean {
  return !(scoped || required) || (fallback?.value !== undefined && !fallback.computed);
}

/** Returns the getter and setter for a subclass. It forwards to an ancestor's getter, which may be an override. */
export function inheritedMember(view: View): Callback {
  const { owner, nameRecord, declaration, chain } = view;
  const { name } = nameRecord;
  const nearest = chain.find((link) => Object.hasOwn(link.owner, name));
  const plainStatic = nearest && plainStaticOn(nearest, nameRecord);
  if (!plainStatic) return findMember(owner, name)?.get ?? declaration.member;
  takeOver(view);
  if (!plainStatic.descriptor.get) return declaration.member;
  // A frozen getter would hide the subclass's write, unless the getter reads `super`.
  if (!plainStatic.descriptor.configurable && !evaluateStatic(plainStatic, owner, nameRecord).overrides)
    return declaration.member;
  const parent = parentOf(owner)!;
  const forward = publicFunction<Callback>(function (...args) {
    if (!args.length) return Reflect.get(parent, name, this) as unknown;
    return (findMember(parent, name)?.set ?? declaration.member).call(this, args[0]);
  }, name);
  markAsMember(forward, name);
  return forward;
}

/** Keeps a class's own enumerable property in step with whether the class has an unscoped write. */
export function syncOwnProperty(view: View): void {
  const { owner, nameRecord, declaration } = view;
  if (!declaration.property || typeof owner !== 'function') return;
  const { name } = nameRecord;
  const own = ownRecordOf(owner, nameRecord);
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  const plainStatic = plainStaticOn({ owner, own }, nameRecord);
  const isWritten = !!own?.write && own.write !== plainStatic?.hides;
  const enumerable =
    isWritten ||
    !!(plainStatic?.descriptor.enumerable ?? (own?.declared && declaration.enumerable && isReadable(declaration)));
  // Below a frozen static, keep the own property: the frozen one could not return this class's scoped value.
  const isOwn =
    isWritten || !!(plainStatic ?? own?.declared) || findMember(parentOf(owner)!, name)?.configurable === false;
  if (descriptor ? isOwn && descriptor.enumerable === enumerable : !isWritten) return;

  runtime.journal?.push(restorerOf(owner, name));
  if (!isOwn) return void Reflect.deleteProperty(owner, name);
  const member = descriptor ? undefined : inheritedMember(view);
  Reflect.defineProperty(owner, name, { ...(member && { get: member, set: member, configurable: true }), enumerable });
}
