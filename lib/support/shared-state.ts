import { SHARED_STATE } from './keys.js';

/**
 * Returns global state that all installed copies of this version share, since any copy may be given what another has
 * made. The first copy to load provides it.
 */
export function sharedState<State extends object>(part: string, initial: State): State {
  const parts = (globalThis as { [SHARED_STATE]?: Record<string, object> })[SHARED_STATE] ?? {};
  Reflect.defineProperty(globalThis, SHARED_STATE, { value: parts });
  return (parts[part] ??= initial) as State;
}
