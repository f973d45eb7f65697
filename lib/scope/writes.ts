// Stores and finds the writes of the open scopes.
import { cacheChain, invalidate } from '../core/cache/index.js';
import { isDeclaredScoped } from '../core/rules/index.js';
import { findSettingState, pathOfView, runtime, settingStateOf } from '../core/state/index.js';
import type { Batch, Link, SettingState, ValueState, View, Write } from '../core/state/index.js';
import { onRollback } from '../core/store/index.js';
import { usageError } from '../support/error-factories.js';
import { findMember } from '../support/objects.js';
import type { AnyRecord } from '../support/types.js';
import { openScopes, requestIn, type Scope, stateIn } from './context.js';

/** The innermost scope that holds a write on a link. For a scoped accessor the search ends with the request. */
function holderOf(view: View, link: Link, unscoped: SettingState): Scope | undefined {
  for (const scope of openScopes()) {
    if (scope.states.get(unscoped)?.write) return scope;
    if (scope.isRequest && (isDeclaredScoped(view) || isDeclaredScoped(link))) return undefined;
  }
}

export function writeOn(view: View, link: Link): Write | undefined {
  const unscoped = findSettingState(link.owner, view.nameRecord);
  return unscoped && holderOf(view, link, unscoped)?.states.get(unscoped)!.write;
}

export function requestScopeId(view: View): number {
  return isDeclaredScoped(view) ? (requestIn(openScopes())?.id ?? 0) : 0;
}

/** Throws if a field hides a method accessor or an instance's accessor, since reads would ignore the scoped write. */
function assertNotHidden(view: View): void {
  const { owner, nameRecord, declaration } = view;
  if (declaration.property ? !view.classView : typeof (owner as AnyRecord)[nameRecord.name] === 'function') return;
  const found = findMember(owner, nameRecord.name);
  if (!found?.enumerable || !('value' in found)) return;
  const fix = view.classView
    ? `Write declare ${String(nameRecord.name)} in place of the field.`
    : 'Call dslAdopt(Klass) first.';
  throw usageError(pathOfView(view), 'the accessor', 'a field that hides it', fix);
}

export function areOpen(): boolean {
  return openScopes().length > 0;
}

/** Stores a write, or drops it with `undefined`, in the innermost scope that has one, or else in the innermost. */
export function store(view: View, write: Write | undefined, { opensScope }: Batch): void {
  const { owner, nameRecord } = view;
  if (write) assertNotHidden(view);
  const unscoped = settingStateOf(owner, nameRecord);
  const scope = (opensScope ? undefined : holderOf(view, view.chain[0]!, unscoped)) ?? openScopes()[0]!;
  const state = stateIn(scope, unscoped);
  const before = state.write;
  // A new scope has nothing cached yet, so opening a request need not invalidate the other requests' entries.
  if (!nameRecord.scoped || !opensScope) invalidate(nameRecord);
  runtime.changes++;
  if (!opensScope) onRollback(nameRecord, () => (state.write = before));
  else cacheChain(view);
  nameRecord.scoped = true;
  if (write) view.scopeId = write.scopeId = scope.id;
  if (write && !before) scope.overrides.push({ nameRecord, unscoped });
  state.write = write;
}

export function stateAt(unscoped: SettingState, scopeId: number, scopes = openScopes()): ValueState {
  for (const scope of scopes) if (scope.id <= scopeId) return stateIn(scope, unscoped);
  return unscoped;
}

export function stateForCache(unscoped: SettingState): ValueState | undefined {
  const scope = openScopes()[0];
  if (!scope) return unscoped;
  return scope.opening ? undefined : stateIn(scope, unscoped);
}

export function findInnermostState(unscoped: SettingState): ValueState | undefined {
  const scope = openScopes()[0];
  return scope ? scope.states.get(unscoped) : unscoped;
}
