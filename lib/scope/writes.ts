// What the open scopes hold.
import { keepWalk, outdate } from '../core/cache.js';
import { pathOfView } from '../core/labels.js';
import { memoOf, memoryIfAny } from '../core/memory.js';
import type { Accessor, Batch, Memo, View, Write } from '../core/model.js';
import { onFailure } from '../core/transaction.js';
import { DslUsageError } from '../errors.js';
import { findMember, obtain } from '../support/objects.js';
import type { Members } from '../support/types.js';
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

/** A field that hides a method accessor, or an instance's accessor, would go on giving its own value. */
function assertNotHidden(view: View): void {
  const { owner, accessor, declaration } = view;
  if (declaration.property ? !view.mirrored : typeof (owner as Members)[accessor.name] === 'function') return;
  const found = findMember(owner, accessor.name);
  if (!found?.enumerable || !('value' in found)) return;
  const fix = view.mirrored
    ? `Write declare ${String(accessor.name)} in place of the field.`
    : 'Call dslAdopt(Klass) first.';
  throw new DslUsageError(pathOfView(view), 'the accessor', 'a field that hides it', fix);
}

export function areOpen(): boolean {
  return openScopes().length > 0;
}

/** Writes, or with `undefined` drops a write, in the innermost scope that holds one, else in the innermost. */
export function store(view: View, write: Write | undefined, { opensScope }: Batch): void {
  const { owner, accessor } = view;
  if (write) assertNotHidden(view);
  const lasting = memoOf(owner, accessor);
  const scopes = openScopes();
  const scope = (opensScope ? undefined : scopes.find((each) => each.memos.get(lasting)?.write)) ?? scopes[0]!;
  const memo = memoIn(scope, lasting);
  const before = memo.write;
  // A new scope has nothing cached yet, so one request does not slow the others.
  if (!accessor.scoped || !opensScope) outdate(accessor);
  if (!opensScope) onFailure(accessor, () => (memo.write = before));
  else keepWalk(view);
  accessor.scoped = true;
  if (write) view.depth = write.depth = scope.depth;
  if (write && !before) scope.held.push(lasting);
  memo.write = write;
}

export function memoAt(lasting: Memo, depth: number, scopes = openScopes()): Memo {
  const scope = scopes.find((each) => each.depth <= depth);
  return scope ? memoIn(scope, lasting) : lasting;
}

export function memoForCache(lasting: Memo): Memo | undefined {
  const scope = openScopes()[0];
  if (!scope) return lasting;
  return scope.opening ? undefined : memoIn(scope, lasting);
}

export function innermost(lasting: Memo): Memo | undefined {
  const scope = openScopes()[0];
  return scope ? scope.memos.get(lasting) : lasting;
}
