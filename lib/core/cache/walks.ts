// The cache of chains.
import { type Accessor, memoIfAny, memoOf, type View } from '../state/index.js';
import { follow } from './stamps.js';

declare module '../state/model.js' {
  interface Memo {
    walked?: { readonly stamp: object; readonly view: View };
  }
}

/** Keeps a class's chain, for where its value cannot be kept: its instances and each new scope ask again. */
export function keepWalk(view: View): void {
  const { owner, accessor, chain } = view;
  if (typeof owner !== 'function') return;
  const memo = memoOf(owner, accessor);
  if (memo.walked?.view.chain === chain) return;
  follow(view);
  memo.walked = { stamp: accessor.stamp, view: { ...view, sources: [] } };
}

export function recallWalk(owner: object, accessor: Accessor): View | undefined {
  const walked = typeof owner === 'function' ? memoIfAny(owner, accessor)?.walked : undefined;
  return walked?.stamp === accessor.stamp && walked.view.owner === owner ? walked.view : undefined;
}
