import { AsyncLocalStorage } from 'node:async_hooks';
import type { Memo, Write } from '../core/model.js';
import { runtime } from '../core/runtime.js';

/** One call of `withDsl`. It has no link to the scope around it, so that it keeps none alive. */
export interface Scope {
  /** Greater than that of every scope around it. */
  readonly depth: number;
  /** For each owner and name, under its lasting memo, what is written and remembered here. */
  readonly memos: WeakMap<Memo, Memo & { write?: Write }>;
  /** Whether its values are still being written. */
  opening: boolean;
}

/** What follows a piece of async work. */
export interface Context {
  /** The open scopes, innermost first. */
  readonly scopes: readonly Scope[];
}

const STORAGE = Symbol.for('dsl-accessor.2.storage');
const shared = runtime as { [STORAGE]?: AsyncLocalStorage<Context> };
export const storage = (shared[STORAGE] ??= new AsyncLocalStorage<Context>());

const NONE: readonly Scope[] = [];

export function openScopes(): readonly Scope[] {
  return storage.getStore()?.scopes ?? NONE;
}

export function createScope(): Scope {
  return { depth: ++runtime.clock, memos: new WeakMap(), opening: false };
}

export function inNewScope<T>(work: () => T): T {
  return storage.run({ scopes: [createScope(), ...openScopes()] }, work);
}

export function fillScope(work: () => void): void {
  const scope = openScopes()[0]!;
  scope.opening = true;
  work();
  scope.opening = false;
}
