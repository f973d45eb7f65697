// The cache of single entries of a map.
import { memoOf, memoryIfAny, memoryOf, type Reading, type View } from '../state/index.js';
import { follow } from './stamps.js';
import { isReactive } from './values.js';

declare module '../state/model.js' {
  interface Memo {
    cachedEntries?: { readonly stamp: object; readonly values: Map<string, unknown> };
  }
}

const MAX_ENTRIES = 1000;

export function recallEntry(reading: Reading, key: string): boolean {
  const { owner, accessor } = reading;
  const memory = memoryIfAny(owner);
  const cached = memory?.owner === owner ? memory.memos?.get(accessor)?.cachedEntries : undefined;
  const value = cached?.stamp === accessor.stamp ? cached.values.get(key) : undefined;
  if (value !== undefined) reading.value = value;
  return value !== undefined;
}

/** Keys may come from outside the program, so only so many are kept. */
export function keepEntry({ accessor, value }: Reading, view: View, key: string, stamp: object): void {
  if (view.mirrored || value === undefined || isReactive(view.owner, memoryOf(view.owner))) return;
  follow(view);
  const memo = memoOf(view.owner, accessor);
  if (memo.cachedEntries?.stamp !== stamp) memo.cachedEntries = { stamp, values: new Map() };
  if (memo.cachedEntries.values.size < MAX_ENTRIES) memo.cachedEntries.values.set(key, value);
}
