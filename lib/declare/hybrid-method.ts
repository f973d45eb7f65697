import type { CachedClass } from '../core/cache/index.js';
import { read } from '../core/read.js';
import { asCallback, isObserved, type NameRecord, type OwnerState, pathOf, runtime } from '../core/state/index.js';
import { inBatch } from '../core/store/index.js';
import { write } from '../core/write.js';
import { usageError } from '../support/error-factories.js';
import type { Box } from '../support/hidden.js';
import { CACHE, OWNER_STATE } from '../support/keys.js';
import { trimStack } from '../support/stacks.js';
import type { Callback } from '../support/types.js';

export function writeCall(owner: unknown, nameRecord: NameRecord, count: number, value: unknown): unknown {
  if (count === 1) return inBatch((batch) => write(owner, nameRecord, value, batch), { effects: [], direct: true });
  const fix = `Pass none to read, or one to write. ${asCallback(nameRecord.name)}`;
  throw usageError(pathOf(owner, nameRecord.name), 'at most 1 argument', `${count}`, fix);
}

/**
 * The fast path of a read. It is short so that engines inline it. Everything that it uses is a parameter, which engines
 * treat as a constant, whereas they load and check an import or a `const` on every use.
 */
function cached(
  nameRecord: NameRecord,
  index: number,
  shared: typeof runtime,
  miss: (owner: unknown, count: number, value: unknown) => unknown,
): Callback {
  return function (value) {
    const count = arguments.length;
    if (count === 0 && this != null) {
      const cache = (this as CachedClass)[CACHE];
      if (cache !== undefined && cache.owner === this && shared.observers === undefined) {
        const { entries } = cache;
        if (entries[index] === nameRecord.cacheVersion) return entries[index + 1];
      }
    }
    return miss(this, count, value);
  };
}

/** Creates the hybrid method, which reads with no argument and writes with one. A property uses it for both too. */
export function memberFor(nameRecord: NameRecord, slot: number): Callback {
  const access = { slot };
  const miss = (owner: unknown, count: number, value: unknown): unknown => {
    try {
      if (count) return writeCall(owner, nameRecord, count, value);
      // Only classes store their cache under a string key, since MobX would make that key visible on an object.
      const cache =
        typeof owner === 'function'
          ? (owner as CachedClass)[CACHE]
          : (owner as { [OWNER_STATE]?: Box<OwnerState> } | undefined)?.[OWNER_STATE]?.content.cache;
      if (!cache || cache.owner !== owner || isObserved()) return read(owner, nameRecord, access);
      if (cache.entries[2 * slot] === nameRecord.cacheVersion) return cache.entries[2 * slot + 1];
      const found = cache.find(nameRecord);
      return found ? found.value : read(owner, nameRecord, access);
    } catch (error) {
      throw trimStack(error, member, nameRecord.name);
    }
  };
  const member = cached(nameRecord, 2 * slot, runtime, miss);
  return member;
}
