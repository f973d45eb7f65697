// To look at a value, for a log or to learn its type, must make no resource: nobody would close it, and it would keep
// the settings of that moment for good.
import { usageError } from '../../support/raise.js';
import { pathOfView } from '../state/labels.js';
import { computing } from './state.js';

/** What `work` gives, or `unmade` if it needs a default that may make a resource. */
export function justLooking<T>(work: () => T, unmade: T): T {
  const { beforeResource } = computing;
  const refusals: unknown[] = [];
  computing.beforeResource = (view) => {
    const fix = 'Read it outside dslExplain, console.log and a load.';
    const refusal = usageError(pathOfView(view), 'a value', 'one that is not yet made', fix);
    refusals.push(refusal);
    throw refusal;
  };
  try {
    return work();
  } catch (error) {
    if (refusals.includes(error)) return unmade;
    throw error;
  } finally {
    computing.beforeResource = beforeResource;
  }
}
