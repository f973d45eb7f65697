import { AsyncLocalStorage } from 'node:async_hooks';
import type { Computation } from '../core/defaults/index.js';
import {
  type NameRecord,
  runtime,
  type SettingState,
  sharedState,
  type ValueState,
  type Write,
} from '../core/state/index.js';
import { legacyReleaseDefault, legacyReleases } from '../core/versions/index.js';
import { getOrCreate } from '../support/objects.js';

/** The state of one name on one owner within one scope. */
export interface ScopedState extends ValueState {
  /** Never set. See `SettingState`. */
  readonly isScoped?: true;
  write?: Write;
  /** The scope's own copies of unscoped plain data, by the value that each was copied from. */
  copies?: WeakMap<object, unknown>;
}

/** A name that a scope has been given a write for, and the key of that write in its `memos`. */
interface Override {
  readonly nameRecord: NameRecord;
  unscoped: SettingState | WeakRef<SettingState>;
}

/** One call of `withDsl`. It has no link to the scope around it, so that it keeps none alive. */
export interface Scope {
  /** Greater than that of every scope around it. */
  readonly depth: number;
  /** Whether scoped accessors start afresh in it. */
  readonly isRequest: boolean;
  /** Whether it is the empty scope in which another version's default runs, and past which that may not read. */
  readonly isBarrier: boolean;
  /** The default of a shipped release that has opened it, and may therefore read it. */
  readonly openedBy: object | undefined;
  /** For each owner and name, under its lasting memo, what is written and remembered here. */
  readonly states: WeakMap<SettingState, ScopedState>;
  readonly overrides: Override[];
  /** Whether its values are still being written. */
  opening: boolean;
  /** The number of open scopes at which those that no longer matter are next let go. */
  readonly limit: number;
}

/** What follows a piece of async work. */
interface Context {
  /** The open scopes, innermost first. */
  readonly scopes: readonly Scope[];
  /** The default whose work this is. */
  readonly computation: Computation | undefined;
}

const storage = sharedState('storage', new AsyncLocalStorage<Context>());

export const NO_SCOPES: readonly Scope[] = [];

/** The scopes of each default of a shipped release. It does not ask for a wall, so it gets one when it first reads. */
const legacyBarriers = sharedState('walls', new WeakMap<object, readonly Scope[]>());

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

export function depthOf(scopes: readonly Scope[]): number {
  return scopes[0]?.depth ?? 0;
}

export function requestIn(scopes: readonly Scope[]): Scope | undefined {
  for (const scope of scopes) if (scope.isRequest) return scope;
}

/** The scope that stands for the whole unit of work: the innermost request, or else the outermost scope. */
export function unitOfWork(scopes: readonly Scope[]): Scope | undefined {
  return requestIn(scopes) ?? scopes.at(-1);
}

export function stateIn(scope: Scope, unscoped: SettingState): ScopedState {
  let state = scope.states.get(unscoped);
  if (!state) scope.states.set(unscoped, (state = {}));
  return state;
}

/** The async default that has started this work and not yet settled, if any. */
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
    depth: ++runtime.clock,
    isRequest,
    isBarrier: false,
    openedBy,
    states: new WeakMap(),
    overrides: [],
    opening: false,
    limit,
  };
}
