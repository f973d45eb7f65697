import { callBlock } from '../support/block.js';
import { blueprintOf, refusal } from '../core/checks.js';
import { atomically } from '../core/journal.js';
import type { Batch, Kind, Place, View, Where } from '../core/model.js';
import { isObject, isPlainObject, parentOf } from '../support/objects.js';
import { pathOfCell, stateOf } from '../core/owner.js';
import { read } from '../core/read.js';
import { outdate } from '../core/runtime.js';
import { assign, viewsOf } from '../core/values.js';
import { notify } from '../core/write.js';

export function createGroup(parent: object, label: string | Where): object {
  const group = Object.create(parent) as object;
  stateOf(group).label = label;
  return group;
}

export function runBlock(group: object, block: unknown, where: Where): void {
  atomically(() => callBlock(block, group, where));
}

function fill(group: object, input: unknown, batch: Batch, where: Where): void {
  if (isPlainObject(input)) assign(group, input, batch);
  // A block makes lasting writes, which a scope could not keep to itself.
  else if (typeof input === 'function' && !batch.scope) runBlock(group, input, where);
  else throw refusal(where(), `${batch.scope ? '' : 'a block or '}a plain object of values`, input);
}

/** Makes one item of a collection whose type is a DSL. */
export function buildItem(template: object, { batch }: Place, input: unknown, where: Where): object {
  if (isObject(input) && Object.prototype.isPrototypeOf.call(template, input)) return input;
  const item = createGroup(template, where);
  // The item is new, so its own writes are lasting ones even when the collection is scoped.
  fill(item, input, { hooks: batch.hooks }, where);
  stateOf(item).sealed = true;
  return item;
}

function templateOf(view: View): object {
  return blueprintOf(view.declaration.type)!.template;
}

function follows(view: View): view is View & { parent: View } {
  const { parent, declaration } = view;
  if (!parent || templateOf(parent) !== templateOf(view)) return false;
  return declaration.inherit !== false || view.klass !== parent.klass;
}

/** A group is an owner whose parent is the group of its host's parent, so its members need no lookup of their own. */
function groupOf(reader: View): object {
  const pending: View[] = [];
  let view = reader;
  for (; !view.ready && follows(view); view = view.parent) pending.push(view);
  let group = view.ready ? (view.value as object) : ownGroup(view, templateOf(view));
  for (const below of pending.reverse()) group = ownGroup(below, group);
  return group;
}

function ownGroup(view: View, parent: object): object {
  const { cell } = view;
  if (!cell.group) {
    cell.group = createGroup(parent, () => pathOfCell(cell));
    stateOf(cell.group).host = cell.state.self;
  } else if (parentOf(cell.group) !== parent) {
    // A redeclaration has changed what the group inherits from.
    const before = viewsOf(cell.group);
    Object.setPrototypeOf(cell.group, parent);
    for (const member of before) outdate(member.cell.slot);
  }
  view.ready = true;
  return (view.value = cell.group);
}

export const nestedKind: Kind = {
  name: 'nested',
  options: ['onSet', 'inherit', 'instance', 'meta'],

  write(place, input) {
    const { owner, view, batch } = place;
    const group = read(owner, view.cell.slot) as object;
    fill(group, input, batch, () => pathOfCell(view.cell));
    notify(place, group);
    return group;
  },

  merge: groupOf,
};
