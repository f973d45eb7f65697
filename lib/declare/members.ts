import { locate, sourcesOf } from '../core/lookup.js';
import type { Callback, Declaration, Members, Slot } from '../core/model.js';
import { type Carrier, pathOf, unwrittenClassOf } from '../core/owner.js';
import { admitUnwritten, optionEntry, read } from '../core/read.js';
import { runtime } from '../core/runtime.js';
import { inBatch, write } from '../core/write.js';
import { DslUsageError } from '../errors.js';

function writeCall(owner: unknown, slot: Slot, count: number, value: unknown): unknown {
  if (count === 1) return inBatch((batch) => write(owner, slot, value, batch));
  const fix = 'Pass none to read, or one to write.';
  throw new DslUsageError(pathOf(owner, slot.name), 'at most 1 argument', `${count}`, fix);
}

/**
 * The cached read. It is kept this short so that engines inline it, and takes all that it uses as parameters,
 * which they fold into the call site, whereas they load and check an import or a `const` on every use.
 */
function cached(
  slot: Slot,
  index: number,
  shared: typeof runtime,
  miss: (owner: unknown, count: number, value: unknown) => unknown,
): Callback {
  return function (value) {
    const count = arguments.length;
    if (count === 0 && this != null) {
      const state = (this as Carrier).__dsl1;
      // A default that is being computed must take the slow path, which records what it reads.
      if (state !== undefined && state.self === this && shared.frame === undefined) {
        const { hot } = state;
        if (hot[index] === slot.stamp) return hot[index + 1];
      }
    }
    return miss(this, count, value);
  };
}

/** The hybrid method. As a property's getter it gets no argument and as its setter one, so it serves as both. */
export function accessorFor(slot: Slot): Callback {
  return cached(slot, slot.index, runtime, (owner, count, value) =>
    count ? writeCall(owner, slot, count, value) : read(owner, slot),
  );
}

/** The same accessor on instances. Until an instance is written it asks its class, overrides and stubs included. */
export function mirrorFor(slot: Slot, { instance, property, kind }: Declaration): Callback {
  const accessor = accessorFor(slot);
  // Handing out the class's group would let a write on the instance reach the class.
  if (kind.name === 'nested') return accessor;
  const { name } = slot;
  const askClass = (klass: Members): unknown => {
    const member = klass[name];
    if (property) return member;
    // Every class has its own `name` and `length`, which hide inherited accessors of those names.
    return ((typeof member === 'function' ? member : accessor) as Callback).call(klass);
  };
  const readInstance = (owner: unknown, klass: Members | undefined): unknown => {
    if (!klass) {
      const view = locate(owner, slot);
      const { layers, base } = sourcesOf(view);
      if (layers.length || base !== 'class') return accessor.call(owner);
      // A default that reads this instance must learn of a later write to it.
      if (runtime.frame) read(owner, slot, undefined, true);
      klass = view.klass as Members;
    }
    const entry = instance === 'options' ? optionEntry(owner as object, name) : undefined;
    return entry === undefined ? askClass(klass) : admitUnwritten(klass, locate(klass, slot), entry);
  };
  return function (value) {
    if (arguments.length) return writeCall(this, slot, arguments.length, value);
    const klass = unwrittenClassOf(this, slot);
    return klass && instance === true ? askClass(klass) : readInstance(this, klass);
  };
}
