// What the open scopes hold.
import { keepWalk, outdate } from '../core/cache.js';
import { memoOf, memoryIfAny } from '../core/memory.js';
import type { Accessor, Memo, View, Write } from '../core/model.js';
import { obtain } from '../support/objects.js';
import { openScopes, type Scope } from './context.js';

function memoIn(scope: Scope, lasting: Memo): Memo & { write?: Write } {
  return obtain(scope.memos, lasting, () => ({}));
}

export function writeOf(owner: object, accessor: Accessor): Write | undefined {
  const lasting = memoryIfAny(owner)?.memos?.get(accessor);
  if (!lasting) return undefined;
  for (const scope of openScopes()) {
    const write = scope.memos.get(lasting)?.write;
    if (write) return write;
  }
}

export function store(view: View, write: Write): void {
  const { owner, accessor } = view;
  const scope = openScopes()[0]!;
  if (!accessor.scoped) {
    accessor.scoped = true;
    outdate(accessor);
  }
  keepWalk(view);
  view.depth = write.depth = scope.depth;
  memoIn(scope, memoOf(owner, accessor)).write = write;
}

export function memoAt(lasting: Memo, depth: number): Memo {
  const scope = openScopes().find((each) => each.depth <= depth);
  return scope ? memoIn(scope, lasting) : lasting;
}

export function memoForCache(lasting: Memo): Memo | undefined {
  const [scope] = openScopes();
  if (!scope) return lasting;
  return scope.opening ? undefined : memoIn(scope, lasting);
}
