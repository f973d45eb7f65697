// Another version's default cannot track our scopes, and would memoize one request's value for the next. So it runs
// behind a barrier, where reading a scoped value throws.
import { pathOfView, type View } from '../core/state/index.js';
import { USE_ONE_VERSION } from '../core/versions/index.js';
import { usageError } from '../support/error-factories.js';
import { VERSION } from '../support/keys.js';
import { inScopes, openScopes, withBarrier } from './context.js';

export function behindBarrier<T>(work: () => T): T {
  const scopes = openScopes();
  return scopes.length ? inScopes(withBarrier(scopes), work) : work();
}

export function assertReadable(view: View): void {
  if (!openScopes().some(({ isBarrier, id }) => isBarrier && id > view.scopeId)) return;
  const expected = `a reader that can follow the scopes of dsl-accessor ${VERSION}`;
  const got = 'a default of another version, which would keep this value for the next request';
  throw usageError(pathOfView(view), expected, got, USE_ONE_VERSION);
}
