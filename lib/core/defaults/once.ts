// A default declared `once` follows nothing and belongs to no scope, so its result is kept apart from the others'.
import { DslUsageError } from '../../errors.js';
import { isPromise } from '../../support/objects.js';
import type { Callback } from '../../support/types.js';
import { outdate } from '../cache.js';
import { viewOf } from '../chain.js';
import { noteChecks } from '../checks.js';
import { pathOfView } from '../labels.js';
import { draftOf } from '../memory.js';
import type { View } from '../model.js';
import { forGood } from '../transaction.js';
import { apartFromOtherVersions } from '../versions/index.js';
import { apart, cycleOf } from './computation.js';
import { refuseIfLooking } from './looking.js';

interface Resource {
  readonly owner: object;
  isRunning?: boolean;
  result?: { readonly value: unknown; isPending: boolean };
}

function create(resource: Resource, view: View): void {
  const { owner, accessor, declaration } = view;
  resource.isRunning = true;
  try {
    const value = declaration.kind.admit!(view, (declaration.default!.value as Callback).call(owner, owner));
    const result = (resource.result = { value, isPending: isPromise(value) });
    if (!isPromise(value)) return;
    value.then(
      () => (result.isPending = false),
      () => {
        if (resource.result === result) resource.result = undefined;
        outdate(accessor);
      },
    );
  } finally {
    resource.isRunning = false;
  }
}

function assertMayCreate(view: View): void {
  refuseIfLooking(view);
  if (!draftOf(view)) return;
  // It is made for the class, which still has its old values, and would keep them for good.
  const fix = 'Read it once the load has ended, or it would be made from the old values.';
  throw new DslUsageError(pathOfView(view), 'a loaded class for its once default', 'a load in progress', fix);
}

export function resourceOf(view: View): unknown {
  const resource: Resource = view.declaration.resource!;
  if (resource.isRunning) throw cycleOf([view, view]);
  const declaring = viewOf(resource.owner, view.accessor);
  if (!resource.result) {
    assertMayCreate(view);
    // What it writes must last as long as it does, even if the read is part of a write that fails.
    forGood(() => apart(() => apartFromOtherVersions(() => create(resource, declaring))));
  }
  const { value } = resource.result!;
  noteChecks(view, value, declaring.declaration);
  return value;
}

export function abandonResource(resource: Resource): void {
  if (resource.result?.isPending) resource.result = undefined;
}

/** What a `once` default has made for this reader, if anything. */
export function madeBy(view: View): unknown {
  return (view.declaration.resource as Resource).result?.value;
}
