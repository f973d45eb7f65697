// The hooks that optional features install in the core, so that the core need not import them.
import type { Where } from '../../support/types.js';
import type { Batch, Kind, Link, NameRecord, TrackedRead, ValueWithSnapshot, View, Write } from './model.js';
import type { SettingState, ValueState } from './mutable.js';

/** The hooks of a `defineDsl` DSL. The DSL carries this code, so an app that defines none does not bundle it. */
export interface Blueprint {
  readonly template: object;
  readonly nested: Kind;
  item(view: View, input: unknown, where: Where, batch: Batch | undefined): object;
}

/** What an override has returned for an instance, with the instance's states in the open scopes, innermost first. */
export interface ClassRead {
  readonly value: unknown;
  /** The states that may remember an equal value. */
  readonly lookIn: readonly ValueState[];
  /** The states from the innermost scope to the one that the value depends on. */
  readonly rememberIn: readonly ValueState[];
}

/** The hooks that the scope entry installs when it loads. All of them act on the open scopes. */
export interface ScopeHooks {
  /** Returns the scoped write on one link of a view's chain. */
  writeOn(view: View, link: Link): Write | undefined;
  /** Whether a scope may make a class's value differ from its ancestor's plain static. */
  mayAlter(klass: object, ancestor: object, nameRecord: NameRecord, value: unknown): boolean;
  /** Returns the cached value for a read through the getter that replaced a plain static. */
  findCachedForStatic(
    owner: object,
    nameRecord: NameRecord,
    plainStatic: object,
  ): { readonly value: unknown } | undefined;
  /** The id of the request that a scoped accessor belongs to, or 0. */
  requestScopeId(view: View): number;
  /** Returns this request's or scope's own copy of a scoped accessor's unscoped value. */
  ownCopy(view: View, value: unknown, original?: ValueWithSnapshot): unknown;
  /** Returns the snapshots of the innermost scope that has written or computed this object on this class. */
  snapshotsWith(view: View, value: object): ValueState['snapshots'];
  /** Reads a class's overridden value for `instance: 'copy'`. With no scope open, does nothing. */
  readForInstance(instance: View, readClass: () => unknown): ClassRead | undefined;
  /** Makes an instance's read of part of its class's value depend on the same scopes as a call of the accessor. */
  dependOnCall(instance: View, isOverridden: boolean): void;
  /** Returns the `holders` for `copyFor`, if the instance's value depends on a scope. */
  holdersOfCopy(instance: View): object[] | undefined;
  /** Runs user code, and makes the view depend on the scopes whose values the code reads. */
  trackScopes<T>(view: View, work: () => T): T;
  /** Reports a read whose value depends on a scope. */
  trackScopedRead(trackedRead: TrackedRead): void;
  areOpen(): boolean;
  isObserved(): boolean;
  store(view: View, write: Write | undefined, batch: Batch): void;
  /** Returns a setting's state in the scope with that id. */
  stateAt(unscoped: SettingState, scopeId: number): ValueState;
  /** Returns the state in which a scope-dependent value may be cached, creating it if needed. */
  stateForCache(unscoped: SettingState): ValueState | undefined;
  /** Returns a setting's state in the innermost scope, if it exists. */
  findInnermostState(unscoped: SettingState): ValueState | undefined;
  /** Runs `work` with no scope open. */
  outside<T>(work: () => T): T;
  /** Returns a function that runs work in the scopes that are open now. */
  capture(): <T>(work: () => T) => T;
  /** Runs another version's default behind a barrier, so that reading a value of the open scopes throws. */
  behindBarrier<T>(work: () => T): T;
  /** Throws if a traced view depends on a scope outside the barrier. */
  assertReadable(view: View): void;
}

/** The hooks of `dslWatch`. */
export interface WatchHooks {
  /** Records an unscoped change to an owner's record. With no owner, the change may affect any owner. */
  changed(nameRecord: NameRecord, owner?: object): void;
  changedAll(): void;
  /** Notifies the watchers. Called when the outermost transaction has ended. */
  flush(): void;
}
