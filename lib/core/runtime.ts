import { RUNTIME } from '../support/keys.js';
import type { Name } from '../support/types.js';
import type { Resolution } from './cache.js';
import type { Accessor, Computation, Memory } from './model.js';
import type { Scopes, Watching } from './plugs.js';
import type { Probe } from './statics.js';

/** All the state that belongs to no owner. Installed copies of the package share it. */
interface Runtime {
  clock: number;
  readonly accessors: Map<Name, Accessor>;
  readonly accessorsBySymbol: WeakMap<symbol, Accessor>;
  /** For owners that cannot carry their memory (frozen ones), or that carry another's (proxies). */
  readonly memories: WeakMap<object, Memory>;
  /**
   * How many need to hear of reads, which the shortcuts would not tell them. None is `undefined` rather than 0,
   * as that test is the cheaper one in every cached read.
   */
  observers: number | undefined;
  computation: Computation | undefined;
  resolution: Resolution | undefined;
  probe: Probe | undefined;
  /** How many accessors of the property form have been declared. */
  properties: number;
  /** A default computed before this time may have read a plain static, unheard, that has since been overridden. */
  unheardUntil: number;
  /** How to undo the running transaction. */
  journal: (() => void)[] | undefined;
  scopes: Scopes | undefined;
  watching: Watching | undefined;
}

export const runtime: Runtime = (globalThis as { [RUNTIME]?: Runtime })[RUNTIME] ?? {
  clock: 0,
  accessors: new Map(),
  accessorsBySymbol: new WeakMap(),
  memories: new WeakMap(),
  observers: undefined,
  computation: undefined,
  resolution: undefined,
  probe: undefined,
  properties: 0,
  unheardUntil: 0,
  journal: undefined,
  scopes: undefined,
  watching: undefined,
};
Reflect.defineProperty(globalThis, RUNTIME, { value: runtime });

export function countObservers(change: number): void {
  runtime.observers = (runtime.observers ?? 0) + change || undefined;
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
