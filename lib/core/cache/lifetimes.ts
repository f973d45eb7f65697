// How long the value being resolved may be cached. The lookup shortens that lifetime, and the cache reads it
// afterwards.
import { sharedState } from '../../support/shared-state.js';
import type { NameRecord } from '../state/index.js';

/** The lifetimes, longest first. */
export const UNTIL_CHANGED = 0;
export const IN_THIS_SCOPE = 1;
/** The value depends on something whose changes cannot be detected. */
export const FOR_THIS_READ = 2;

export interface Resolution {
  readonly nameRecord: NameRecord;
  lifetime: number;
}

export const resolving = sharedState<{ current?: Resolution }>('resolution', {});

export function limitCacheLifetime(lifetime: number): void {
  const { current } = resolving;
  if (current && current.lifetime < lifetime) current.lifetime = lifetime;
}

export function isCacheable(): boolean {
  return (resolving.current?.lifetime ?? FOR_THIS_READ) < FOR_THIS_READ;
}
