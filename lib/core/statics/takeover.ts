// JavaScript reads a plain static without asking anyone. So once a write, a scope, a seal or a computed default
// needs to be heard, a getter of ours takes its place, and gives what it gave until something overrides it.
import { usageError } from '../../support/error-factories.js';
import { markOf, PLAIN_STATIC } from '../../support/keys.js';
import { defineMethod, defineProperty, findMember, restorerOf } from '../../support/objects.js';
import { publicFunction, trimStack } from '../../support/stacks.js';
import type { AnyRecord } from '../../support/types.js';
import { invalidate, invalidateAll } from '../cache/index.js';
import { assertOpen } from '../rules/index.js';
import {
  isObserved,
  type NameRecord,
  ownerStateOf,
  pathOfView,
  type Route,
  runtime,
  sharedState,
  type View,
} from '../state/index.js';
import { announceChange, atomically, ensureRecord, ownRecordOf, viewOf, viewsOf } from '../store/index.js';
import { evaluateStatic, mayBeHidden, type PlainStatic, plainStaticOn, reachProbe } from './plain.js';

/** A default computed before this time may have read a plain static, unheard, that has since been overridden. */
export const untrackedStatics = sharedState('statics', { until: 0 });

declare module '../state/model.js' {
  interface OwnerState {
    /** `runtime.properties` when its plain statics were last taken over, for each cause. */
    seenByDefault?: number;
    seenByCall?: number;
  }
}

/** Whether a lasting write lies between the owner and a plain static. */
function isWrittenOver({ chain, nameRecord }: View, plainStatic: PlainStatic): boolean {
  const links = chain.slice(0, chain.findIndex((link) => plainStaticOn(link, nameRecord) === plainStatic) + 1);
  return links.some(({ own }) => own?.write && own.write !== plainStatic.hides);
}

/** Defaults computed before a takeover may have read the static unheard. That matters once its value can differ. */
function markOverridden({ takenOverAt = ++runtime.clock }: PlainStatic): void {
  if (takenOverAt <= untrackedStatics.until) return;
  untrackedStatics.until = takenOverAt;
  invalidateAll();
}

/** An assignment does what it did before the takeover, unless a write is in effect, which it must then replace. */
function assignTo(view: View, plainStatic: PlainStatic, value: unknown): void {
  const { owner, nameRecord, declaration } = view;
  const isWrite = typeof owner !== 'function' || declaration.scoped || isWrittenOver(view, plainStatic);
  if (isWrite && !evaluateStatic(plainStatic, owner, nameRecord).overrides)
    return void declaration.member.call(owner, value);
  assertOpen(view);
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
  const route = { from: plainStatic };
  // A shortcut, as most plain statics are never overridden: the holder's record is the nearest, and has no new write.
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
      if (!descriptor.get) return isUntouched(this) ? descriptor.value : read(this, nameRecord, route);
      const { overrides, result } = evaluateStatic(plainStatic, this, nameRecord);
      if (overrides) reachProbe(this, nameRecord);
      return overrides || isUntouched(this) ? result() : read(this, nameRecord, route);
    } catch (error) {
      throw trimStack(error, get, nameRecord.name);
    }
  }
  const set = publicFunction(function (this: object, value: unknown): void {
    assignTo(viewOf(this, nameRecord), plainStatic, value);
  }, nameRecord.name);
  defineMethod(get, PLAIN_STATIC, plainStatic);
  // The memory keeps the class's name for errors, should this static be `name`.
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

/** Takes over every plain static in a view's chain that can be. */
export function takeOver(view: View): void {
  if (view.mirrored) return takeOver(view.mirrored);
  if (!mayBeHidden(view)) return;
  for (const link of view.chain) {
    const plainStatic = link.declaration!.property && plainStaticOn(link, view.nameRecord);
    if (!plainStatic || plainStatic.takenOverAt || !plainStatic.descriptor.configurable) continue;
    install(view, link.owner, { ...plainStatic, takenOverAt: ++runtime.clock });
    invalidate(view.nameRecord);
  }
}

/**
 * The same for all of an owner's accessors, which a default may read. A class decorator can set off a default before
 * the fields are defined, so the first management call or scope looks again.
 */
export function takeOverAll(owner: object, cause: 'seenByDefault' | 'seenByCall'): void {
  const ownerState = runtime.properties ? ownerStateOf(owner) : undefined;
  if (!ownerState || ownerState[cause] === runtime.properties) return;
  ownerState[cause] = ownerState.seenByDefault = runtime.properties;
  viewsOf(owner).forEach(takeOver);
}

/** Where a plain static has come to hide the member since a read was first made, `owner.x` no longer goes that way. */
export function routeToRepeat(owner: object, nameRecord: NameRecord, route: Route): Route {
  if (!runtime.properties || route.slot === undefined) return route;
  if (markOf(findMember(owner, nameRecord.name)) === nameRecord.name) return route;
  takeOver(viewOf(owner, nameRecord));
  return markOf(findMember(owner, nameRecord.name), PLAIN_STATIC) ? {} : route;
}

/** Makes sure that `owner.x` will show a write that is about to be made, or else refuses. */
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
