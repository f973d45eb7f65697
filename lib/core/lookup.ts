// The lookup: the rules that determine an owner's value. Nothing here is cached.
//
// `core/` implements one read (read.ts) and one write (write.ts) on top of this file and its subfolders.
import { usageError } from '../support/error-factories.js';
import { isMap, isObject } from '../support/objects.js';
import type { AnyRecord } from '../support/types.js';
import { describe } from '../support/wording.js';
import { defaultOf } from './defaults/index.js';
import { copyOfEntry, copyOfLookup, snapshotForInstances } from './instance-copies.js';
import { checkInherited, isCopiedToInstances, isInstanceGroup } from './rules/index.js';
import { type AccessPath, draftOf, type Maybe, pathOfView, runtime, type View } from './state/index.js';
import { hasGetterOrMethod, staticsAlong, useAsBase } from './statics/index.js';

/** With `inherit: false`, the index of the other link that counts: a draft's or an instance's group's class. */
function classLinkOf(view: View): number {
  if (draftOf(view)) return 1;
  return view.chain.findIndex(({ owner }) => !isInstanceGroup(owner));
}

/**
 * Finds the writes and the base that make up a value. It goes up from the owner, collecting writes until one replaces
 * everything above it, or a class has a plain static or declares a default. After an instance's own writes comes its
 * class.
 */
export function trace(view: View, access: AccessPath = {}): View {
  const { chain, declaration, nameRecord } = view;
  const staticAt = staticsAlong(view, access);
  const draft = draftOf(view);
  const scopes = nameRecord.scoped ? runtime.scopes : undefined;
  if (scopes) view.scopeId = Math.max(view.scopeId, scopes.requestScopeId(view));
  view.sources = [];
  view.base = 'nothing';
  for (let index = 0; index < chain.length; index++) {
    const link = chain[index]!;
    const writesCount = !index || declaration.inherit !== false || index === classLinkOf(view);
    const write = writesCount
      ? (scopes?.writeOn(view, link) ?? (draft ? draft(link, nameRecord) : link.own?.write))
      : undefined;
    const writeOfMembers = writesCount && nameRecord.members?.writeOn(view, link);
    const plainStatic = staticAt?.(index);
    // If one class has both a write and a plain static, the later of them takes precedence.
    const staticIsLater = write === plainStatic?.hides;

    if (plainStatic && staticIsLater && useAsBase(view, link, plainStatic)) return view;
    if (write) {
      view.sources.push({ link, write, reset: view.reset });
      view.scopeId = Math.max(view.scopeId, write.scopeId ?? 0);
      if (write.replaces) return view;
    }
    if (plainStatic && !staticIsLater && useAsBase(view, link, plainStatic)) return view;

    const reset = writesCount ? link.own?.reset : undefined;
    if (reset && reset.time > (view.reset?.time ?? 0)) view.reset = reset;
    if (writeOfMembers) view.sources.push({ link, write: writeOfMembers(), reset: view.reset });
    if (link.own?.declared?.default) {
      if (declaration.default!.value !== undefined) view.base = 'default';
      return view;
    }
  }
  if (view.classView) view.base = 'class';
  return view;
}

/** For `instance: 'options'`, the entry of this name in the instance's options. */
export function optionEntryOf(view: View): unknown {
  if (view.declaration.instance !== 'options') return undefined;
  const { name } = view.nameRecord;
  const { options } = view.owner as { options?: unknown };
  if (!isObject(options)) {
    const fix = 'Write this.options = options in the constructor, before the read.';
    throw usageError(pathOfView(view), 'this.options to be an object or a Map', describe(options), fix);
  }
  if (isMap(options)) return options.get(name);
  const entry = (options as AnyRecord)[name];
  // An accessor named `valueOf` must not find the method of `Object.prototype`.
  return entry === (Object.prototype as AnyRecord)[name] ? undefined : entry;
}

/** Whether the accessor has neither a write nor a default. */
export function isUnset(view: View): boolean {
  if (view.sources.length || view.base === 'default' || view.base === 'static') return false;
  return view.base === 'nothing' || (optionEntryOf(view) === undefined && isUnset(trace(view.classView!)));
}

/** Runs `work` on the view of an instance's class, and makes the instance depend on the same scope. */
function fromClass<T>(view: View, work: (classView: View) => T): T {
  const classView = trace(view.classView!);
  try {
    return work(classView);
  } finally {
    view.scopeId = Math.max(view.scopeId, classView.scopeId);
  }
}

/** The value that the writes apply to: the default or, for an instance, its options entry or its class's value. */
function baseOf(view: View): unknown {
  if (view.base === 'nothing') return undefined;
  if (view.base === 'default') return defaultOf(view);
  if (view.base === 'static') return view.plainStatic!.result();
  const entry = optionEntryOf(view);
  if (entry !== undefined) return view.declaration.kind.coerce!(view, entry);
  const readClass = (): unknown => fromClass(view, valueOf);
  return view.declaration.instance === 'copy' ? copyOfLookup(view, readClass) : readClass();
}

function itemsOf({ declaration }: View, value: unknown): unknown[] {
  return declaration.kind.isCollection ? Object.values(value ?? []) : [value];
}

/** The value of a traced view. */
export function valueOf(view: View): unknown {
  const { kind, instance } = view.declaration;
  const base = baseOf(view);
  // With no writes on top, a plain static is returned unchanged, and an instance returns its class's value.
  const isWhole = view.base === 'static' || (view.base === 'class' && kind.name !== 'nested' && instance !== 'copy');
  const value = isWhole && !view.sources.length ? base : kind.merge(view, base);
  if (view.unchecked) checkInherited(view, itemsOf(view, value));
  if (isCopiedToInstances(view)) snapshotForInstances(view, itemsOf(view, value));
  return value;
}

/** One entry of a traced map, without building the whole map. */
export function entryOf(view: View, key: string): Maybe {
  const { kind, instance, read, slot } = view.declaration;
  const found = kind.entry!(view, key, (stored) => {
    const isCopied = instance === 'copy';
    const isFromClass = view.base === 'class' && optionEntryOf(view) === undefined;
    if (isFromClass && !(isCopied && hasGetterOrMethod(view.classView!))) {
      const entry = fromClass(view, (klass) => entryOf(klass, key));
      return entry.length && isCopied ? [copyOfEntry(view, entry[0])] : entry;
    }
    // An override's result is copied as a whole, so take the entry from that copy, which may be cached.
    const entries = isFromClass ? read(view.owner, view.nameRecord, { slot }) : baseOf(view);
    return isObject(entries) && Object.hasOwn(entries, stored) ? [(entries as AnyRecord)[stored]] : [];
  });
  checkInherited(view, found);
  if (isCopiedToInstances(view)) snapshotForInstances(view, found);
  return found;
}
