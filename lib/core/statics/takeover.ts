// Data properties cannot be intercepted, so we replace them with getters when a write, a scope, a seal or a computed
// default needs that. Such a getter returns the static's value until something overrides it.
import { usageError } from '../../support/error-factories.js';
import { markOf, PLAIN_STATIC } from '../../support/keys.js';
import { defineNonEnumerable, defineProperty, findMember, restorerOf } from '../../support/objects.js';
import { sharedState } from '../../support/shared-state.js';
import { publicFunction, trimStack } from '../../support/stacks.js';
import type { AnyRecord } from '../../support/types.js';
import { invalidate, invalidateAll } from '../cache/index.js';
import { assertNotSealed } from '../rules/index.js';
import { isObserved, ownerStateOf, pathOfView, runtime } from '../state/index.js';
import type { AccessPath, NameRecord, View } from '../state/index.js';
import { announceChange, atomically, ensureRecord, ownRecordOf, viewOf, viewsOf } from '../store/index.js';
import { evaluateStatic, mayBeHidden, type PlainStatic, plainStaticOn, reachProbe } from './plain.js';

/** A default computed before this time may have made an untracked read of a plain static that is now overridden. */
export const untrackedStatics = sharedState('statics', { until: 0 });

/** Whether there is an unscoped write between the owner and a plain static. */
function isWrittenOver({ chain, nameRecord }: View, plainStatic: PlainStatic): boolean {
  const links = chain.slice(0, chain.findIndex((link) => plainStaticOn(link, nameRecord) === plainStatic) + 1);
  return links.some(({ own }) => own?.write && own.write !== plainStatic.hides);
}

/** Invalidates the defaults computed before a static's takeover, since they may have read it untracked. */
function markOverridden({ takenOverAt = ++runtime.clock }: PlainStatic): void {
  if (takenOverAt <= untrackedStatics.until) return;
  untrackedStatics.until = takenOverAt;
  invalidateAll();
}

/** Handles an assignment to a static that was taken over. It replaces the write in effect, or else the static. */
function assignTo(view: View, plainStatic: PlainStatic, value: unknown): void {
  const { owner, nameRecord, declaration } = view;
  const isWrite = typeof owner !== 'function' || declaration.scoped || isWrittenOver(view, plainStatic);
  if (isWrite && !evaluateStatic(plainStatic, owner, nameRecord).overrides)
    return void declaration.member.call(owner, value);
  assertNotSealed(view);
  if (plainStatic.descriptor.set) return plainStatic.descriptor.set.call(owner, value);
  atomically(() => {
    markOverridden(plainStatic);
    announceChange(owner, nameRecord, restorerOf(owner, nameRecord.name));
    install(view, owner, {
      ...plainStatic,
      descriptor: {
        ...plainStatic.descriptor,
        value,
        enumerable: plainStatic.descriptor.enumerable || !Object.hasOwn(owner, nameRecord.name),
      },
      hides: ownRecordOf(owner, nameRecord)?.write,
    });
  });
}

