// Decides where a write goes, and whether it is allowed.
import { usageError } from '../../support/error-factories.js';
import { draftOf, findOwnerState, type Link, type OwnerState, pathOfView, runtime, type View } from '../state/index.js';

/** Throws for an unscoped change to a sealed or frozen owner, or to one of its groups. */
export function assertNotSealed(view: View): void {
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

/** Whether a write goes to a scope. A write on an instance, or on an instance's group, stays on that owner. */
export function isScoped(view: View): boolean {
  return !view.classView && isDeclaredScoped(view) && !isInstanceGroup(view.owner);
}

/** Whether an owner is a group of an instance, at any depth. */
export function isInstanceGroup(owner: object): boolean {
  return !!hostOf(owner)?.isInstance;
}

function hostOf(owner: object): OwnerState['host'] {
  return typeof owner === 'object' ? findOwnerState(owner)?.host : undefined;
}

/** Throws if a scoped accessor is used in a way that needs a scope, and none is open. */
export function assertInScope(view: View, expected: string): void {
  // Loaded values must be permanent, so a scope around the load does not count.
  if (runtime.scopes?.areOpen() && !draftOf(view)) return;
  const fix = 'Use withDsl.request(…) or withDsl(…), and keep a callback in its scope with AsyncResource.bind.';
  throw usageError(pathOfView(view), expected, 'none, as no scope is open', fix);
}
