// A job that schedules its next run inside a scope nests scopes without end. Those that are fully overridden are
// pruned.
import type { SettingState } from '../core/state/index.js';
import { createScope, openScopes, requestIn, type Scope } from './context.js';

const MIN_LIMIT = 32;
/** This many of the innermost and of the outermost scopes are never pruned. */
const KEPT_AT_EACH_END = 8;

function withoutHidden(scopes: readonly Scope[]): Scope[] {
  const request = requestIn(scopes);
  const barrier = scopes.find(({ isBarrier }) => isBarrier);
  const seen = new Set<SettingState>();
  return scopes.filter((scope, index) => {
    const before = seen.size;
    for (const override of scope.overrides) {
      const state = 'deref' in override.unscoped ? override.unscoped.deref() : override.unscoped;
      if (state && scope.states.get(state)?.write) seen.add(state);
      // A long-lived scope must not keep its targets alive. Older versions of workerd have no WeakRef.
      if (state === override.unscoped && typeof WeakRef === 'function') override.unscoped = new WeakRef(state);
    }
    const isAtAnEnd = index < KEPT_AT_EACH_END || index >= scopes.length - KEPT_AT_EACH_END;
    return isAtAnEnd || scope === request || scope === barrier || seen.size > before;
  });
}

/** Returns a new scope, followed by the outer scopes. */
export function withNewScope(isRequest: boolean): readonly [Scope, ...Scope[]] {
  const around = openScopes();
  if (!around.length) return [createScope(isRequest, MIN_LIMIT)];
  const { limit } = around[0]!;
  if (around.length < limit) return [createScope(isRequest, limit), ...around];
  const kept = withoutHidden(around);
  return [createScope(isRequest, Math.max(MIN_LIMIT, 2 * kept.length)), ...kept];
}
