// The cache of chains.
import { findSettingState, type NameRecord, settingStateOf, type View } from '../state/index.js';
import { follow } from './stamps.js';

declare module '../state/model.js' {
  interface SettingState {
    walked?: { readonly stamp: object; readonly view: View };
  }
}

/** Keeps a class's chain, for where its value cannot be kept: its instances and each new scope ask again. */
export function keepWalk(view: View): void {
  const { owner, nameRecord, chain } = view;
  if (typeof owner !== 'function') return;
  const state = settingStateOf(owner, nameRecord);
  if (state.walked?.view.chain === chain) return;
  follow(view);
  state.walked = { stamp: nameRecord.stamp, view: { ...view, sources: [] } };
}

export function recallWalk(owner: object, nameRecord: NameRecord): View | undefined {
  const walked = typeof owner === 'function' ? findSettingState(owner, nameRecord)?.walked : undefined;
  return walked?.stamp === nameRecord.stamp && walked.view.owner === owner ? walked.view : undefined;
}
