// Blocks the creation of resources where it would do harm. Nobody would close one that was created for a log or to find
// a value's type, and one created during a load would keep the half-loaded settings forever.
import { usageError } from '../../support/error-factories.js';
import { draftOf, pathOfView, type View } from '../state/index.js';
import { computing } from './state.js';

/** Called before a default that creates a resource, or that could do so after an `await`. */
export function assertMayCreateResource(view: View): void {
  if (!computing.blockedReads && !(view.declaration.once && draftOf(view))) return;
  const fix = 'Read it once the load has ended, and outside dslExplain and console.log.';
  const blocked = usageError(pathOfView(view), 'a value', 'one that is not yet made', fix);
  computing.blockedReads?.push(blocked);
  throw blocked;
}

/** Returns the result of `work`, or `fallback` if that would create a resource. */
export function withoutCreatingResources<T>(work: () => T, fallback: T): T {
  const outer = computing.blockedReads;
  const blockedReads: unknown[] = (computing.blockedReads = []);
  try {
    return work();
  } catch (error) {
    if (blockedReads.includes(error)) return fallback;
    throw error;
  } finally {
    computing.blockedReads = outer;
  }
}
