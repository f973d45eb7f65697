// A default declared `once` follows nothing and belongs to no scope, so its result is kept apart from the others'.
import { isPromise } from '../../support/objects.js';
import type { Callback } from '../../support/types.js';
import { outdate } from '../cache.js';
import { viewOf } from '../chain.js';
import { noteChecks } from '../checks.js';
import type { View } from '../model.js';
import { forGood } from '../transaction.js';
import { apartFromOtherVersions } from '../versions/index.js';
import { apart, cycleOf } from './computation.js';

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

export function resourceOf(view: View): unknown {
  const resource: Resource = view.declaration.resource!;
  if (resource.isRunning) throw cycleOf([view, view]);
  const declaring = viewOf(resource.owner, view.accessor);
  // What it writes must last as long as it does, even if the read is part of a write that fails.
  if (!resource.result) forGood(() => apart(() => apartFromOtherVersions(() => create(resource, declaring))));
  const { value } = resource.result!;
  noteChecks(view, value, declaring.declaration);
  return value;
}

export function hasResource({ declaration }: View): boolean {
  return !!(declaration.resource as Resource).result;
}

export function abandonResource(resource: Resource): void {
  if (resource.result?.isPending) resource.result = undefined;
}
