import { AsyncLocalStorage } from 'node:async_hooks';
import type { Computation } from '../core/defaults/index.js';
import { type NameRecord, runtime, type SettingState, type ValueState, type Write } from '../core/state/index.js';
import { legacyReleaseDefault, legacyReleases } from '../core/versions/index.js';
import { getOrCreate } from '../support/objects.js';
import { sharedState } from '../support/shared-state.js';

/** The state of one name on one owner within one scope. */
export interface ScopedState extends ValueState {
  /** Never set. See `SettingState`. */
  readonly isScoped?: true;
  write?: Write;
  /** The scope's own copies of unscoped plain data, by the value that each was copied from. */
  copies?: WeakMap<object, unknown>;
}

/** A name that a scope overrides, and the key of that write in the scope's `states`. */
interface Override {
  readonly nameRecord: NameRecord;
  unscoped: SettingState | WeakRef<SettingState>;
}

/** One call of `withDsl`. It has no link to its outer scope, so it keeps none alive. */
export interface Scope {
  /** A sequence number, and so greater than that of every outer scope. Wherever one is stored, 0 means no scope. */
  readonly id: number;
  /** Whether scoped accessors start with fresh values in this scope. */
  readonly isRequest: boolean;
  /** Whether this is the empty scope that stops another version's default from reading the outer scopes. */
  readonly isBarrier: boolean;
  /** The legacy release's default that opened this scope, and that may therefore read it. */
  readonly openedBy: object | undefined;
  /** The scoped state of each setting, by that setting's permanent state. */
  readonly states: WeakMap<SettingState, ScopedState>;
  readonly overrides: Override[];
  /** Whether the scope's initial values are still being written. */
  opening: boolean;
  /** The nesting depth at which fully overridden scopes are next pruned. */
  readonly limit: number;
}

/** The async context. */
interface Context {
  /** The open scopes, innermost first. */
  readonly scopes: readonly Scope[];
  /** The default that started this work, if any. */
  readonly computation: Computation | undefined;
}

const storage = sharedState('storage', new AsyncLocalStorage<Context>());

export const NO_SCOPES: readonly Scope[] = [];

/** The scopes that each legacy release's default sees. It requests no barrier, so it gets one at its first read. */
const legacyBarriers = sharedState('legacy barriers', new WeakMap<object, readonly Scope[]>());

function scopesForLegacyRelease(scopes: readonly Scope[]): readonly Scope[] {
  const foreign = scopes.length > 0 && legacyReleaseDefault();
  return !foreign || scopes[0]!.openedBy === foreign
    ? scopes
    : getOrCreate(legacyBarriers, foreign, () => withBarrier(scopes));
}

export function openScopes(): readonly Scope[] {
  const scopes = storage.getStore()?.scopes ?? NO_SCOPES;
  return legacyReleases.mayBeLoaded ? scopesForLegacyRelease(scopes) : scopes;
}

export function withBarrier(scopes: readonly Scope[]): readonly Scope[] {
  return [{ ...createScope(false, scopes[0]!.limit), isBarrier: true }, ...scopes];
}

export function innermostIdOf(scopes: readonly Scope[]): number {
  return scopes[0]?.id ?? 0;
}

export function requestIn(scopes: readonly Scope[]): Scope | undefined {
  for (const scope of scopes) if (scope.isRequest) return scope;
}

/** The scope of the whole unit of work: the innermost request, or else the outermost scope. */
export function unitOfWork(scopes: readonly Scope[]): Scope | undefined {
  return requestIn(scopes) ?? scopes.at(-1);
}

export function stateIn(scope: Scope, unscoped: SettingState): ScopedState {
  let state = scope.states.get(unscoped);
  if (!state) scope.states.set(unscoped, (state = {}));
  return state;
}

/** The pending async default that started this work, if any. */
export function asyncComputation(): Computation | undefined {
  const computation = storage.getStore()?.computation;
  return computation?.running && computation;
}

export function inScopes<T>(scopes: readonly Scope[], work: () => T, computation = asyncComputation()): T {
  return storage.run({ scopes, computation }, work);
}

export function outside<T>(work: () => T): T {
  return storage.run({ scopes: NO_SCOPES, computation: undefined }, work);
}

export function capture(): <T>(work: () => T) => T {
  const scopes = openScopes();
  return (work) => inScopes(scopes, work);
}

export function createScope(isRequest = false, limit = Infinity): Scope {
  const openedBy = legacyReleaseDefault();
  return {
    id: ++runtime.clock,
    isRequest,
    isBarrier: false,
    openedBy,
    states: new WeakMap(),
    overrides: [],
    opening: false,
    limit,
  };
}
