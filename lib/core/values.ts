import { DslUsageError } from '../errors.js';
import { blueprintOf } from './checks.js';
import { find } from './lookup.js';
import type { Batch, Members, Name, Slot, View } from './model.js';
import { classOf, isObject, isPlainObject, parentOf } from '../support/objects.js';
import { labelOf, pathOf, stateIfAny } from './owner.js';
import { read } from './read.js';
import { runtime } from './runtime.js';
import { describe, suggest } from '../support/wording.js';
import { write } from './write.js';

export function assertTarget(target: unknown, caller: string): asserts target is object {
  if (isObject(target)) return;
  throw new DslUsageError(caller, 'a class or an object', describe(target), 'Pass the owner of the accessors first.');
}

/** Every accessor of an owner, ancestors' first, in the order of declaration. */
export function viewsOf(owner: object): View[] {
  const chain: object[] = [];
  for (let link: object | null = owner; link; link = parentOf(link)) {
    chain.push(link);
    // The prototypes of an instance lead to each class that may mirror accessors to it.
    const klass = typeof link === 'object' && classOf(link);
    if (klass) chain.push(klass);
  }
  const slots = new Set<Slot>();
  for (const link of chain.reverse()) {
    for (const [slot, cell] of stateIfAny(link)?.cells ?? []) if (cell.declared) slots.add(slot);
  }
  return [...slots].flatMap((slot) => find(owner, slot) ?? []);
}

export function viewNamed(owner: object, name: Name): View {
  // Names may come from outside the program, so an unknown one must not leave a slot behind.
  const slot = runtime.slots.get(name);
  const view = slot && find(owner, slot);
  if (view) return view;
  const known = viewsOf(owner).map(({ cell }) => cell.slot.name);
  throw new DslUsageError(pathOf(owner, name), 'an accessor', 'an unknown name', suggest(name, known));
}

export function currentValue(owner: object, view: View): unknown {
  return read(owner, view.cell.slot, undefined, true);
}

/** Turns each group in an accessor's value into plain data, be it the value itself or its items. */
function plainValue({ declaration }: View, value: unknown): unknown {
  if (!blueprintOf(declaration.type) || !value) return value;
  // A subclass may redeclare the type over items that are no groups.
  const each = (item: unknown): unknown => (isObject(item) && stateIfAny(item) ? valuesOf(item) : item);
  if (declaration.kind.name === 'list') return (value as unknown[]).map(each);
  if (declaration.kind.name !== 'map') return each(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, each(item)]));
}

export function valuesOf(owner: object): Members {
  return Object.fromEntries(
    viewsOf(owner).map((view) => [view.cell.slot.name, plainValue(view, currentValue(owner, view))]),
  );
}

export function assign(owner: object, values: unknown, batch: Batch): void {
  if (!isPlainObject(values)) {
    throw new DslUsageError(labelOf(owner), 'a plain object of values', describe(values), 'Pass { name: value }.');
  }
  const names = Reflect.ownKeys(values).filter((name) => Object.prototype.propertyIsEnumerable.call(values, name));
  // Every name is checked before any writer runs.
  for (const { slot } of names.map((name) => viewNamed(owner, name).cell)) {
    const value = values[slot.name];
    if (value !== undefined) write(owner, slot, value, batch);
  }
}
