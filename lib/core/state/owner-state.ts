import { Box, isSameObject, tryDefine } from '../../support/hidden.js';
import { OWNER_STATE } from '../../support/keys.js';
import { getOrCreate, ownValue } from '../../support/objects.js';
import type { NameRecord, View } from './model.js';
import type { OwnerState, SettingState, ValueState } from './mutable.js';
import { runtime } from './runtime.js';

export function findOwnerState(owner: object): OwnerState | undefined {
  const carried = (owner as { [OWNER_STATE]?: Box<OwnerState> })[OWNER_STATE]?.content;
  if (carried?.owner === owner) return carried;
  const known = runtime.ownerStates.get(owner);
  if (known || !carried || !Object.hasOwn(owner, OWNER_STATE)) return known;
  // An object that has another's state is either a proxy of it, or has copies of its members.
  if (!isSameObject(carried.owner, owner)) return createOwnerState(owner);
  runtime.ownerStates.set(owner, carried);
  return carried;
}

/** The state is a hidden property rather than a WeakMap entry, so that a proxy of the owner finds it too. */
function createOwnerState(owner: object): OwnerState {
  const ownerState: OwnerState = { owner, label: ownName(owner), states: undefined };
  if (!tryDefine(owner, OWNER_STATE, new Box(ownerState))) runtime.ownerStates.set(owner, ownerState);
  return ownerState;
}

export function ownerStateOf(owner: object): OwnerState {
  return findOwnerState(owner) ?? createOwnerState(owner);
}

export function findSettingState(owner: object, nameRecord: NameRecord): SettingState | undefined {
  return findOwnerState(owner)?.states?.get(nameRecord);
}

export function settingStateOf(owner: object, nameRecord: NameRecord): SettingState {
  return getOrCreate((ownerStateOf(owner).states ??= new Map<NameRecord, SettingState>()), nameRecord, () => ({}));
}

/** The state for a value that depends on the scope at `scopeId`, or on none. */
export function stateInScope({ owner, nameRecord }: View, scopeId?: number): ValueState {
  const unscoped = settingStateOf(owner, nameRecord);
  return scopeId && runtime.scopes ? runtime.scopes.stateAt(unscoped, scopeId) : unscoped;
}

export function ownName(owner: object): string {
  const name = typeof owner === 'function' && ownValue(owner, 'name');
  return typeof name === 'string' ? name : '';
}

export function draftOf({ owner, classView }: View): OwnerState['draft'] {
  return typeof owner === 'function' || classView ? undefined : findOwnerState(owner)?.draft;
}
