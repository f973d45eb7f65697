import { Box, isSameObject, tryDefine } from '../../support/hidden.js';
import { MEMORY } from '../../support/keys.js';
import { obtain, ownValue } from '../../support/objects.js';
import type { Accessor, Memo, Memory, View } from './model.js';
import { runtime } from './runtime.js';

export function memoryIfAny(owner: object): Memory | undefined {
  const carried = (owner as { [MEMORY]?: Box<Memory> })[MEMORY]?.content;
  if (carried?.owner === owner) return carried;
  const known = runtime.memories.get(owner);
  if (known || !carried || !Object.hasOwn(owner, MEMORY)) return known;
  // An object that shows another's memory is either a proxy of it, or has had its members copied in.
  if (!isSameObject(carried.owner, owner)) return createMemory(owner);
  runtime.memories.set(owner, carried);
  return carried;
}

/** It is a hidden property rather than a WeakMap entry so that a Proxy of the owner finds it too. */
function createMemory(owner: object): Memory {
  const memory: Memory = { owner, label: ownName(owner), memos: undefined };
  if (!tryDefine(owner, MEMORY, new Box(memory))) runtime.memories.set(owner, memory);
  return memory;
}

export function memoryOf(owner: object): Memory {
  return memoryIfAny(owner) ?? createMemory(owner);
}

export function memoIfAny(owner: object, accessor: Accessor): Memo | undefined {
  return memoryIfAny(owner)?.memos?.get(accessor);
}

export function memoOf(owner: object, accessor: Accessor): Memo {
  return obtain((memoryOf(owner).memos ??= new Map<Accessor, Memo>()), accessor, () => ({}));
}

/** The state for a value that depends on the scope at `depth`, or on none. */
export function stateAtDepth({ owner, accessor }: View, depth?: number): Memo {
  const unscoped = memoOf(owner, accessor);
  return depth && runtime.scopes ? runtime.scopes.memoAt(unscoped, depth) : unscoped;
}

export function ownName(owner: object): string {
  const name = typeof owner === 'function' && ownValue(owner, 'name');
  return typeof name === 'string' ? name : '';
}

export function draftOf({ owner, mirrored }: View): Memory['draft'] {
  return typeof owner === 'function' || mirrored ? undefined : memoryIfAny(owner)?.draft;
}
