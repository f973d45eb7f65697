import { RUNTIME } from '../../support/keys.js';
import type { Name } from '../../support/types.js';
import type { ScopeHooks, WatchHooks } from './hooks.js';
import type { NameRecord, OwnerState } from './model.js';

/** All the state that belongs to no owner. Installed copies of this version share it. */
interface Runtime {
  clock: number;
  /** Goes up with every change to any value, lasting or scoped. */
  changes: number;
  readonly nameRecords: Map<Name, NameRecord>;
  readonly nameRecordsBySymbol: WeakMap<symbol, NameRecord>;
  /** For owners that cannot carry their memory (frozen ones), or that carry another's (proxies). */
  readonly ownerStates: WeakMap<object, OwnerState>;
  /**
   * How many need to hear of reads, which the shortcuts would not tell them. None is `undefined` rather than 0,
   * as that test is the cheaper one in every cached read.
   */
  observers: number | undefined;
  /** How many accessors of the property form have been declared. */
  properties: number;
  /** How to undo the running transaction. */
  journal: (() => void)[] | undefined;
  scopes: ScopeHooks | undefined;
  watching: WatchHooks | undefined;
  readonly parts: Record<string, object>;
}

export const runtime: Runtime = (globalThis as { [RUNTIME]?: Runtime })[RUNTIME] ?? {
  clock: 0,
  changes: 0,
  nameRecords: new Map(),
  nameRecordsBySymbol: new WeakMap(),
  ownerStates: new WeakMap(),
  observers: undefined,
  properties: 0,
  journal: undefined,
  scopes: undefined,
  watching: undefined,
  parts: {},
};
Reflect.defineProperty(globalThis, RUNTIME, { value: runtime });

/** The state of one part of the library, whose shape that part defines. The first copy to be loaded provides it. */
export function sharedState<State extends object>(part: string, initial: State): State {
  return (runtime.parts[part] ??= initial) as State;
}

export function countObservers(change: number): void {
  runtime.observers = (runtime.observers ?? 0) + change || undefined;
}

/** Whether any observer needs to hear of a read made here and now. A pending default hears only its own work's. */
export function isObserved(): boolean {
  return runtime.observers !== undefined && (runtime.scopes?.isObserved() ?? true);
}

/** Runs `work` with the shortcuts off, so that every read that it makes reaches `read.ts`. */
export function observing<T>(work: () => T): T {
  countObservers(+1);
  try {
    return work();
  } finally {
    countObservers(-1);
  }
}
