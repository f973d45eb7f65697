// Where a write may go.
import { usageError } from '../../support/error-factories.js';
import { draftOf, findOwnerState, type Link, type OwnerState, pathOfView, runtime, type View } from '../state/index.js';

/** Refuses a lasting change to an owner that is sealed or frozen, or to a group of one. */
export function assertOpen(view: View): void {
  for (let link: object | undefined = view.owner, ownerState; link; link = ownerState?.host?.owner) {
    ownerState = findOwnerState(link);
    if (ownerState?.sealed || !Object.isExtensible(link)) {
      const fix = 'Write before it is sealed, or on a subclass.';
      throw usageError(pathOfView(view), 'a target open to writes', 'a sealed or frozen one', fix);
    }
  }
}

/** Whether an accessor is declared `scoped`, or is a member of a group that is. */
export function isDeclaredScoped({ owner, declaration }: Pick<Link, 'owner' | 'declaration'>): boolean {
  return !!(declaration!.scoped ?? hostOf(owner)?.scoped);
}

/** Whether a write goes to a scope. One on an instance, or on a group of one, stays there. */
export function isScoped(view: View): boolean {
  return !view.mirrored && isDeclaredScoped(view) && !isInstanceGroup(view.owner);
}

/** Whether an owner is a group of an instance, at any depth. */
export function isInstanceGroup(owner: object): boolean {
  return !!hostOf(owner)?.isInstance;
}

function hostOf(owner: object): OwnerState['host'] {
  return typeof owner === 'object' ? findOwnerState(owner)?.host : undefined;
}

/** Refuses a use of a scoped accessor that needs a scope, where none is open. */
export function assertInScope(view: View, expected: string): void {
  // What a config file gives is to last, so no scope around its load may take it.
  if (runtime.scopes?.areOpen() && !draftOf(view)) return;
  const fix = 'Use withDsl.request(…) or withDsl(…), and keep a callback in its scope with AsyncResource.bind.';
  throw usageError(pathOfView(view), expected, 'none, as no scope is open', fix);
}
