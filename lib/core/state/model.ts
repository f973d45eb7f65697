import type { AnyRecord, Callback, Name, Where } from '../../support/types.js';
import type { StandardSchema } from '../../types/schema.js';

// What was declared and written. A change makes a new record, and never alters the values in an earlier one.

/** What every accessor of one name has in common. It refers to no owner, so it keeps none alive. */
export interface NameRecord {
  readonly name: Name;
  /** The hidden property in which an owner keeps its `Own` record. */
  readonly key: symbol;
  /** Whether this name has been declared `scoped`, or held by a scope. Until then no read of it needs to ask for the current scope. */
  scoped: boolean;
  /** Renewed by each change that may alter a value of this name. It lies here since every cached read compares it. */
  cacheVersion: { readonly key: symbol };
  /** The accessors whose values were worked out from this one since then. */
  readonly dependents: Set<NameRecord>;
  /** Set by the first `dslMemberDecorator` for this name. */
  members: MemberSource | undefined;
}

/** The core's side of `dslMemberDecorator`. */
export interface MemberSource {
  /** If a link's class has decorated members, returns a function that builds their write, and may throw. */
  writeOn(view: View, link: Link): (() => Write) | undefined;
}

/** The options that one owner gave, or those of a whole chain merged. */
export interface Declaration {
  kind: Kind;
  owner: object;
  /** Whether it is read as `Klass.x` rather than `Klass.x()`. */
  property: boolean;
  /** Whether the property has taken the place of an enumerable static. */
  enumerable?: boolean;
  /** The hybrid method, which is also the property's getter and setter. */
  member: Callback;
  /** The read behind `member`, for the getters that take the place of plain statics. */
  read: (owner: object, nameRecord: NameRecord, route: Route) => unknown;
  /** Where the cache keeps its value on each owner. */
  slot: number;
  default?: Original & { readonly owner: object; readonly computed: boolean };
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
  /** With `once`: whom the default runs for. */
  resource?: Resource;
  singular?: string;
  env?: string | readonly string[];
  parse?: Callback;
  meta?: AnyRecord;
  /** What the nearest `meta` that mentions it says. */
  secret?: boolean;
}

/** A `once` default. Those that inherit this very object share its results. */
export interface Resource {
  readonly owner: object;
  /** Whether it is a DSL's and takes its owner. It then runs for each owner that is made from the DSL. */
  readonly isPerOwner: boolean;
}

/** What one owner has declared and written under one name. */
export interface OwnRecord {
  readonly nameRecord: NameRecord;
  /** The class that it was made on. Where a mixin helper has copied it, the chain goes on from that class's parent. */
  readonly createdOn: object | undefined;
  readonly declared: Declaration | undefined;
  readonly write: Write | undefined;
  /** The last time that a write was dropped, and a new identity for each reader that has since copied what it hid. */
  readonly reset: { readonly time: number; readonly readers: WeakMap<OwnerState, object> } | undefined;
}

/** One owner's write. Each kind adds its data. */
export interface Write {
  /** False when it adds to what the owner inherits. */
  readonly replaces: boolean;
  /** Set if a scope holds it. */
  depth?: number;
  /** The file or the variable that it was loaded from. */
  origin?: string;
}

/** A written value, an item or a default, with its data as it was at the time. */
export interface Original {
  readonly value: unknown;
  readonly snapshot: unknown;
  /** Set for a collection's default, whose items are copied one by one. */
  readonly isCollection?: boolean;
  /** The class that wrote it. Another one that a mixin helper has given the record to must not get `value` itself. */
  readonly writtenBy: OwnerState | undefined;
  /** The readers' copies. They hang here so that which one a reader gets depends on writes alone, never on reads. */
  copies: WeakMap<object, unknown> | undefined;
}

// What the rules remember. The cache, computed defaults, plain statics and scopes each add their own fields.

/** An owner's identity. Its proxies share it, and a copy of its members does not. */
export interface OwnerState {
  readonly owner: object;
  /** A class's name from before an accessor replaced it, or how a group or layer is called. */
  label: string | Where;
  /** For a nested group, the owner that it belongs to, and what follows from how that declares it. */
  host?: { readonly owner: object; readonly scoped: boolean; readonly isInstance: boolean };
  sealed?: boolean;
  /** The function that a class decorator has put in this class's place, and whose instances are this one's. */
  replacedBy?: object;
  /** Whether it is a DSL's template or mixin, or a group of one, which only hands its accessors on. */
  isTemplate?: boolean;
  /** Whether it is a group or an item beneath a secret accessor. If that is not said, its parent's word holds. */
  secret?: boolean;
  /** Set on a layer that stands for a class while it is being configured: the write that it sees on each link. */
  draft?: (link: Link, nameRecord: NameRecord) => Write | undefined;
  states: Map<NameRecord, SettingState> | undefined;
}

