// Caches each class's ancestor chain.
import { findSettingState, type NameRecord, settingStateOf, type View } from '../state/index.js';
import { markAsDependency } from './invalidation.js';

/** Caches a class's chain, for reads whose value cannot be cached, such as those of instances and new scopes. */
export function cacheChain(view: View): void {
  const { owner, nameRecord, chain } = view;
  if (typeof owner !== 'function') return;
  const state = settingStateOf(owner, nameRecord);
  if (state.cachedChain?.view.chain === chain) return;
  markAsDependency(view);
  state.cachedChain = { cacheVersion: nameRecord.cacheVersion, view: { ...view, sources: [] } };
}

export function findCachedChain(owner: object, nameRecord: NameRecord): View | undefined {
  const cachedChain = typeof owner === 'function' ? findSettingState(owner, nameRecord)?.cachedChain : undefined;
  return cachedChain?.cacheVersion === nameRecord.cacheVersion && cachedChain.view.owner === owner
    ? cachedChain.view
    : undefined;
}
