import { copyData } from '../support/copy.js';
import { isObject, obtain } from '../support/objects.js';
import type { Where } from '../support/types.js';
import { memoryOf } from './memory.js';
import type { Declaration, Original, Own, Source, View } from './model.js';

function copyOf(value: unknown, { copy }: Declaration, where: Where): unknown {
  return copy === false ? value : copyData(value, where);
}

/** Notes a value's data as it is now, which is what later readers copy. */
export function originalOf(value: unknown, declaration: Declaration, where: Where, writer?: object): Original {
  const snapshot = copyOf(value, declaration, where);
  const writtenBy = typeof writer === 'function' && isObject(value) ? memoryOf(writer) : undefined;
  return { value, snapshot, writtenBy, copies: undefined };
}

export function freshCopy({ declaration }: View, original: Original): unknown {
  // The snapshot has passed the depth limit already, so there is no error to name a place for.
  return copyOf(original.snapshot, declaration, String);
}

/** The reader's own copy. What a dropped write had hidden comes back as a fresh one, since its source has changed. */
export function copyFor(reader: View, original: Original, reset: Own['reset']): unknown {
  if (Object.is(original.value, original.snapshot) || reader.declaration.copy === false) return original.value;
  const memory = memoryOf(reader.owner);
  const taker = reset ? obtain(reset.readers, memory, () => ({})) : memory;
  return obtain((original.copies ??= new WeakMap()), taker, () => freshCopy(reader, original));
}

/** The owner that wrote a value gets that very value, and any other gets its own copy. */
export function take(reader: View, source: Source, original: Original): unknown {
  const { writtenBy } = original;
  const wroteIt = source.link === reader.chain[0] && (!writtenBy || writtenBy === memoryOf(reader.owner));
  return wroteIt ? original.value : copyFor(reader, original, source.reset);
}
