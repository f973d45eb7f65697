import { type NameRecord, sharedState, type TrackedRead, type ValueState, type View } from '../state/index.js';

/** A default as it is or was computed, with what it was computed from. */
export interface Computation {
  readonly reader: object;
  readonly time: number;
  /** The literal or function, and the callbacks that it goes through. */
  readonly inputs: readonly unknown[];
  dependencies: TrackedRead[];
  /** The number of readings at which repeated ones are next dropped. */
  limit: number;
  value: unknown;
  /** Among scopes, the depth of the innermost whose values it has seen, or 0. */
  depth: number;
  /** One that is rejected or abandoned is not to be given out again. */
  status: 'ready' | 'pending' | 'rejected' | 'abandoned';
  /** Set while it runs, which for an async default among scopes is until it settles. */
  running: Running | undefined;
  /** Whether its value is known, and its `validate` is running. */
  isValidating?: boolean;
}

export interface Running {
  readonly view: View;
  /** Its memo in the innermost scope, by which a cycle is told from a read in another scope. */
  readonly state: ValueState;
  readonly caller: Computation | undefined;
  /** How many of its callers are this same default, in other scopes. */
  readonly level: number;
  /** When the outermost of its callers began. */
  readonly since: number;
}

export interface DefaultState<Result extends Computation = Computation> extends ValueState {
  computed?: Result;
}

declare module '../state/model.js' {
  interface SettingState {
    /** When its default last began to be computed or checked, in any scope. */
    startedAt?: number;
  }
}

/** What one read has found out about the defaults beneath it. To find it out again takes exponential time. */
interface ReadCache {
  /** The results that the cache cannot keep, each with `runtime.changes` at the time. */
  results?: Map<ValueState, { readonly changes: number; readonly value: unknown; readonly depth: number }>;
  /** The results whose check has met an error. */
  failing?: Set<Computation>;
}

/** A default that its `validate` has not passed yet. */
export interface PendingValidation {
  readonly value: unknown;
  /** A `once` default has none. */
  readonly by: Computation | undefined;
  reads: number;
  /** Each drops a resource that was made from it. */
  readonly derivedResources: Map<object, () => void>;
}

/** What the scope entry does in this folder's place, once it is loaded. */
interface ScopedDefaultHooks {
  memoize(view: View, inputs: readonly unknown[], compute: () => unknown): unknown;
  trackDependency(computation: Computation, trackedRead: TrackedRead): void;
  abandon(view: View): void;
  asyncComputation(): Computation | undefined;
}

interface Computing {
  /** The default that is running at this moment. */
  current?: Computation;
  readCache?: ReadCache;
  /** By the default's state in the innermost scope. */
  readonly validating: Map<ValueState, PendingValidation>;
  /** Hears of every read, however deep. The cache would hide some, so it is left out meanwhile. */
  listener?: (trackedRead: TrackedRead) => void;
  /** Whether a result of that time has been given up. It is set by the first `dslReset` or `dslForget`. */
  isDiscarded?: (view: View, time: number, isPending: boolean) => boolean;
  /** When `dslForget` was last called. */
  forgottenAt?: number;
  /** Within `justLooking`: the errors by which it has refused to make a resource. */
  blockedReads?: unknown[];
  /** Set while values are validated together. It is told of each `once` default that runs, and returns a listener for its reads. */
  trackResource?: (nameRecord: NameRecord, discard: () => void) => (trackedRead: TrackedRead) => void;
  scopeHooks?: ScopedDefaultHooks;
}

export const computing = sharedState<Computing>('defaults', { validating: new Map() });
