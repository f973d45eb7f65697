import { sharedState } from '../../support/shared-state.js';
import type { Name } from '../../support/types.js';
import type { ScopeHooks, WatchHooks } from './hooks.js';
import type { NameRecord } from './model.js';
import type { OwnerState } from './mutable.js';

/** The global state, which all installed copies of this version share. */
interface Runtime {
  clock: number;
  /** Incremented by every change to any value, scoped or not. */
  changes: number;
  /** Incremented by every read that passes the fast paths, which an observed read always does. */
  reads: number;
  readonly nameRecords: Map<Name, NameRecord>;
  readonly nameRecordsBySymbol: WeakMap<symbol, NameRecord>;
  /** The states of owners that cannot hold their own (frozen objects), or that show another's (proxies). */
  readonly ownerStates: WeakMap<object, OwnerState>;
  /**
   * How many observers need every read tracked, which disables the fast paths. Zero is stored as `undefined`, since
   * that test is cheaper in each cached read.
   */
  observers: number | undefined;
  /** How many property accessors have been declared. */
  properties: number;
  /** The undo log of the running transaction. */
  journal: (() => void)[] | undefined;
  scopes: ScopeHooks | undefined;
  watching: WatchHooks | undefined;
}

export const runtime = sharedState<Runtime>('runtime', {
  clock: 0,
  changes: 0,
  reads: 0,
  nameRecords: new Map(),
  nameRecordsBySymbol: new WeakMap(),
  ownerStates: new WeakMap(),
  observers: undefined,
  properties: 0,
  journal: undefined,
  scopes: undefined,
  watching: undefined,
});

export function countObservers(change: number): void {
  runtime.observers = (runtime.observers ?? 0) + change || undefined;
}

/** Whether a read made here must be tracked. A pending async default tracks only the reads of its own async context. */
export function isObserved(): boolean {
  return runtime.observers !== undefined && (runtime.scopes?.isObserved() ?? true);
}

/** Runs `work` with the fast paths disabled, so that each of its reads reaches `read.ts`. */
export function observing<T>(work: () => T): T {
  countObservers(+1);
  try {
    return work();
  } finally {
    countObservers(-1);
  }
}
