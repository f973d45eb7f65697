import type { AnyRecord, Callback, Name } from '../../support/types.js';
import type { StandardSchema } from '../../types/schema.js';
import type { OwnerState } from './mutable.js';

// What was declared and written. Records are immutable: each change creates a new one.

/** The record that all accessors of one name share. It refers to no owner, so it keeps none alive. */
export interface NameRecord {
  readonly name: Name;
  /** The hidden property in which an owner stores its `OwnRecord`. */
  readonly key: symbol;
  /** Whether this name was ever declared `scoped` or overridden by a scope. Until then, reads ignore scopes. */
  scoped: boolean;
  /** Replaced by each change that may alter a value of this name. Every cached read compares it by identity. */
  cacheVersion: { readonly key: symbol };
  /** The names whose cached values were computed from this one, since its version last changed. */
  readonly dependents: Set<NameRecord>;
  /** Set by the first `dslMemberDecorator` for this name. */
  members: MemberSource | undefined;
}

/** The hook of `dslMemberDecorator`. */
export interface MemberSource {
  /** If a link's class has decorated members, returns a function that validates them and builds their write. */
  writeOn(view: View, link: Link): (() => Write) | undefined;
}

/** The options that one owner declared, or the merged options of a whole chain. */
export interface Declaration {
  kind: Kind;
  owner: object;
  /** Whether the accessor is read as `Klass.x` rather than `Klass.x()`. */
  property: boolean;
  /** Whether the property replaced an enumerable static. */
  enumerable?: boolean;
  /** The hybrid method, which is also the property's getter and setter. */
  member: Callback;
  /** The read function behind `member`, for the getters that replace plain statics. */
  read: (owner: object, nameRecord: NameRecord, access: AccessPath) => unknown;
  /** The index of this accessor's value in each owner's cache. */
  slot: number;
  default?: ValueWithSnapshot & { readonly owner: object; readonly computed: boolean };
  writer?: Callback | Name;
  type?: Callback | StandardSchema;
  key?: Callback | StandardSchema;
  validate?: Callback;
  /** The owner that declared `validate`. */
  validatedBy?: object;
  onSet?: Callback;
  inherit?: boolean;
  instance?: boolean | 'options' | 'copy';
  copy?: boolean | Callback;
  required?: boolean;
  scoped?: boolean;
  cumulative?: boolean;
  unique?: boolean;
  once?: boolean;
  /** With `once`, identifies the resource and its owner. */
  resource?: Resource;
  singular?: string;
  env?: string | readonly string[];
  parse?: Callback;
  meta?: AnyRecord;
  /** The `secret` flag of the nearest `meta` that has one. */
  secret?: boolean;
}

/** Identifies a `once` default. All declarations that inherit this same object share its result. */
export interface Resource {
  readonly owner: object;
  /** Whether the default is in a DSL and takes its owner as a parameter, so that it runs for each owner. */
  readonly isPerOwner: boolean;
}

/** What one owner has declared and written under one name. */
export interface OwnRecord {
  readonly nameRecord: NameRecord;
  /** The class that created the record. If a mixin helper copied it, the chain continues at that class's parent. */
  readonly createdOn: object | undefined;
  readonly declared: Declaration | undefined;
  readonly write: Write | undefined;
  /** When a replacing write was last dropped, and each reader's new key for copies of the uncovered value. */
  readonly reset: { readonly time: number; readonly readers: WeakMap<object, object> } | undefined;
}

/** One owner's write. Each kind extends it with its data. */
export interface Write {
  /** False if the write adds to what the owner inherits. */
  readonly replaces: boolean;
  /** The id of the scope that holds the write, if any. */
  scopeId?: number;
  /** The file or the variable that the write was loaded from. */
  origin?: string;
  /** The load that made the write. Its refresh replaces the write. */
  readonly loadedBy?: Load;
}

/** Identifies one `loadConfig` call and its refreshes. It refers to nothing, so a write keeps no loader alive. */
export interface Load {
  isFirstRun: boolean;
}

/** A written value, an item or a default, with a snapshot of its data at that time. */
export interface ValueWithSnapshot {
  readonly value: unknown;
  readonly snapshot: unknown;
  /** Set for a collection's default, whose items are copied one by one. */
  readonly isCollection?: boolean;
  /** The class that wrote the value. A class that got the record from a mixin helper must get a copy. */
  readonly writtenBy: OwnerState | undefined;
  /** Each reader's copy. Storing them here makes a copy's lifetime depend only on writes, never on reads. */
  copies: WeakMap<object, unknown> | undefined;
}

// Types that live for one read or one write.

