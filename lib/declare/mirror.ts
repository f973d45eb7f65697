import { callAccessor, copyOfOverride } from '../core/instance-copies.js';
import { optionEntryOf, trace } from '../core/lookup.js';
import { currentValue, read } from '../core/read.js';
import { type Declaration, isObserved, type NameRecord, runtime, type View } from '../core/state/index.js';
import { ownRecordOf, viewOf } from '../core/store/index.js';
import type { ValueWrite } from '../kinds/value.js';
import { OWNER_STATE } from '../support/keys.js';
import { findMember, isObject } from '../support/objects.js';
import { publicFunction, trimForwardedStack } from '../support/stacks.js';
import type { AnyRecord, Callback } from '../support/types.js';
import { writeCall } from './hybrid-method.js';

/** Whether an instance has state. Without it, no scope can hold a value for the instance. */
function hasOwnerState(instance: object): boolean {
  return !!(instance as AnyRecord)[OWNER_STATE] || runtime.ownerStates.has(instance);
}

/** The inlinable fast path for an instance with no write. It reads its class by name, so overrides and stubs apply. */
function throughClass(
  nameRecord: NameRecord,
  { property }: Declaration,
  shared: typeof runtime,
  miss: (owner: unknown, count: number, value: unknown) => unknown,
): Callback {
  const { key, name } = nameRecord;
  return function mirror(value) {
    const count = arguments.length;
    try {
      if (
        count === 0 &&
        this != null &&
        (this as AnyRecord)[key] === undefined &&
        (shared.observers === undefined || !isObserved())
      ) {
        const klass: unknown = this.constructor;
        if (typeof klass === 'function' && !(nameRecord.scoped && hasOwnerState(this))) {
          const found = (klass as unknown as AnyRecord)[name];
          if (property) return found;
          if (typeof found === 'function') return Reflect.apply(found, klass, []) as unknown;
        }
      }
      return miss(this, count, value);
    } catch (error) {
      throw trimForwardedStack(error, mirror, name);
    }
  };
}

function isOverridden({ owner, nameRecord, declaration }: View): boolean {
  const found = findMember(owner, nameRecord.name);
  return (found?.get ?? found?.value) !== declaration.member;
}

/** Creates the instance side of an accessor. */
export function mirrorFor(nameRecord: NameRecord, declaration: Declaration): Callback {
  const { instance, kind, slot } = declaration;
  const access = { slot };
  const readInstance = (owner: unknown): unknown => {
    // Returning the class's group would let a write on the instance change the class.
    if (kind.name === 'nested') return read(owner, nameRecord, access);
    if (isObject(owner) && !isObserved() && !(nameRecord.scoped && hasOwnerState(owner))) {
      const original = (ownRecordOf(owner, nameRecord)?.write as Partial<ValueWrite> | undefined)?.original;
      if (original) return original.value;
    }
    const view = trace(viewOf(owner, nameRecord));
    if (view.sources.length || view.base !== 'class') return read(owner, nameRecord, access);
    // The lookup finds the class's value, unless something has replaced the class's member.
    if (instance === 'copy' && !isOverridden(view.classView!)) return read(owner, nameRecord, access);
    // Track the read, so that a default that reads this instance sees a later write to it.
    if (isObserved()) currentValue(view);
    const entry = optionEntryOf(view);
    if (entry !== undefined) return kind.coerce!(view, entry);
    const readClass = (): unknown => callAccessor(view.classView!.owner, nameRecord, declaration);
    return instance === 'copy' ? copyOfOverride(view, readClass) : readClass();
  };
  const miss = (owner: unknown, count: number, value: unknown): unknown =>
    count ? writeCall(owner, nameRecord, count, value) : readInstance(owner);
  if (instance === true && kind.name !== 'nested') return throughClass(nameRecord, declaration, runtime, miss);
  return publicFunction(function (this: unknown, value: unknown) {
    return miss(this, arguments.length, value);
  }, nameRecord.name);
}
