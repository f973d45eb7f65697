import { AsyncLocalStorage } from 'node:async_hooks';
import type { Computation } from '../core/defaults/state.js';
import type { Memo, Write } from '../core/model.js';
import { runtime } from '../core/runtime.js';

/** One call of `withDsl`. It has no link to the scope around it, so that it keeps none alive. */
export interface Scope {
  /** Greater than that of every scope around it. */
  readonly depth: number;
  /** For each owner and name, under its lasting memo, what is written and remembered here. */
  readonly memos: WeakMap<Memo, Memo & { write?: Write }>;
  /** The keys of `memos` under which it has been given a write. */
  held: (Memo | WeakRef<Memo>)[];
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

const STORAGE = Symbol.for('dsl-accessor.3.storage');
const shared = runtime as { [STORAGE]?: AsyncLocalStorage<Context> };
const storage = (shared[STORAGE] ??= new AsyncLocalStorage<Context>());

const NONE: readonly Scope[] = [];
const MIN_LIMIT = 32;
/** So many of the innermost scopes, and of the outermost, are never let go. */
const KEPT_AT_EACH_END = 8;

export function openScopes(): readonly Scope[] {
  return storage.getStore()?.scopes ?? NONE;
}

/** The async default that has started this work and not yet settled, if any. */
export function lateComputation(): Computation | undefined {
  const computation = storage.getStore()?.computation;
  return computation?.running && computation;
}

export function inScopes<T>(scopes: readonly Scope[], work: () => T, computation = lateComputation()): T {
  return storage.run({ scopes, computation }, work);
}

export function outside<T>(work: () => T): T {
  return storage.run({ scopes: NONE, computation: undefined }, work);
}

export function createScope(limit = MIN_LIMIT): Scope {
  return { depth: ++runtime.clock, memos: new WeakMap(), held: [], opening: false, limit };
}

/** A job that schedules its next run from within a scope nests without end. Scopes that it has outgrown are let go. */
function withoutHidden(scopes: readonly Scope[]): Scope[] {
  const seen = new Set<Memo>();
  return scopes.filter((scope, index) => {
    const before = seen.size;
    for (const each of scope.held) {
      const memo = each instanceof WeakRef ? each.deref() : each;
      if (memo && scope.memos.get(memo)?.write) seen.add(memo);
    }
    const isAtAnEnd = index < KEPT_AT_EACH_END || index >= scopes.length - KEPT_AT_EACH_END;
    if (!isAtAnEnd && seen.size === before) return false;
    // A scope that lives this long must not keep its targets alive.
    scope.held = scope.held.map((each) => (each instanceof WeakRef ? each : new WeakRef(each)));
    return true;
  });
}

/** The scopes that are open within a new one. */
export function withNewScope(): readonly [Scope, ...Scope[]] {
  const around = openScopes();
  const limit = around[0]?.limit ?? MIN_LIMIT;
  if (around.length < limit) return [createScope(limit), ...around];
  const kept = withoutHidden(around);
  return [createScope(Math.max(MIN_LIMIT, 2 * kept.length)), ...kept];
}
