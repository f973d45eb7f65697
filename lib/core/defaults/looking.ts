// To look at a value, for a log or to learn its type, must make no resource: nobody would close it, and it would keep
// the settings of that moment for good.
import { DslUsageError } from '../../errors.js';
import { usageError } from '../../support/raise.js';
import { pathOfView } from '../labels.js';
import type { View } from '../model.js';
import { sharedState } from '../runtime.js';

const looking = sharedState<{ isOn: boolean; refusal?: DslUsageError }>('looking', { isOn: false });

/** What `work` gives, or `unmade` if it needs a default that may not run for a look. */
export function justLooking<T>(work: () => T, unmade: T): T {
  const { isOn } = looking;
  looking.isOn = true;
  try {
    return work();
  } catch (error) {
    if (error && error === looking.refusal) return unmade;
    throw error;
  } finally {
    looking.isOn = isOn;
    looking.refusal = undefined;
  }
}

/** Comes before a default that makes a resource, or that may do so after an `await`. */
export function refuseIfLooking(view: View): void {
  if (!looking.isOn) return;
  const fix = 'Read it outside dslExplain, console.log and a load.';
  throw (looking.refusal = usageError(pathOfView(view), 'a value', 'one that is not yet made', fix));
}
