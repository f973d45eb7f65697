// Computed defaults among scopes. A result is kept in the innermost scope whose values it saw,
// so that it neither leaks out nor is computed needlessly.
import { addReading, begin, isCurrent, keep, run } from '../core/computation.js';
import { memoOf } from '../core/memory.js';
import type { Computation, Reading, View } from '../core/model.js';
import { createScope, openScopes, type Scope, storage } from './context.js';
import { memoAt } from './writes.js';

/** A read in a scope that the default opened itself is repeated in that scope, over whichever are open then. */
function withinOwnScopes(reading: Reading, own: readonly Scope[]): Reading {
  const repeat: Reading['repeat'] = (...args) =>
    storage.run({ scopes: [createScope(), ...own, ...openScopes()] }, reading.repeat, ...args);
  return { ...reading, repeat };
}

export function report(computation: Computation, reading: Reading): void {
  const [around, scopes] = [computation.running!.scopes as readonly Scope[], openScopes()];
  const own = scopes === around ? [] : scopes.filter((scope) => !around.includes(scope));
  addReading(computation, own.length ? withinOwnScopes(reading, own) : reading);
  computation.depth = Math.max(computation.depth, Math.min(reading.depth, around[0]?.depth ?? 0));
}

export function remember(view: View, inputs: readonly unknown[], compute: () => unknown): unknown {
  const scopes = openScopes();
  const lasting = memoOf(view.owner, view.accessor);
  const start = (): Computation => {
    const computation = begin(view, lasting, inputs);
    computation.running!.scopes = scopes;
    return computation;
  };
  for (const scope of [...scopes, undefined]) {
    const known = (scope ? scope.memos.get(lasting) : lasting)?.computed;
    if (!known) continue;
    const check = start();
    if (!isCurrent(known, check) || check.depth !== known.depth) continue;
    view.depth = Math.max(view.depth, known.depth);
    return known.value;
  }
  const computation = start();
  try {
    return keep(
      view,
      computation,
      () => run(computation, compute),
      () => memoAt(lasting, computation.depth),
    );
  } finally {
    view.depth = Math.max(view.depth, computation.depth);
  }
}
