// The items that decorated members add to a list or a map. A standard decorator never gets its class, so they are stored
// by the class's metadata object, and the lookup asks for them as it passes each class.
import { FOR_THIS_READ, limitCacheLifetime, registerForInvalidateAll } from '../core/cache/index.js';
import { memoizeDefault } from '../core/defaults/index.js';
import {
  blueprintOf,
  coerce,
  freshCopy,
  isDeclaredScoped,
  isSchema,
  withOptions,
  withSnapshot,
} from '../core/rules/index.js';
import { ownerStateOf, pathOfView, runtime } from '../core/state/index.js';
import type {
  Declaration,
  Link,
  MemberSource,
  NameRecord,
  ValueWithSnapshot,
  View,
  Write,
} from '../core/state/index.js';
import { takeOver, takeOverAll } from '../core/statics/index.js';
import { announceChange, atomically, ensureRecord, findView, viewOf } from '../core/store/index.js';
import type { Edit } from '../kinds/collection.js';
import { coerceKey } from '../kinds/map.js';
import { isSameData } from '../support/equal.js';
import { usageError } from '../support/error-factories.js';
import { getOrCreate, isObject, ownValue, parentOf } from '../support/objects.js';
import { clip } from '../support/wording.js';

export interface MemberItem {
  readonly Base: object;
  readonly name: string;
  readonly isStatic: boolean;
  /** The kind of member, under standard decorators. Those are applied to fields last. */
  readonly kind: string | undefined;
  readonly key: string;
  readonly value: unknown;
  /** The sequence number of the factory call. Every compiler calls each side's factories in source order. */
  readonly position: number;
  /** The value's snapshot from when it was given, and the `copy` option of `Base` that it was taken with. */
  readonly given: { readonly original: ValueWithSnapshot; readonly copy: Declaration['copy'] } | undefined;
  /** The value with its snapshot, as the decorated class holds it. Set at the first read. */
  original?: ValueWithSnapshot;
}

/** A class's own `Symbol.metadata`. An undecorated subclass inherits its parent's. */
function metadataOf(klass: object): object | undefined {
  return ownValue(klass, (Symbol as unknown as { metadata: symbol }).metadata) as object | undefined;
}

/** The metadata that an object inherits, whose items the lookup finds further up. */
function metadataAbove(owner: object): object | undefined {
  const parent = parentOf(owner);
  return parent ? (metadataOf(parent) ?? metadataAbove(parent)) : undefined;
}

function isSameMember(one: MemberItem, other: MemberItem): boolean {
  return one.name === other.name && one.isStatic === other.isStatic && one.kind === other.kind;
}

/** Merges the fields with the other members. Each group is in order already, even if it reuses one factory call. */
function inSourceOrder(items: readonly MemberItem[]): MemberItem[] {
  const fields = items.filter((item) => item.kind === 'field');
  const merged: MemberItem[] = [];
  let next = 0;
  for (const item of items) {
    if (item.kind === 'field') continue;
    while (next < fields.length && fields[next]!.position < item.position) merged.push(fields[next++]!);
    merged.push(item);
  }
  return merged.concat(fields.slice(next));
}

/** Snapshots an item as it is given. A standard decorator does not know its class, so it goes by the view of `Base`. */
export function snapshotOf(base: View, value: unknown): MemberItem['given'] {
  try {
    return { original: withSnapshot(base, value), copy: base.declaration.copy };
  } catch {
    // The decorated class may copy in another way. If not, its first read throws.
    return undefined;
  }
}

function snapshotOn(view: View, { given, value }: MemberItem): ValueWithSnapshot {
  if (!given || given.copy !== view.declaration.copy) return withSnapshot(view, value);
  return { ...given.original, writtenBy: ownerStateOf(view.owner) };
}

/** Whether the stored item may be made from the given one, and may then be more than plain data. */
function buildsItems({ writer, type }: Declaration): boolean {
  return !!(writer ?? (type && (blueprintOf(type) ?? isSchema(type))));
}

function validated(view: View, item: MemberItem, isScoped: boolean): ValueWithSnapshot | [string, ValueWithSnapshot] {
  const where = (): string => `${pathOfView(view)}, for the member ${clip(item.name)}`;
  const original = (item.original ??= snapshotOn(view, item));
  // A writer may edit its argument, and may run again. A request's item must share no data with another's. And what is
  // built from the value must have none of the edits that were made since it was given.
  const needsCopy =
    !!view.declaration.writer ||
    isScoped ||
    (buildsItems(view.declaration) && !isSameData(item.value, original.snapshot));
  const value = coerce(view, needsCopy ? freshCopy(view, original) : item.value, where);
  const stored = value === item.value ? original : withSnapshot(view, value);
  return view.declaration.kind.name === 'map' ? [coerceKey(view, item.key, where), stored] : stored;
}

