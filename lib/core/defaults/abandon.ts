// How `dslReset` gives up an async default that is pending. No list of those is kept, as some never settle.
import { outdate } from '../cache.js';
import { memoOf, memoryIfAny } from '../memory.js';
import type { Memo, View } from '../model.js';
import { runtime } from '../runtime.js';
import { abandonResource } from './once.js';
import { type Computation, computing } from './state.js';

interface ResetMemo extends Memo {
  /** The last time that the pending runs of this owner, and of those below it, were given up. */
  abandonedAt?: number;
}

function wasReset({ chain, accessor }: View, { time }: Computation): boolean {
  const memos = chain.map(({ owner }): ResetMemo | undefined => memoryIfAny(owner)?.memos?.get(accessor));
  return memos.some((memo) => time < (memo?.abandonedAt ?? 0));
}

/** The next read then starts another run. A reset within a scope reaches no further than that. */
export function abandonDefault(view: View, { inScope }: { inScope: boolean }): void {
  const { owner, accessor, declaration, mirrored } = view;
  if (!declaration.default?.computed || mirrored) return;
  if (!inScope) {
    (memoOf(owner, accessor) as ResetMemo).abandonedAt = ++runtime.clock;
    computing.wasReset = wasReset;
    if (declaration.once) abandonResource(declaration.resource!);
  }
  runtime.changes++;
  computing.amongScopes?.abandon(view);
  outdate(accessor);
}
