// Discards defaults' results: pending ones for `dslReset`, and finished ones too for `dslForget`. Results cannot be
// listed, as some never settle and subclasses cannot be enumerated. So the target records the time, and older results
// are ignored.
import { parentOf } from '../../support/objects.js';
import { invalidate, invalidateAll } from '../cache/index.js';
import { findOwnerState, findSettingState, ownerStateOf, runtime, settingStateOf, type View } from '../state/index.js';
import { abandonResource, takeResource } from './once.js';
import { computing } from './state.js';

/** The view's owners and all above them, since a target may be above the declaration, or be a group's host. */
function ownersAbove({ chain }: View): Set<object> {
  const owners = new Set(chain.map(({ owner }) => owner));
  for (const owner of owners)
    for (const next of [parentOf(owner), findOwnerState(owner)?.host?.owner]) if (next) owners.add(next);
  return owners;
}

function isDiscarded(view: View, time: number, isPending: boolean): boolean {
  const { chain, nameRecord, declaration } = view;
  const isLater = (at = 0): boolean => at > time;
  if (isPending && chain.some(({ owner }) => isLater(findSettingState(owner, nameRecord)?.abandonedAt))) return true;
  // A writer's result for a literal default is memoized too. Keep it, as it may hold the class's in-place edits.
  if (!isLater(computing.forgottenAt) || !declaration.default?.computed) return false;
  if (chain.some(({ owner }) => isLater(findSettingState(owner, nameRecord)?.forgottenAt))) return true;
  return !declaration.once && [...ownersAbove(view)].some((owner) => isLater(findOwnerState(owner)?.forgottenAt));
}

/** Returns the time after which results are valid again. */
function now(): number {
  computing.isDiscarded = isDiscarded;
  runtime.changes++;
  return ++runtime.clock;
}

/** Discards a pending default, so that the next read starts a new run. Inside a scope, this affects only that scope. */
export function abandonDefault(view: View, { inScope }: { inScope: boolean }): void {
  const { owner, nameRecord, declaration, classView } = view;
  if (!declaration.default?.computed || classView) return;
  const time = now();
  if (!inScope) settingStateOf(owner, nameRecord).abandonedAt = time;
  if (!inScope && declaration.once) abandonResource(view);
  computing.scopeHooks?.abandon(view);
  invalidate(nameRecord);
}

/** Discards one accessor's results, and returns the resource that its `once` default had created. */
export function forgetDefault(view: View): unknown {
  const { owner, nameRecord, declaration } = view;
  settingStateOf(owner, nameRecord).forgottenAt = computing.forgottenAt = now();
  invalidate(nameRecord);
  if (declaration.once) return takeResource(view);
  if (declaration.default?.computed) computing.scopeHooks?.abandon(view);
  runtime.watching?.changed(nameRecord);
}

export function forgetDefaults(owner: object): void {
  ownerStateOf(owner).forgottenAt = computing.forgottenAt = now();
  invalidateAll();
  runtime.watching?.changedAll();
}