/** All decorated members that add to accessors of one name. */
export class MemberItems implements MemberSource {
  /** The last `position` that was assigned. */
  positions = 0;
  /** The items by metadata object or, under legacy decorators, by class. */
  readonly #items = new WeakMap<object, MemberItem[]>();
  /** Metadata that no read has found on a class yet. A class decorator runs before it is attached. */
  readonly #unattached = new Set<object>();
  /** While classes are being defined, those that were read and may have lacked their metadata. */
  #readEarly: Set<object> | undefined;
  /** The classes whose items are being validated. A callback that reads the collection does not see those yet. */
  readonly #validating = new Set<object>();
  readonly #nameRecord: NameRecord;
  /** The private name record and default under which each class memoizes its items, apart from its own default. */
  readonly #memo: { nameRecord: NameRecord; default: Declaration['default'] };

  constructor(nameRecord: NameRecord) {
    this.#nameRecord = nameRecord;
    this.#memo = { nameRecord: { ...nameRecord, dependents: new Set() }, default: {} as Declaration['default'] };
  }

  addToClass(klass: object, item: MemberItem): void {
    atomically(() => {
      // A static block may have read the collection already.
      announceChange(klass, this.#nameRecord, () => {});
      ensureRecord(klass, this.#nameRecord);
      this.#add(klass, item);
      const view = findView(klass, this.#nameRecord);
      if (view) takeOver(view);
    });
  }

  addToMetadata(metadata: object, item: MemberItem): void {
    if (!this.#readEarly) void Promise.resolve().then(() => this.#finishDefinitions());
    this.#readEarly ??= new Set();
    this.#unattached.add(metadata);
    this.#add(metadata, item);
  }

  writeOn(view: View, link: Link): (() => Write) | undefined {
    // A mixin helper may have copied a class's record, even to an object that is no class.
    const klass = link.own?.createdOn ?? link.owner;
    const metadata = metadataOf(klass);
    if (typeof klass !== 'function') return metadata && void this.#assertNotCopied(view, klass, metadataAbove(klass));
    if (klass !== link.owner) this.#assertNotCopied(view, link.owner, metadata);
    if (metadata) this.#unattached.delete(metadata);
    else if (this.#unattached.size && link !== view.chain.at(-1)) {
      limitCacheLifetime(FOR_THIS_READ);
      this.#readEarly!.add(klass);
    }

    const items = [...(this.#items.get(metadata!) ?? []), ...(this.#items.get(klass) ?? [])].filter(
      ({ Base }) => Base === klass || Object.prototype.isPrototypeOf.call(Base, klass),
    );
    if (!items.length) return undefined;
    if (!this.#validating.has(klass)) return () => this.#writeOf(view, klass, items);
    limitCacheLifetime(FOR_THIS_READ);
  }

  #add(key: object, item: MemberItem): void {
    const items = getOrCreate(this.#items, key, (): MemberItem[] => []);
    // Stacked decorators are applied from the bottom up.
    let index = items.length;
    while (index && isSameMember(items[index - 1]!, item)) index--;
    items.splice(index, 0, item);
  }

  /** A class is defined synchronously, so by now each has its metadata. */
  #finishDefinitions(): void {
    const completed = [...this.#readEarly!].filter(metadataOf);
    this.#unattached.clear();
    this.#readEarly = undefined;
    atomically(() => completed.forEach((klass) => runtime.watching?.changed(this.#nameRecord, klass)));
  }

  /** Throws for a copy of a class's statics, which has the metadata but no link to the class that validates items. */
  #assertNotCopied(view: View, copy: object, known: object | undefined): void {
    for (let each: unknown = metadataOf(copy); isObject(each) && each !== known; each = parentOf(each)) {
      if (!this.#items.has(each)) continue;
      const fix = 'Write the mixin as a function that returns a subclass: (Base) => class extends Base { … }.';
      throw usageError(pathOfView(view), 'a class that inherits its decorated members', 'a copy of its statics', fix);
    }
  }

  /** Memoized like a computed default, so that a writer which reads a scoped value cannot leak it to other requests. */
  #writeOf(reader: View, klass: object, items: readonly MemberItem[]): Write {
    const view = viewOf(klass, this.#nameRecord);
    const { writer, type, validate, key } = view.declaration;
    // A request builds its own items, as it does from a default. Plain data needs only the copy that every reader gets.
    const scoped = isDeclaredScoped(reader) && buildsItems(view.declaration);
    const memoView: View = {
      ...withOptions(view, { default: this.#memo.default, scoped, copy: false }),
      nameRecord: this.#memo.nameRecord,
    };
    const build = (): Edit => ({
      replaces: false,
      previous: undefined,
      // Compilers agree on no order between the two sides, so instance members come first.
      appended: [false, true]
        .flatMap((side) => inSourceOrder(items.filter(({ isStatic }) => isStatic === side)))
        .map((item) => validated(view, item, scoped)),
    });
    if (writer ?? validate) takeOverAll(klass, 'takenOverForDefault');
    registerForInvalidateAll(this.#nameRecord);
    this.#validating.add(klass);
    try {
      return memoizeDefault(memoView, [items.length, writer, type, validate, key], build) as Write;
    } finally {
      this.#validating.delete(klass);
      reader.scopeId = Math.max(reader.scopeId, memoView.scopeId);
    }
  }
}
