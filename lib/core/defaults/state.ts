import { sharedState } from '../../support/shared-state.js';
import type { NameRecord, TrackedRead, ValueState, View } from '../state/index.js';

/** One run of a default, with its result and its dependencies. */
export interface Computation {
  readonly reader: object;
  readonly time: number;
  /** The default's literal or function, and its writer and checks. */
  readonly inputs: readonly unknown[];
  dependencies: TrackedRead[];
  /** The number of dependencies at which duplicates are next removed. */
  limit: number;
  value: unknown;
  /** The id of the innermost scope whose values this run has read, or 0. */
  scopeId: number;
  /** A rejected or abandoned result is never returned again. */
  status: 'ready' | 'pending' | 'rejected' | 'abandoned';
  /** Set while the default runs. With the scope entry loaded, an async default runs until it settles. */
  running: Running | undefined;
  /** Whether the value has been computed, and its `validate` is running. */
  isValidating?: boolean;
}

export interface Running {
  readonly view: View;
  /** The default's state in the innermost scope, which distinguishes a cycle from a read in another scope. */
  readonly state: ValueState;
  readonly caller: Computation | undefined;
  /** How many of the callers are this same default, in other scopes. */
  readonly level: number;
  /** When the outermost caller started. */
  readonly since: number;
}

export interface DefaultState<Result extends Computation = Computation> extends ValueState {
  computed?: Result;
}

/** Results that are reused within one read. Without them, checking a graph of defaults takes exponential time. */
interface ReadCache {
  /** The uncacheable results, each with the value of `runtime.changes` at that time. */
  results?: Map<ValueState, { readonly changes: number; readonly value: unknown; readonly scopeId: number }>;
  /** The computations for which checking a dependency has thrown. */
  failing?: Set<Computation>;
}

/** A default's value while its `validate` runs. */
export interface PendingValidation {
  readonly value: unknown;
  /** The computation that produced the value. A `once` default has none. */
  readonly by: Computation | undefined;
  reads: number;
  /** For each resource that was built from the value, a function that discards that resource. */
  readonly derivedResources: Map<object, () => void>;
}

/** The scope entry's replacements for this folder's functions, installed when that entry loads. */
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
  /** The defaults being validated, by their state in the innermost scope. */
  readonly validating: Map<ValueState, PendingValidation>;
  /** Called for every read, at any depth. The cache is bypassed meanwhile, since it would hide nested reads. */
  listener?: (trackedRead: TrackedRead) => void;
  /** Whether a result from that time has been discarded. Installed by the first `dslReset` or `dslForget`. */
  isDiscarded?: (view: View, time: number, isPending: boolean) => boolean;
  /** When `dslForget` was last called. */
  forgottenAt?: number;
  /** Within `withoutCreatingResources`, the errors that were thrown to block a resource. */
  blockedReads?: unknown[];
  /** While values are validated together, returns a listener for the reads of each `once` default that runs. */
  trackResource?: (nameRecord: NameRecord, discard: () => void) => (trackedRead: TrackedRead) => void;
  scopeHooks?: ScopedDefaultHooks;
}

export const computing = sharedState<Computing>('defaults', { validating: new Map() });
