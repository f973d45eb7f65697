import { assign } from '../core/all-accessors.js';
import { invalidate } from '../core/cache/index.js';
import { currentValue } from '../core/read.js';
import { blueprintOf, isDeclaredScoped, isInstanceGroup, isSecret, rejectionError } from '../core/rules/index.js';
import { ownerStateOf, pathOf, pathOfView, settingStateOf } from '../core/state/index.js';
import type { Batch, Declaration, Kind, Link, NameRecord, View } from '../core/state/index.js';
import { atomically, ensureRecord, ownRecordOrBlank, viewOf, viewsOf } from '../core/store/index.js';
import { notify } from '../core/write.js';
import { callBlock } from '../support/block.js';
import { hide } from '../support/hidden.js';
import { isObject, isPlainObject, parentOf, reversed } from '../support/objects.js';
import type { Where } from '../support/types.js';

export function createGroup(parent: object, label: string | Where): object {
  const group = Object.create(parent) as object;
  ownerStateOf(group).label = label;
  return group;
}

export function runBlock(group: object, block: unknown, where: Where): void {
  atomically(() => callBlock(block, group, where));
}

function fill(view: View, group: object, input: unknown, batch: Batch, where: Where): void {
  if (isPlainObject(input)) assign(group, input, batch);
  // A block makes unscoped writes, so it cannot provide a scope's values.
  else if (typeof input === 'function' && !batch.opensScope) runBlock(group, input, where);
  else
    throw rejectionError(
      view,
      where(),
      `${batch.opensScope ? '' : 'a block or '}a plain object of values`,
      input,
      'Write { member: value }.',
    );
}

/** Builds one item of a collection whose type is a DSL. */
export function buildItem(
  template: object,
  view: View,
  input: unknown,
  where: Where,
  batch: Batch | undefined,
): object {
  const isBuilt = isObject(input) && Object.prototype.isPrototypeOf.call(template, input);
  const item = isBuilt ? input : createGroup(template, where);
  if (isSecret(view)) ownerStateOf(item).secret = true;
  if (isBuilt) return item;
  // The item is new, so its own writes are unscoped even if the collection is scoped.
  fill(view, item, input, { effects: batch?.effects ?? [] }, where);
  ownerStateOf(item).sealed = true;
  return item;
}

function templateOf(declaration: Declaration): object {
  return blueprintOf(declaration.type)!.template;
}

function groupOn({ owner }: Link, nameRecord: NameRecord, parent: object): object {
  const state = settingStateOf(owner, nameRecord);
  if (!state.group) {
    state.group = createGroup(parent, () => pathOf(owner, nameRecord.name));
    if (typeof owner === 'function') ensureRecord(owner, nameRecord);
  } else if (parentOf(state.group) !== parent) {
    // A redeclaration has changed what the group inherits from.
    const before = viewsOf(state.group);
    Object.setPrototypeOf(state.group, parent);
    for (const member of before) invalidate(member.nameRecord);
  }
  return state.group;
}

/** If this owner's members were copied from a class, returns that class's group. */
function copiedGroup({ owner, own }: Link, nameRecord: NameRecord): object | undefined {
  const createdOn = own?.createdOn;
  if (!createdOn || ownerStateOf(createdOn) === ownerStateOf(owner)) return undefined;
  return groupOf(viewOf(createdOn, nameRecord));
}

/** Invalidates a group's members after the group has become scoped or unscoped. */
function rescope(group: object): void {
  for (const { nameRecord } of viewsOf(group)) {
    nameRecord.scoped = true;
    invalidate(nameRecord);
  }
}

/** Returns an owner's group. It is an owner too, whose parent is the group of its host's parent. */
function groupOf({ chain, nameRecord, classView }: View): object {
  let group = classView && groupOf(classView);
  let hostIsSecret: boolean | undefined;
  let above = classView?.declaration;
  // An instance is not a subclass, so `inherit: false` does not separate it from its class.
  const instance = reversed(chain).find(({ owner }) => classView ?? isInstanceGroup(owner));
  for (const link of reversed(chain)) {
    const declaration = link.declaration!;
    const template = templateOf(declaration);
    const inherits = declaration.inherit !== false || link === instance;
    const inherited = inherits && above && templateOf(above) === template ? group! : template;
    group = groupOn(link, nameRecord, copiedGroup(link, nameRecord) ?? inherited);
    const { host, secret, isTemplate } = ownerStateOf(link.owner);
    if (isTemplate) ownerStateOf(group).isTemplate = true;
    hostIsSecret = secret ?? hostIsSecret;
    ownerStateOf(group).secret = hostIsSecret || (declaration.secret ?? hostIsSecret);
    const scoped = isDeclaredScoped(link);
    if (scoped !== !!ownerStateOf(group).host?.scoped) rescope(group);
    ownerStateOf(group).host = { owner: link.owner, scoped, isInstance: !!(classView ?? host?.isInstance) };
    above = declaration;
  }
  return group!;
}

export const nestedKind: Kind = {
  name: 'nested',
  isCollection: false,
  options: ['onSet', 'inherit', 'instance', 'scoped', 'meta'],

  write(view, input, batch) {
    const { owner, nameRecord } = view;
    const group = currentValue(view) as object;
    fill(view, group, input, batch, () => pathOfView(view));
    // A reactive proxy of the host does not wrap the group, so replace the host's record to trigger it.
    if (!batch.opensScope && ownerStateOf(owner).owner !== owner)
      hide(owner, nameRecord.key, ownRecordOrBlank(owner, nameRecord));
    notify(view, batch, group);
    return group;
  },

  merge: groupOf,
};
