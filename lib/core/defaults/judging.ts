// While a default's `validate` runs, a read of that accessor gives the value that is being judged.
import { FOR_THIS_READ, limitCacheLifetime } from '../cache/index.js';
import { judgeWhole, withOptions } from '../rules/index.js';
import { type Maybe, runtime, stateAtDepth, type View } from '../state/index.js';
import { type Computation, computing, type Judged } from './state.js';

/** Runs `passes` with `value` standing for the default. Unless it gives true, what was made from that is dropped. */
export function whileJudging(view: View, value: unknown, by: Computation | undefined, passes: () => boolean): boolean {
  // Only the scope that the value was computed in may see it.
  const state = stateAtDepth(view, Infinity);
  const judged: Judged = { value, by, reads: 0, madeFromIt: new Map() };
  let hasPassed = false;
  computing.judged.set(state, judged);
  if (by) by.isValidating = true;
  try {
    return (hasPassed = passes());
  } finally {
    computing.judged.delete(state);
    if (by) by.isValidating = false;
    if (!hasPassed && judged.reads) {
      // Other defaults find out for themselves, as they check what they read before they are given out again.
      runtime.changes++;
      for (const drop of judged.madeFromIt.values()) drop();
    }
  }
}

export function valueBeingJudged(view: View): Maybe {
  const judged = computing.judged.size && computing.judged.get(stateAtDepth(view, Infinity));
  if (!judged) return [];
  judged.reads++;
  // Not all that the value depends on is known yet.
  limitCacheLifetime(FOR_THIS_READ);
  view.depth = Math.max(view.depth, judged.by?.depth ?? 0);
  return [judged.value];
}

/** Takes a default through the writer and the checks. */
export function admitDefault(view: View, input: unknown): unknown {
  const { kind, validate } = view.declaration;
  if (!validate) return kind.admit!(view, input);
  const value = kind.admit!(withOptions(view, { validate: undefined }), input);
  whileJudging(view, value, computing.current, () => {
    judgeWhole(view, value);
    return true;
  });
  return value;
}

/** Runs `make`. If that reads a value which is being judged and is then refused, `drop` is called. */
export function unlessRefused(resource: object, make: () => void, drop: () => void): void {
  const before = Array.from(computing.judged.values(), (judged) => [judged, judged.reads] as const);
  make();
  for (const [judged, reads] of before) if (judged.reads > reads) judged.madeFromIt.set(resource, drop);
}

/** To read a resource that was built from a value being validated is to read that value. */
export function trackResourceRead(resource: object): void {
  for (const judged of computing.judged.values()) {
    if (!judged.madeFromIt.has(resource)) continue;
    judged.reads++;
    limitCacheLifetime(FOR_THIS_READ);
  }
}