/** One accessor as one owner sees it. */
export interface View {
  readonly owner: object;
  readonly nameRecord: NameRecord;
  readonly declaration: Declaration;
  /** The owner and its ancestors, up to the first declaration. For an instance, the chain stops before its class. */
  readonly chain: readonly Link[];
  /** For an instance, or a layer over one, the view of its class. */
  readonly classView: View | undefined;
  /** The writes that make up the value, nearest first. `trace` fills in this field and those below. */
  sources: Source[];
  /** The inherited values that still need this owner's checks, each with the declaration whose checks it has passed. */
  unchecked?: Map<unknown, Declaration>;
  /** What the writes apply to. */
  base: 'default' | 'static' | 'class' | 'nothing';
  /** If the base is a plain static, its class and its value. */
  plainStatic: { readonly owner: object; readonly result: () => unknown } | undefined;
  /** The latest reset between the owner and its default. */
  reset: OwnRecord['reset'];
  /** The id of the innermost scope that the value depends on, or 0. */
  scopeId: number;
}

/** One owner in a view's chain. */
export interface Link {
  readonly owner: object;
  readonly own: OwnRecord | undefined;
  declaration: Declaration | undefined;
}

/** A write that a view sees. */
export interface Source {
  readonly link: Link;
  readonly write: Write;
  /** The latest reset between the reader and this write. */
  readonly reset: OwnRecord['reset'];
}

/** How a read reached the core. A management call's access path has none of these fields. */
export interface AccessPath {
  /** Through the accessor itself, whose value may be cached in this slot. */
  readonly slot?: number;
  /** Through a map's singular, for this key. */
  readonly key?: string;
  /** Through the getter that replaced this plain static. */
  readonly from?: object;
  /** Through `super`, from this getter. */
  readonly after?: unknown;
}

/** One read and its result. A computed default stores its reads as its dependencies. */
export interface TrackedRead {
  readonly owner: object;
  readonly nameRecord: NameRecord;
  readonly access: AccessPath;
  /** Performs the same read again. */
  readonly repeat: (owner: object, nameRecord: NameRecord, access: AccessPath) => unknown;
  value: unknown;
  scopeId: number;
  /** Set if the default's `validate` made the read, and not the default itself. */
  readonly isByValidate?: true;
}

/** Writes that succeed or roll back together. Their `onSet` calls wait in `effects` until all are stored. */
export interface Batch {
  readonly effects: (() => void)[];
  /** Whether the writes are the initial values of a scope that is being opened. */
  readonly opensScope?: boolean;
  /** Whether the batch is a single call of the accessor, or a single assignment to it. */
  readonly direct?: boolean;
  /** While several values are written together, those that `validate` has rejected so far. */
  deferredValidations?: DeferredValidation[] | undefined;
  /** The errors of the writes that came after such a value. */
  heldErrors?: HeldError[] | undefined;
  /** For one of those values: records a rejection by `validate` instead of throwing it. */
  readonly deferral?: { isRejected: boolean };
}

/** A value that was stored although `validate` rejected it, since it may pass once the other values are stored. */
export interface DeferredValidation {
  readonly view: View;
  /** The owner's unscoped write, once the value is stored. */
  readonly write: Write | undefined;
  /** Validates the value again, and throws if it is rejected. `beforehand` runs once its own write is hidden. */
  readonly revalidate: (beforehand?: () => void) => void;
}

/** The error of a write, which waits until the rejected values before it have been validated again. */
export interface HeldError {
  readonly nameRecord: NameRecord;
  readonly error: unknown;
  /** Whether the write read none of the rejected values, which therefore cannot have caused its error. */
  readonly isIndependent: boolean;
}

/** An optional value, which may itself be `undefined`. */
export type Maybe = readonly [] | readonly [unknown];

/** One kind of accessor: what a call does, and how an owner's writes merge with its parent's. */
export interface Kind {
  readonly name: 'value' | 'list' | 'map' | 'nested';
  /** True for a list and a map. */
  readonly isCollection: boolean;
  readonly options: readonly string[];
  /** Runs a default or an options entry through the writer and the checks. A nested group has neither. */
  coerce?(view: View, input: unknown): unknown;
  write: (view: View, input: unknown, batch: Batch) => unknown;
  /** Adds the input to a collection, where `write` would replace the collection. */
  add?: (view: View, input: unknown, batch: Batch) => void;
  merge(view: View, base: unknown): unknown;
  /** Creates the method that adds to a collection. */
  createSingular?(nameRecord: NameRecord): Callback;
  /** Reads one entry without building the whole collection. */
  entry?(view: View, key: string, beneath: (storedKey: string) => Maybe): Maybe;
}
