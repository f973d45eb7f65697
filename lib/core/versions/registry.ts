// The registry through which installed versions find one another.
import type { DslError } from '../../errors.js';
import { type ErrorFactory, usageError } from '../../support/error-factories.js';
import { VERSION } from '../../support/keys.js';
import type { Name } from '../../support/types.js';
import { pathOf, runtime, type TrackedRead } from '../state/index.js';
import { viewByName } from '../store/index.js';
import { legacyReleases, legacyReleaseWith, outsideLegacyScopes } from './legacy-releases.js';

/** What each version offers the others. No release may change this shape, or the key below. */
interface Version {
  hasAccessor(owner: object, name: Name): boolean;
  /** Runs `work` so that reading a value of the open scopes throws, also in the async work that it starts. */
  withScopesUnreadable<T>(work: () => T): T;
}

const REGISTRY = Symbol.for('dsl-accessor versions');

const versions = (globalThis as { [REGISTRY]?: Map<string, Version> })[REGISTRY] ?? new Map<string, Version>();
Reflect.defineProperty(globalThis, REGISTRY, { value: versions });
versions.set(VERSION, {
  hasAccessor: (owner, name) => !!viewByName(owner, name),
  withScopesUnreadable: (work) => (runtime.scopes ? runtime.scopes.behindBarrier(work) : work()),
});

export const USE_ONE_VERSION =
  "Make dsl-accessor a peer dependency of the library, so that one version is installed, or use the library's own copy.";

export function isOnlyVersion(): boolean {
  return versions.size === 1 && !legacyReleases.mayBeLoaded;
}

function otherVersionWith(owner: object, name: Name): string | undefined {
  if (isOnlyVersion()) return undefined;
  for (const [number, version] of versions) if (number !== VERSION && version.hasAccessor(owner, name)) return number;
  return legacyReleaseWith(owner, name);
}

export function versionConflictError(where: string, other: string, createError: ErrorFactory): DslError {
  return createError(
    where,
    `an accessor of dsl-accessor ${VERSION}`,
    `one of another version, ${other}`,
    USE_ONE_VERSION,
  );
}

/** Throws if another version has declared this name on the owner. */
export function assertOwnVersion(owner: object, name: Name, createError: ErrorFactory = usageError): void {
  const other = otherVersionWith(owner, name);
  if (other) throw versionConflictError(pathOf(owner, name), `release ${other}`, createError);
}

/** Runs a default so that it cannot memoize another version's scoped value. `track` gets the trackable reads. */
export function outsideOtherVersions<T>(work: () => T, track?: (trackedRead: TrackedRead) => void): T {
  if (isOnlyVersion()) return work();
  let run = (): T => outsideLegacyScopes(work, track);
  for (const [number, version] of versions) {
    const inner = run;
    if (number !== VERSION) run = () => version.withScopesUnreadable(inner);
  }
  return run();
}
