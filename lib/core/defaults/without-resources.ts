// Nobody would close a resource that was made for a log, or to learn a value's type. Nor may one be made in the middle
// of a load, as it would keep the settings of that moment for good.
import { usageError } from '../../support/error-factories.js';
import { draftOf, pathOfView, type View } from '../state/index.js';
import { computing } from './state.js';

/** Comes before a default that makes a resource, or that could do so after an `await`. */
export function assertMayCreateResource(view: View): void {
  if (!computing.blockedReads && !(view.declaration.once && draftOf(view))) return;
  const fix = 'Read it once the load has ended, and outside dslExplain and console.log.';
  const blocked = usageError(pathOfView(view), 'a value', 'one that is not yet made', fix);
  computing.blockedReads?.push(blocked);
  throw blocked;
}

/** What `work` gives, or `unmade` if it needs such a default. */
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
