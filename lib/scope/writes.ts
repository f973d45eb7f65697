// What the open scopes hold.
import { keepWalk, outdate } from '../core/cache/index.js';
import { isDeclaredScoped } from '../core/rules/index.js';
import {
  type Batch,
  type Link,
  type Memo,
  memoIfAny,
  memoOf,
  pathOfView,
  runtime,
  type View,
  type Write,
} from '../core/state/index.js';
import { onFailure } from '../core/store/index.js';
import { findMember } from '../support/objects.js';
import { usageError } from '../support/raise.js';
import type { Members } from '../support/types.js';
import { memoIn, openScopes, requestIn, type Scope } from './context.js';

/** The innermost scope that holds a write on a link. For a scoped accessor the search ends with the request. */
function holderOf(view: View, link: Link, lasting: Memo): Scope | undefined {
  for (const scope of openScopes()) {
    if (scope.memos.get(lasting)?.write) return scope;
    if (scope.isRequest && (isDeclaredScoped(view) || isDeclaredScoped(link))) return undefined;
  }
}

export function writeOn(view: View, link: Link): Write | undefined {
  const lasting = memoIfAny(link.owner, view.accessor);
  return lasting && holderOf(view, link, lasting)?.memos.get(lasting)!.write;
}

export function requestDepth(view: View): number {
  return isDeclaredScoped(view) ? (requestIn(openScopes())?.depth ?? 0) : 0;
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
  throw usageError(pathOfView(view), 'the accessor', 'a field that hides it', fix);
}

export function areOpen(): boolean {
  return openScopes().length > 0;
}

/** Writes, or with `undefined` drops a write, in the innermost scope that holds one, else in the innermost. */
export function store(view: View, write: Write | undefined, { opensScope }: Batch): void {
  const { owner, accessor } = view;
  if (write) assertNotHidden(view);
  const lasting = memoOf(owner, accessor);
  const scope = (opensScope ? undefined : holderOf(view, view.chain[0]!, lasting)) ?? openScopes()[0]!;
  const memo = memoIn(scope, lasting);
  const before = memo.write;
  // A new scope has nothing cached yet, so one request does not slow the others.
  if (!accessor.scoped || !opensScope) outdate(accessor);
  runtime.changes++;
  if (!opensScope) onFailure(accessor, () => (memo.write = before));
  else keepWalk(view);
  accessor.scoped = true;
  if (write) view.depth = write.depth = scope.depth;
  if (write && !before) scope.held.push({ accessor, lasting });
  memo.write = write;
}

export function memoAt(lasting: Memo, depth: number, scopes = openScopes()): Memo {
  for (const scope of scopes) if (scope.depth <= depth) return memoIn(scope, lasting);
  return lasting;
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
