import type { Callback, Members, Name, Where } from '../support/types.js';
import type { StandardSchema } from '../types/schema.js';

export type { Callback, Members, Name, Where };

/** What every accessor of one name has in common. It refers to no owner, so it keeps none alive. */
export interface Slot {
  readonly name: Name;
  /** Where an owner's `hot` array keeps this name. */
  readonly index: number;
  /**
   * A new stamp outdates every view and hot value of this name at once. It is an object rather than a counter
   * because V8 compares a number with the `undefined` of an empty place by a slow call.
   */
  stamp: object;
  /** Whether a scope has ever held this name, or one that its defaults read. */
  scoped: boolean;
  /** The names whose defaults have read this one. */
  readonly dependents: Set<Slot>;
}

/** The store of one owner: a class, an instance, a layer or a nested group. */
export interface State {
  readonly self: object;
  /** Pairs of stamp and value at `slot.index`: all that a cached read looks at. */
  readonly hot: unknown[];
  readonly cells: Map<Slot, Cell>;
  /** A class's name from before an accessor replaced it, or how a group or layer is called. */
  label: string | (() => string);
  /** For a nested group, the owner that it belongs to. */
  host: object | undefined;
  sealed: boolean;
}

/** What one owner holds for one name, either for good or within one scope. */
export interface Shelf {
  write?: Write;
  memo?: Memo;
  /** The last collection built, so that an unchanged one keeps its identity. */
  built?: { parts: readonly unknown[]; value: unknown };
}

export interface Cell extends Shelf {
  readonly state: State;
  readonly slot: Slot;
  declared: Declaration | undefined;
  /** Whether any view or default besides the owner's own depends on this cell. */
  watched: boolean;
  view: View | undefined;
  reset?: Reset;
  group?: object;
}

export interface Write<Data = unknown> {
  /** False when it adds to what the owner inherits. */
  readonly replaces: boolean;
  readonly data: Data;
}

/** A stored value, with the data as it was at the time, and the copies that readers took of that. */
export interface Held {
  readonly value: unknown;
  readonly snapshot: unknown;
  copies?: WeakMap<object, object>;
}

/** A dropped write. What it hid comes back as a fresh copy, since the reader's source has changed. */
export interface Reset {
  readonly time: number;
  readonly readers: WeakMap<Cell, object>;
}

export interface Scope {
  readonly parent: Scope | undefined;
  readonly depth: number;
  readonly shelves: WeakMap<Cell, Shelf>;
  views: WeakMap<Cell, View>;
}

/** A default as it was computed, with what it was computed from. */
export interface Memo {
  readonly inputs: readonly unknown[];
  readonly reads: readonly Reading[];
  readonly value: unknown;
}

export type Reading = readonly [owner: object, slot: Slot, key: string | undefined, value: unknown];

/** A default that is being computed. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly cell: Cell;
  readonly reads: Reading[];
  /** The innermost scope whose values it has seen. */
  scope: Scope | undefined;
}

/** The core's side of a `defineDsl` DSL. It brings its own behaviour, so apps that define none bundle none. */
export interface Blueprint {
  readonly template: object;
  readonly nested: Kind;
  item(place: Place, input: unknown, where: Where): object;
}

export type Check = Callback | StandardSchema;

interface Options {
  writer?: Callback | Name;
  type?: Check;
  key?: Check;
  validate?: Callback;
  onSet?: Callback;
  inherit?: boolean;
  instance?: boolean | 'options';
  copy?: boolean;
  required?: boolean;
  singular?: string;
  meta?: Members;
}

export interface Declaration extends Options {
  kind: Kind;
  /** Whether it is read as `Klass.x` rather than `Klass.x()`. */
  property: boolean;
  owner: object;
  default?: { owner: object; held: Held; computed: boolean };
}

/** What one owner sees of one name: its declaration, and the owners above it. Valid while `stamp` is the slot's. */
export interface View {
  readonly stamp: object;
  readonly cell: Cell;
  readonly parent: View | undefined;
  readonly declaration: Declaration;
  /** For an instance, or a layer over one, the class that it mirrors. */
  readonly klass: object | undefined;
  readonly write: Write | undefined;
  /** The scope that `write` belongs to. */
  readonly writtenIn: Scope | undefined;
  sources: Sources | undefined;
  /** The innermost scope that the value depends on. */
  scope: Scope | undefined;
  /** Null once every remembered default has been found outdated. */
  memo: Memo | null | undefined;
  /** Whether `value` has been merged from `base`. */
  ready: boolean;
  /** Whether `value` also answers any read for as long as the view is valid. */
  settled: boolean;
  base: unknown;
  value: unknown;
}

export interface Layer {
  readonly view: View;
  /** The latest reset between the reader and this layer. */
  readonly reset: Reset | undefined;
}

/** The writes that make up a value, nearest first, and what lies beneath them. */
export interface Sources {
  readonly layers: readonly Layer[];
  readonly base: 'default' | 'class' | undefined;
  readonly reset: Reset | undefined;
}

/** Writes that stand or fall together. Their `onSet` calls wait in `hooks` until all are stored. */
export interface Batch {
  readonly scope?: Scope;
  readonly hooks: (() => void)[];
}

/** One accessor on one owner, while a value for it is checked or stored. */
export interface Place {
  readonly owner: object;
  readonly view: View;
  readonly batch: Batch;
}

/** What a call means for one kind of accessor, and how an owner's writes merge with its parent's. */
export interface Kind {
  readonly name: 'value' | 'list' | 'map' | 'nested';
  readonly options: readonly string[];
  /** Runs a default or an options entry through the writer and the checks. A nested group has neither. */
  admit?(place: Place, input: unknown): unknown;
  write(place: Place, input: unknown): unknown;
  merge(view: View, base: unknown): unknown;
  /** Makes the method that adds to a collection. */
  singular?(slot: Slot): Callback;
  /** Reads one entry without building the whole collection. */
  entry?(view: View, key: string, beneath: () => unknown): unknown;
}
