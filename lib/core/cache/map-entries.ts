// The cache of single entries of a map.
import { findOwnerState, ownerStateOf, type Reading, settingStateOf, type View } from '../state/index.js';
import { follow } from './stamps.js';
import { isReactive } from './values.js';

declare module '../state/model.js' {
  interface SettingState {
    cachedEntries?: { readonly stamp: object; readonly values: Map<string, unknown> };
  }
}

const MAX_ENTRIES = 1000;

export function recallEntry(reading: Reading, key: string): boolean {
  const { owner, nameRecord } = reading;
  const ownerState = findOwnerState(owner);
  const cached = ownerState?.owner === owner ? ownerState.states?.get(nameRecord)?.cachedEntries : undefined;
  const value = cached?.stamp === nameRecord.stamp ? cached.values.get(key) : undefined;
  if (value !== undefined) reading.value = value;
  return value !== undefined;
}

/** Keys may come from outside the program, so only so many are kept. */
export function keepEntry({ nameRecord, value }: Reading, view: View, key: string, stamp: object): void {
  if (view.mirrored || value === undefined || isReactive(view.owner, ownerStateOf(view.owner))) return;
  follow(view);
  const state = settingStateOf(view.owner, nameRecord);
  if (state.cachedEntries?.stamp !== stamp) state.cachedEntries = { stamp, values: new Map() };
  if (state.cachedEntries.values.size < MAX_ENTRIES) state.cachedEntries.values.set(key, value);
}
