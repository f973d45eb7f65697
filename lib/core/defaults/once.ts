// A default declared `once` follows nothing and belongs to no scope, so its result is kept apart from the others'.
import { isPromise, obtain, reversed } from '../../support/objects.js';
import type { Callback } from '../../support/types.js';
import { invalidate } from '../cache/index.js';
import { markUnchecked } from '../rules/index.js';
import { findOwnerState, observing, type Resource, runtime, settingStateOf, type View } from '../state/index.js';
import { inCommittedBatch, viewOf } from '../store/index.js';
import { apartFromOtherVersions } from '../versions/index.js';
import { cycleOf, untracked } from './computation.js';
import { computing } from './state.js';
import { coerceDefault, discardIfRejected, trackResourceRead, valueBeingValidated } from './validation.js';
import { assertMayMake } from './without-resources.js';

/** One owner's run of a `once` default. */
interface Making {
  isRunning?: boolean;
  /** Whether `dslForget` has taken a result. Watchers were not told, as they would have made another at once. */
  wasTaken?: boolean;
  result?: { readonly value: unknown; readonly time: number; isPending: boolean };
}

declare module '../state/model.js' {
  interface SettingState {
    makings?: WeakMap<Resource, Making>;
  }
}

/** The owner that the default runs for: the one that declares it or, in a DSL, the first beneath the template. */
function makerFor({ chain, declaration }: View): object {
  const resource = declaration.resource!;
  if (!resource.isPerOwner) return resource.owner;
  const beneath = chain.filter((link) => link.declaration!.resource === resource).map(({ owner }) => owner);
  // A layer over a mixin that nothing extends shares the mixin's.
  const owners = beneath.filter((owner) => typeof owner === typeof resource.owner);
  return reversed(owners).find((owner) => !findOwnerState(owner)?.isTemplate) ?? owners[0] ?? resource.owner;
}

function makingOf(view: View, maker = makerFor(view)): Making {
  const state = settingStateOf(maker, view.nameRecord);
  return obtain((state.makings ??= new WeakMap()), view.declaration.resource!, () => ({}));
}

function make(making: Making, view: View): void {
  const { owner, nameRecord, declaration } = view;
  making.isRunning = true;
  try {
    const value = coerceDefault(view, (declaration.default!.value as Callback).call(owner, owner));
    if (making.wasTaken || making.result) runtime.watching?.changed(nameRecord);
    making.wasTaken = false;
    const result = (making.result = { value, time: ++runtime.clock, isPending: isPromise(value) });
    if (!isPromise(value)) return;
    value.then(
      () => (result.isPending = false),
      () => {
        if (making.result === result) making.result = undefined;
        invalidate(nameRecord);
      },
    );
  } finally {
    making.isRunning = false;
  }
}

export function resourceOf(view: View): unknown {
  const maker = viewOf(makerFor(view), view.nameRecord);
  const making = makingOf(view, maker.owner);
  if (making.isRunning) {
    const validating = valueBeingValidated(maker);
    if (validating.length) return validating[0];
    throw cycleOf([view, view]);
  }
  if (!making.result || computing.isDiscarded?.(maker, making.result.time, false)) {
    assertMayMake(view);
    const discard = (): void => {
      making.result = undefined;
      invalidate(view.nameRecord);
    };
    const build = (): void => observing(() => apartFromOtherVersions(() => make(making, maker)));
    // What it writes must last as long as it does, even if the read is part of a write that fails.
    discardIfRejected(
      making,
      () => inCommittedBatch(() => untracked(build, computing.trackResource?.(view.nameRecord, discard))),
      discard,
    );
  }
  trackResourceRead(making);
  const { value } = making.result!;
  markUnchecked(view, value, maker.declaration);
  return value;
}

/** What the default has made for this reader, if anything. */
export function madeBy(view: View): unknown {
  return makingOf(view).result?.value;
}

export function takeResource(view: View): unknown {
  const making = makingOf(view);
  const value = making.result?.value;
  making.wasTaken ||= !!making.result;
  making.result = undefined;
  return value;
}

export function abandonResource(view: View): void {
  const making = makingOf(view);
  if (making.result?.isPending) making.result = undefined;
}
