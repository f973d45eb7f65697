import type { Memo, Reading, View } from '../model.js';
import { sharedState } from '../runtime.js';

/** A default as it is or was computed, with what it was computed from. */
export interface Computation {
  readonly reader: object;
  readonly time: number;
  /** The literal or function, and the callbacks that it goes through. */
  readonly inputs: readonly unknown[];
  readings: Reading[];
  /** The number of readings at which repeated ones are next dropped. */
  limit: number;
  value: unknown;
  /** Whether its value is a promise that has been rejected, which is not to be remembered. */
  rejected: boolean;
  /** Set while it runs, which for an async default among scopes is until it settles. */
  running: Running | undefined;
}

export interface Running {
  readonly view: View;
  readonly memo: Memo;
  readonly caller: Computation | undefined;
  /** The read that set off this default and its callers. */
  readonly outermost: View;
}

export interface DefaultMemo<Kept extends Computation = Computation> extends Memo {
  computed?: Kept;
}

/** What the scope entry does in this folder's place, once it is loaded. */
export interface AmongScopes {
  remember(view: View, inputs: readonly unknown[], compute: () => unknown): unknown;
  report(computation: Computation, reading: Reading): void;
  lateComputation(): Computation | undefined;
}

interface Computing {
  /** The default that is running at this moment. */
  current: Computation | undefined;
  amongScopes: AmongScopes | undefined;
}

export const computing = sharedState<Computing>('defaults', { current: undefined, amongScopes: undefined });
