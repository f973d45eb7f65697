import type { Computation, DefaultState } from '../core/defaults/index.js';
import type { Scope } from './context.js';

/** A computation among scopes. */
export interface ScopedComputation extends Computation {
  /** The scopes in which it began, for as long as it runs. */
  scopes: readonly Scope[] | undefined;
  /** If it involves promises, the depth of the scope that asked for it. */
  requestedAt: number | undefined;
}

export type ScopedDefaultState = DefaultState<ScopedComputation>;