function install({ nameRecord, declaration }: View, holder: object, plainStatic: PlainStatic): void {
  const { descriptor } = plainStatic;
  const { read } = declaration;
  const access = { from: plainStatic };
  // A fast path, as most plain statics are never overridden: the holder has the nearest record, and no newer write.
  const isUntouched = (owner: unknown): boolean =>
    typeof owner === 'function' &&
    !isObserved() &&
    !nameRecord.members &&
    (owner as unknown as AnyRecord)[nameRecord.key] === (holder as AnyRecord)[nameRecord.key] &&
    ownRecordOf(holder, nameRecord)?.write === plainStatic.hides &&
    !(nameRecord.scoped && runtime.scopes?.mayAlter(owner, holder, nameRecord, descriptor.value));
  function get(this: object): unknown {
    const found = nameRecord.scoped && runtime.scopes?.findCachedForStatic(this, nameRecord, plainStatic);
    if (found) return found.value;
    try {
      if (!descriptor.get) return isUntouched(this) ? descriptor.value : read(this, nameRecord, access);
      const { overrides, result } = evaluateStatic(plainStatic, this, nameRecord);
      if (overrides) reachProbe(this, nameRecord);
      return overrides || isUntouched(this) ? result() : read(this, nameRecord, access);
    } catch (error) {
      throw trimStack(error, get, nameRecord.name);
    }
  }
  const set = publicFunction(function (this: object, value: unknown): void {
    assignTo(viewOf(this, nameRecord), plainStatic, value);
  }, nameRecord.name);
  defineNonEnumerable(get, PLAIN_STATIC, plainStatic);
  // Create the state now, so that errors keep the class's name even if this static is `name`.
  ownerStateOf(holder);
  ensureRecord(holder, nameRecord);
  const { enumerable, writable } = descriptor;
  Object.defineProperty(holder, nameRecord.name, {
    get,
    set: writable || descriptor.set ? set : undefined,
    enumerable,
    configurable: true,
  });
}

/** Takes over every configurable plain static in a view's chain. */
export function takeOver(view: View): void {
  if (view.classView) return takeOver(view.classView);
  if (!mayBeHidden(view)) return;
  for (const link of view.chain) {
    const plainStatic = link.declaration!.property && plainStaticOn(link, view.nameRecord);
    if (!plainStatic || plainStatic.takenOverAt || !plainStatic.descriptor.configurable) continue;
    install(view, link.owner, { ...plainStatic, takenOverAt: ++runtime.clock });
    invalidate(view.nameRecord);
  }
}

/**
 * Takes over the plain statics of all an owner's accessors, since a default may read any. A class decorator can run a
 * default before the fields are defined, so the first management call or scope checks again.
 */
export function takeOverAll(owner: object, cause: 'takenOverForDefault' | 'takenOverForCall'): void {
  const ownerState = runtime.properties ? ownerStateOf(owner) : undefined;
  if (!ownerState || ownerState[cause] === runtime.properties) return;
  ownerState[cause] = ownerState.takenOverForDefault = runtime.properties;
  viewsOf(owner).forEach(takeOver);
}

/** The access path for repeating a read. It differs if a plain static has hidden the accessor since then. */
export function accessPathToRepeat(owner: object, nameRecord: NameRecord, access: AccessPath): AccessPath {
  if (!runtime.properties || access.slot === undefined) return access;
  if (markOf(findMember(owner, nameRecord.name)) === nameRecord.name) return access;
  takeOver(viewOf(owner, nameRecord));
  return markOf(findMember(owner, nameRecord.name), PLAIN_STATIC) ? {} : access;
}

/** Ensures that `owner.x` will return the coming write, and throws if a frozen static prevents that. */
export function prepareStaticsForWrite(view: View): void {
  if (!mayBeHidden(view)) return;
  const { owner, nameRecord, chain } = view;
  const nearest = chain.find((link) => Object.hasOwn(link.owner, nameRecord.name));
  if (!nearest || !plainStaticOn(nearest, nameRecord)) return;
  takeOver(view);
  for (const link of chain) {
    const plainStatic = plainStaticOn(link, nameRecord);
    if (plainStatic?.takenOverAt) markOverridden(plainStatic);
  }
  const plainStatic = plainStaticOn(nearest, nameRecord)!;
  if (plainStatic.takenOverAt || evaluateStatic(plainStatic, owner, nameRecord).overrides) return;
  if (nearest === chain[0] || !Object.isExtensible(owner)) {
    const fix = 'Call dslAdopt(Klass) before the class is frozen.';
    throw usageError(pathOfView(view), 'a static that can be redefined', 'a frozen one', fix);
  }
  markOverridden(plainStatic);
  defineProperty(owner, nameRecord.name, view.declaration.member);
}
