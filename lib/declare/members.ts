import { locate, sourcesOf } from '../core/lookup.js';
import type { Callback, Declaration, Members, Slot } from '../core/model.js';
import { type Carrier, pathOf, unwrittenClassOf } from '../core/owner.js';
import { admitUnwritten, optionEntry, read } from '../core/read.js';
import { runtime, STATE } from '../core/runtime.js';
import { inBatch, write } from '../core/write.js';
import { DslUsageError } from '../errors.js';

function writeCall(owner: unknown, slot: Slot, count: number, value: unknown): unknown {
  if (count === 1) return inBatch((batch) => write(owner, slot, value, batch));
  const fix = 'Pass none to read, or one to write.';
  throw new DslUsageError(pathOf(owner, slot.name), 'at most 1 argument', `${count}`, fix);
}

/** The hybrid method. As a property's getter it gets no argument and as its setter one, so it serves as both. */
export function accessorFor(slot: Slot): Callback {
  // Engines fold a closure's constants into the call site; they load an import on every use.
  const { index } = slot;
  const shared = runtime;
  const key: typeof STATE = STATE;
  return function (value) {
    if (arguments.length) return writeCall(this, slot, arguments.length, value);
    const state = (this as Carrier | undefined)?.[key];
    // A default that is being computed must take the slow path, which records what it reads.
    if (state !== undefined && state.self === this && shared.frame === undefined) {
      const { hot } = state;
      if (hot[index] === slot.stamp) return hot[index + 1];
    }
    return read(this, slot);
  };
}

/** The same accessor on instances. Until an instance is written it asks its class, overrides and stubs included. */
export function mirrorFor(slot: Slot, { instance, property, kind }: Declaration): Callback {
  const accessor = accessorFor(slot);
  // Handing out the class's group would let a write on the instance reach the class.
  if (kind.name === 'nested') return accessor;
  const { name } = slot;
  return function (value) {
    if (arguments.length) return writeCall(this, slot, arguments.length, value);
    let klass = unwrittenClassOf(this, slot);
    if (!klass) {
      const view = locate(this, slot);
      const { layers, base } = sourcesOf(view);
      if (layers.length || base !== 'class') return accessor.call(this);
      // A default that reads this instance must learn of a later write to it.
      if (runtime.frame) read(this, slot, undefined, true);
      klass = view.klass as Members;
    }
    const entry = instance === 'options' ? optionEntry(this as object, name) : undefined;
    if (entry !== undefined) return admitUnwritten(klass, locate(klass, slot), entry);
    const member = klass[name];
    if (property) return member;
    // Every class has its own `name` and `length`, which hide inherited accessors of those names.
    return ((typeof member === 'function' ? member : accessor) as Callback).call(klass);
  };
}
