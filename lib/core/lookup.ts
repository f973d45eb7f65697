import { DslUsageError } from '../errors.js';
import type { Layer, Reset, Scope, Slot, Sources, View } from './model.js';
import { classOf, isObject, parentOf } from '../support/objects.js';
import { cellOf, pathOf, stateIfAny } from './owner.js';
import { innermost, runtime } from './runtime.js';
import { describe } from '../support/wording.js';

function cachedView(owner: object, slot: Slot, scope: Scope | undefined): View | undefined {
  const cell = stateIfAny(owner)?.cells.get(slot);
  const view = cell && (scope ? scope.views.get(cell) : cell.view);
  return view?.stamp === slot.stamp ? view : undefined;
}

/** The one walk of the chain: up to the nearest valid view, then down again, caching a view at each owner. */
function walk(owner: object, slot: Slot, scope: Scope | undefined): View | undefined {
  const pending: object[] = [];
  let view: View | undefined;
  let klass: object | undefined;
  let mirrored: object | undefined;
  for (let link: object | null = owner; link && !(view = cachedView(link, slot, scope)); link = parentOf(link)) {
    pending.push(link);
    // An instance's parent is its class, where that mirrors the name, and else its prototype.
    if (!klass && typeof link === 'object' && (klass = classOf(link))) {
      view = find(klass, slot);
      if (view?.declaration.instance) {
        mirrored = klass;
        break;
      }
      view = undefined;
    }
  }
  for (const link of pending.reverse()) view = extend(view, link, slot, scope, mirrored);
  return view;
}

function extend(
  parent: View | undefined,
  owner: object,
  slot: Slot,
  scope: Scope | undefined,
  klass: object | undefined,
): View | undefined {
  const declared = stateIfAny(owner)?.cells.get(slot)?.declared;
  // Owners above the declaration get no state: they may be built-ins, or belong to another library.
  if (!parent && !declared) return;
  // An ancestor can declare the name later, as another kind. Its writes mean nothing here.
  if (declared && declared.kind.name !== parent?.declaration.kind.name) parent = undefined;
  if (parent) parent.cell.watched = true;
  const cell = cellOf(owner, slot);
  let writtenIn = scope;
  while (writtenIn && !writtenIn.shelves.get(cell)?.write) writtenIn = writtenIn.parent;
  const view: View = {
    stamp: slot.stamp,
    cell,
    parent,
    declaration: declared ? { ...parent?.declaration, ...declared } : parent!.declaration,
    klass: klass ?? parent?.klass,
    write: (writtenIn?.shelves.get(cell) ?? cell).write,
    writtenIn,
    sources: undefined,
    scope: undefined,
    memo: undefined,
    ready: false,
    settled: false,
    base: undefined,
    value: undefined,
  };
  if (scope) {
    cell.watched = true;
    scope.views.set(cell, view);
  } else cell.view = view;
  return view;
}

export function find(owner: object, slot: Slot): View | undefined {
  const scope = slot.scoped ? runtime.scopes!.getStore() : undefined;
  return cachedView(owner, slot, scope) ?? walk(owner, slot, scope);
}

/** As `find`, for a receiver that a user chose. */
export function locate(owner: unknown, slot: Slot): View {
  const view = isObject(owner) && find(owner, slot);
  if (view) return view;
  // A class decorator may return a function that shares only the prototype of the class it replaces.
  const original = (owner as { prototype?: object } | undefined)?.prototype?.constructor;
  if (original && original !== owner) return locate(original, slot);
  throw new DslUsageError(
    pathOf(owner, slot.name),
    'a receiver that has this accessor',
    describe(owner),
    'Call it on its class, or bind it.',
  );
}

export function sourcesOf(reader: View): Sources {
  if (reader.sources) return reader.sources;
  const layers: Layer[] = [];
  const { declaration, klass } = reader;
  let base: Sources['base'] = klass ? 'class' : 'default';
  let reset: Reset | undefined;
  for (let view: View | undefined = reader; view && view.klass === klass; view = view.parent) {
    const { cell, write } = view;
    if (write) {
      layers.push({ view, reset });
      reader.scope = innermost(reader.scope, view.writtenIn);
      if (write.replaces) {
        base = undefined;
        break;
      }
    }
    if (cell.reset && cell.reset.time > (reset?.time ?? 0)) reset = cell.reset;
    if (cell.declared?.default) {
      base = 'default';
      break;
    }
    if (declaration.inherit === false) break;
  }
  if (base === 'default' && declaration.default?.held.value === undefined) base = undefined;
  return (reader.sources = { layers, base, reset });
}
