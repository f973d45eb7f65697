// `once` defaults are singletons. They track no dependencies and belong to no scope, so their results are stored
// separately.
import { getOrCreate, isPromise, reversed } from '../../support/objects.js';
import type { Callback } from '../../support/types.js';
import { invalidate } from '../cache/index.js';
import { markUnchecked } from '../rules/index.js';
import { findOwnerState, observing, runtime, settingStateOf, type SingletonState, type View } from '../state/index.js';
import { inCommittedBatch, viewOf } from '../store/index.js';
import { outsideOtherVersions } from '../versions/index.js';
import { cycleOf, untracked } from './computation.js';
import { computing } from './state.js';
import { coerceDefault, discardIfRejected, trackResourceRead, valueBeingValidated } from './validation.js';
import { assertMayCreateResource } from './without-resources.js';

/** The owner that creates the resource: the declaring owner or, in a DSL, the first one below the template. */
function singletonOwnerOf({ chain, declaration }: View): object {
  const resource = declaration.resource!;
  if (!resource.isPerOwner) return resource.owner;
  const beneath = chain.filter((link) => link.declaration!.resource === resource).map(({ owner }) => owner);
  // A layer directly over a mixin shares the mixin's resource.
  const owners = beneath.filter((owner) => typeof owner === typeof resource.owner);
  return reversed(owners).find((owner) => !findOwnerState(owner)?.isTemplate) ?? owners[0] ?? resource.owner;
}

function singletonStateOf(view: View, creator = singletonOwnerOf(view)): SingletonState {
  const state = settingStateOf(creator, view.nameRecord);
  return getOrCreate((state.singletons ??= new WeakMap()), view.declaration.resource!, () => ({}));
}

function createResource(singleton: SingletonState, view: View): void {
  const { owner, nameRecord, declaration } = view;
  singleton.isRunning = true;
  try {
    const value = coerceDefault(view, (declaration.default!.value as Callback).call(owner, owner));
    if (singleton.wasTaken || singleton.result) runtime.watching?.changed(nameRecord);
    singleton.wasTaken = false;
    const result = (singleton.result = { value, time: ++runtime.clock, isPending: isPromise(value) });
    if (!isPromise(value)) return;
    value.then(
      () => (result.isPending = false),
      () => {
        if (singleton.result === result) singleton.result = undefined;
        invalidate(nameRecord);
      },
    );
  } finally {
    singleton.isRunning = false;
  }
}

export function resourceOf(view: View): unknown {
  const creator = viewOf(singletonOwnerOf(view), view.nameRecord);
  const singleton = singletonStateOf(view, creator.owner);
  if (singleton.isRunning) {
    const validating = valueBeingValidated(creator);
    if (validating.length) return validating[0];
    throw cycleOf([view, view]);
  }
  if (!singleton.result || computing.isDiscarded?.(creator, singleton.result.time, false)) {
    assertMayCreateResource(view);
    const discard = (): void => {
      singleton.result = undefined;
      invalidate(view.nameRecord);
    };
    const build = (): void => observing(() => outsideOtherVersions(() => createResource(singleton, creator)));
    // The default's own writes must last as long as the resource, even if the surrounding transaction rolls back.
    discardIfRejected(
      singleton,
      () => inCommittedBatch(() => untracked(build, computing.trackResource?.(view.nameRecord, discard))),
      discard,
    );
  }
  trackResourceRead(singleton);
  const { value } = singleton.result!;
  markUnchecked(view, value, creator.declaration);
  return value;
}

/** Returns the resource that exists for this reader, without creating one. */
export function findResource(view: View): unknown {
  return singletonStateOf(view).result?.value;
}

export function takeResource(view: View): unknown {
  const singleton = singletonStateOf(view);
  const value = singleton.result?.value;
  singleton.wasTaken ||= !!singleton.result;
  singleton.result = undefined;
  return value;
}

export function abandonResource(view: View): void {
  const singleton = singletonStateOf(view);
  if (singleton.result?.isPending) singleton.result = undefined;
}
