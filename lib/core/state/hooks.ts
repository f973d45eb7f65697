// What other folders plug into the core, so that it need not import them.
import type { Where } from '../../support/types.js';
import type {
  Batch,
  Kind,
  Link,
  NameRecord,
  Original,
  SettingState,
  TrackedRead,
  ValueState,
  View,
  Write,
} from './model.js';

/** The core's side of a `defineDsl` DSL. It brings its own behaviour, so apps that define none bundle none. */
export interface Blueprint {
  readonly template: object;
  readonly nested: Kind;
  item(view: View, input: unknown, where: Where, batch: Batch | undefined): object;
}

/** The core's side of the scope entry, which installs it when it is loaded. All of it acts on the open scopes. */
export interface ScopeHooks {
  /** What they hold on one link of a view's chain. */
  writeOn(view: View, link: Link): Write | undefined;
  /** Whether a class may get another value than that of its ancestor's plain static. */
  mayAlter(klass: object, ancestor: object, nameRecord: NameRecord, value: unknown): boolean;
  /** What is cached for a read by the getter that has taken a plain static's place. */
  findCachedForStatic(
    owner: object,
    nameRecord: NameRecord,
    plainStatic: object,
  ): { readonly value: unknown } | undefined;
  /** The depth of the request for which the view starts afresh, or 0. */
  requestDepth(view: View): number;
  /** A scoped accessor's own copy, for this request or scope, of what it would give outside. */
  ownCopy(view: View, value: unknown, original?: Original): unknown;
  /** The snapshot of an object that one of them has written on this class. */
  originalOf(view: View, value: object): Original | undefined;
  /** Reads a class's value for `instance: 'copy'`, and finds the states for its copy. With no scope open, does nothing. */
  readForInstance(instance: View, readClass: () => unknown): [value: unknown, states: ValueState[]] | undefined;
  /** Reports a read whose value depends on a scope. */
  trackScopedRead(trackedRead: TrackedRead): void;
  areOpen(): boolean;
  isObserved(): boolean;
  store(view: View, write: Write | undefined, batch: Batch): void;
  /** What stands in for a lasting memo in the scope of that depth. */
  stateAt(unscoped: SettingState, depth: number): ValueState;
  /** The memo in which a value that depends on the open scopes may be cached, if any. */
  stateForCache(unscoped: SettingState): ValueState | undefined;
  /** That memo, if it exists. */
  findInnermostState(unscoped: SettingState): ValueState | undefined;
  /** Runs `work` with no scope open. */
  outside<T>(work: () => T): T;
  /** Returns a function that runs work in the scopes that are open now. */
  capture(): <T>(work: () => T) => T;
  /** Runs another version's default, for which each value of these scopes is an error. */
  behindBarrier<T>(work: () => T): T;
  /** Raises that error for a view that has been traced. */
  assertReadable(view: View): void;
}

/** The core's side of `dslWatch`. */
export interface WatchHooks {
  /** Notes a lasting change to an owner's record or, with no owner, one that may reach any. */
  changed(nameRecord: NameRecord, owner?: object): void;
  changedAll(): void;
  /** Called when the outermost transaction has succeeded. */
  flush(): void;
}
