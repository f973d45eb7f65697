import type { Computation, DefaultState } from '../core/defaults/index.js';
import type { Scope } from './context.js';

/** A default's computation, with the fields that scopes need. */
export interface ScopedComputation extends Computation {
  /** The scopes in which the default started. Cleared when it finishes. */
  scopes: readonly Scope[] | undefined;
  /** If the computation involves promises, the id of the scope that requested it. */
  requestedAt: number | undefined;
}

export type ScopedDefaultState = DefaultState<ScopedComputation>;
