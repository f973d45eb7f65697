import { begin } from '../core/defaults/computation.js';
import type { Computation, DefaultMemo } from '../core/defaults/state.js';
import type { Memo, View } from '../core/state/model.js';
import { depthOf, type Scope } from './context.js';
import { memoAt, requestDepth } from './writes.js';

/** A computation among scopes. */
export interface Run extends Computation {
  /** The scopes in which it began, for as long as it runs. */
  scopes: readonly Scope[] | undefined;
  /** If it involves promises, the depth of the scope that asked for it. */
  askedAt: number | undefined;
}

export type RunMemo = DefaultMemo<Run>;

export function beginRun(view: View, lasting: Memo, inputs: readonly unknown[], scopes: readonly Scope[]): Run {
  const run = begin(view, inputs, lasting, memoAt(lasting, depthOf(scopes), scopes)) as Run;
  run.scopes = scopes;
  // A scoped accessor's default is the request's own, whatever it reads.
  run.depth = requestDepth(view);
  run.askedAt = undefined;
  return run;
}