/** What has been derived from one owner's value of one name. It is stored with the scope that the value depends on. */
export interface ValueState {
  /** The last collection built, so that an unchanged one keeps its identity. */
  collection?: { readonly parts: readonly unknown[]; readonly value: unknown };
  /** A snapshot of each object that the owner has returned, taken before anyone could edit it. */
  originals?: WeakMap<object, Original>;
}

/** The permanent state of one name on one owner. It is also the key of that setting's `ScopedState` in each scope. */
export interface SettingState extends ValueState {
  /** Never set. All other fields are optional, so without this one the compiler would accept a `ScopedState`. */
  readonly isScoped?: false;
  group?: object;
}

// What lasts for one read or one write.

/** One accessor as one owner sees it. */
export interface View {
  readonly owner: object;
  readonly nameRecord: NameRecord;
  readonly declaration: Declaration;
  /** The owner and then its ancestors, as far as the first declaration or, for an instance, short of its class. */
  readonly chain: readonly Link[];
  /** For an instance, or a layer over one, the view of the class that it mirrors. */
  readonly mirrored: View | undefined;
  /** The writes that make up the value, nearest first. `trace` fills in this and the rest. */
  sources: Source[];
  /** The values taken from those that went through other checks than the owner's, with their declarations. */
  unchecked?: Map<unknown, Declaration>;
  /** What lies beneath those writes. */
  base: 'default' | 'static' | 'class' | 'nothing';
  /** The plain static that is the base: its class, and what it gives. */
  plainStatic: { readonly owner: object; readonly result: () => unknown } | undefined;
  /** The latest reset between the owner and its default. */
  reset: OwnRecord['reset'];
  /** The depth of the innermost scope that the value depends on, or 0. */
  depth: number;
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

/** How a read came in. One with none of these is a management call's. */
export interface Route {
  /** By the accessor's own member, which the cache may serve. */
  readonly slot?: number;
  /** By a map's singular. */
  readonly key?: string;
  /** By the getter that has taken the place of this plain static. */
  readonly from?: object;
  /** Through `super`, from this getter. */
  readonly after?: unknown;
}

/** One read, with its result. A computed default keeps those that it made. */
export interface TrackedRead {
  readonly owner: object;
  readonly nameRecord: NameRecord;
  readonly route: Route;
  /** Makes the same read again. */
  readonly repeat: (owner: object, nameRecord: NameRecord, route: Route) => unknown;
  value: unknown;
  depth: number;
  /** Whether the default's `validate` made it, and not the default itself. */
  readonly isByValidate?: true;
}

/** Writes that stand or fall together. Their `onSet` calls wait in `hooks` until all are stored. */
export interface Batch {
  readonly effects: (() => void)[];
  /** Whether these are the values that a scope is being opened with. */
  readonly opensScope?: boolean;
  /** Whether it is one call of, or one assignment to, the accessor itself. */
  readonly direct?: boolean;
  /** While many values are written together: those that `validate` has refused so far. */
  deferredValidations?: DeferredValidation[] | undefined;
  /** For one of those values: where `validate`'s refusal is noted, in place of an error. */
  readonly deferral?: { isRejected: boolean };
}

/** A value that has been stored though `validate` refused it, as it may pass beside the values that come with it. */
export interface DeferredValidation {
  readonly view: View;
  /** The owner's unscoped write, once the value is stored. */
  readonly write: Write | undefined;
  /** Judges it again, and throws if it is refused. `beforehand` runs once its own write is out of sight. */
  readonly revalidate: (beforehand?: () => void) => void;
}

/** A value that may be absent, which `undefined` could not say. */
export type Maybe = readonly [] | readonly [unknown];

/** What a call means for one kind of accessor, and how an owner's writes merge with its parent's. */
export interface Kind {
  readonly name: 'value' | 'list' | 'map' | 'nested';
  readonly options: readonly string[];
  /** Runs a default or an options entry through the writer and the checks. A nested group has neither. */
  coerce?(view: View, input: unknown): unknown;
  write: (view: View, input: unknown, batch: Batch) => unknown;
  /** Adds to a collection what `write` would replace it with. */
  add?: (view: View, input: unknown, batch: Batch) => void;
  merge(view: View, base: unknown): unknown;
  /** Makes the method that adds to a collection. */
  singular?(nameRecord: NameRecord): Callback;
  /** Reads one entry without building the whole collection. */
  entry?(view: View, key: string, beneath: (storedKey: string) => Maybe): Maybe;
}
