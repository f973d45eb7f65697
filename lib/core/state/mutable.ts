// The mutable state of an owner: its identity, and all that is derived from its records.
import type { Where } from '../../support/types.js';
import type { Link, NameRecord, OwnRecord, Resource, ValueWithSnapshot, View, Write } from './model.js';

/** An owner's identity and state. Proxies of the owner share it, but an object with copies of its members does not. */
export interface OwnerState {
  readonly owner: object;
  /** The name in errors: a class's name from before an accessor replaced it, or a description of a group or layer. */
  label: string | Where;
  /** For a nested group: the owner that it belongs to, and the flags that it inherits from that owner's declaration. */
  host?: { readonly owner: object; readonly scoped: boolean; readonly isInstance: boolean };
  sealed?: boolean;
  /** The function that a class decorator returned in place of this class, and that shares its prototype. */
  replacedBy?: object;
  /** Whether the owner only passes accessors on: a DSL's template or mixin, or a group of one. */
  isTemplate?: boolean;
  /** Whether the owner is a group or an item of a secret accessor. Undefined inherits the parent's flag. */
  secret?: boolean;
  /** On a draft, the layer through which a load writes a class: returns the write that it sees on a link. */
  draft?: (link: Link, nameRecord: NameRecord) => Write | undefined;
  states: Map<NameRecord, SettingState> | undefined;

  cache?: OwnerCache;
  /** The number of cache slots that this owner's and its ancestors' declarations use. */
  slotCount?: number;
  /** Whether another cache entry depends on this owner. For most instances none does. */
  hasDependents?: boolean;

  /** When the results of all defaults except `once` ones were last discarded, here and on all descendants. */
  forgottenAt?: number;
  /** The value of `runtime.properties` when the plain statics were last taken over, for a default or a public call. */
  takenOverForDefault?: number;
  takenOverForCall?: number;
}

/** One owner's cached values. */
export interface OwnerCache {
  readonly owner: object;
  /** The slots: a version at index `2 * slot`, followed by its value. */
  readonly entries: unknown[];
  /** Returns the valid entry that is stored outside the slots, if any. */
  find(nameRecord: NameRecord, from?: object): CacheEntry | undefined;
}

/** An entry that cannot use a slot: it depends on a scope, has no slot, or another name occupies its slot. */
export interface CacheEntry {
  /** The plain static through whose getter the value was read, if any. */
  readonly from: object | undefined;
  readonly cacheVersion: object;
  readonly lifetime: number;
  readonly value: unknown;
  readonly scopeId: number;
}

/** What has been derived from one owner's value of one name. It is stored with the scope that the value depends on. */
export interface ValueState {
  cached?: CacheEntry;
  /** The last collection built, so that an unchanged one keeps its identity. */
  collection?: { readonly parts: readonly unknown[]; readonly value: unknown };
  /**
   * A snapshot of each object that the owner has returned, taken before anyone could edit it. `undefined` asks for a
   * new snapshot here, whatever the outer scopes have.
   */
  snapshots?: WeakMap<object, ValueWithSnapshot | undefined>;
  /** On an instance: what its class's override last returned to each kind of read, with its data at that time. */
  classValues?: Record<string, { readonly value: unknown; readonly data: unknown }>;
  /** On an instance: its version of the frozen collection that an override last returned. */
  copiedCollection?: { readonly source: unknown; readonly reset: OwnRecord['reset']; readonly copy: unknown };
}

/** The permanent state of one name on one owner. It is also the key of that setting's `ScopedState` in each scope. */
export interface SettingState extends ValueState {
  /** Never set. All other fields are optional, so without this one the compiler would accept a `ScopedState` here. */
  readonly isScoped?: false;
  group?: object;

  cachedChain?: { readonly cacheVersion: object; readonly view: View };
  cachedEntries?: { readonly cacheVersion: object; readonly values: Map<string, unknown> };

  /** When the default last started to be computed or checked, in any scope. */
  startedAt?: number;
  /** When its pending results, and when all its results, were last discarded, here and on all descendants. */
  abandonedAt?: number;
  forgottenAt?: number;
  singletons?: WeakMap<Resource, SingletonState>;
}

/** The state of a `once` default on the owner that creates it. */
export interface SingletonState {
  isRunning?: boolean;
  /** Whether `dslForget` has taken a result. Watchers were not notified then, as their read would create another. */
  wasTaken?: boolean;
  result?: { readonly value: unknown; readonly time: number; isPending: boolean };
}
