// How `dslReset` gives up a pending default, and `dslForget` a finished one too. No list of results is kept, as some
// never settle and subclasses cannot be listed. So the target notes the time, and a result that is older is not used.
import { parentOf } from '../../support/objects.js';
import { invalidate, invalidateAll } from '../cache/index.js';
import { findOwnerState, findSettingState, ownerStateOf, runtime, settingStateOf, type View } from '../state/index.js';
import { abandonResource, takeResource } from './once.js';
import { computing } from './state.js';

// Each time holds for its owner and for all below it.
declare module '../state/model.js' {
  interface SettingState {
    /** When the pending runs were last given up. */
    abandonedAt?: number;
    /** When all results were. */
    forgottenAt?: number;
  }
  interface OwnerState {
    /** When the results of all defaults that are not `once` were last given up. */
    forgottenAt?: number;
  }
}

/** The chain ends at a declaration, and the target may lie above that, or be the host of a group. */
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
  // What a writer has made of a literal is remembered too. It stays, as it may hold the class's edits.
  if (!isLater(computing.forgottenAt) || !declaration.default?.computed) return false;
  if (chain.some(({ owner }) => isLater(findSettingState(owner, nameRecord)?.forgottenAt))) return true;
  return !declaration.once && [...ownersAbove(view)].some((owner) => isLater(findOwnerState(owner)?.forgottenAt));
}

/** The time from which results count again. */
function now(): number {
  computing.isDiscarded = isDiscarded;
  runtime.changes++;
  return ++runtime.clock;
}

/** The next read then starts another run. A reset within a scope reaches no further than that. */
export function abandonDefault(view: View, { inScope }: { inScope: boolean }): void {
  const { owner, nameRecord, declaration, mirrored } = view;
  if (!declaration.default?.computed || mirrored) return;
  const time = now();
  if (!inScope) settingStateOf(owner, nameRecord).abandonedAt = time;
  if (!inScope && declaration.once) abandonResource(view);
  computing.scopeHooks?.abandon(view);
  invalidate(nameRecord);
}

/** Forgets one accessor's results, and gives what its `once` default had made. */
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
