// While a default's `validate` runs, a read of that accessor gives the value that is being judged.
import { FOR_THIS_READ, holdsAtMost } from '../cache/index.js';
import { judgeWhole, withOptions } from '../rules/index.js';
import { type Found, type Memo, memoOf, runtime, type View } from '../state/index.js';
import { type Computation, computing, type Judged } from './state.js';

/** Only the scope that the value was worked out in may see it. */
function placeOf({ owner, accessor }: View): Memo {
  const lasting = memoOf(owner, accessor);
  return runtime.scopes?.memoAt(lasting, Infinity) ?? lasting;
}

/** Runs `passes` with `value` standing for the default. Unless it gives true, what was made from that is dropped. */
export function whileJudging(view: View, value: unknown, by: Computation | undefined, passes: () => boolean): boolean {
  const judged: Judged = { place: placeOf(view), value, by, reads: 0, madeFromIt: [] };
  let hasPassed = false;
  computing.judged.push(judged);
  try {
    return (hasPassed = passes());
  } finally {
    computing.judged.pop();
    if (!hasPassed && judged.reads) {
      // Other defaults find out for themselves, as they check what they read before they are given out again.
      runtime.changes++;
      for (const drop of judged.madeFromIt) drop();
    }
  }
}

export function isJudging(computation: Computation): boolean {
  return computing.judged.some(({ by }) => by === computation);
}

export function valueBeingJudged(view: View): Found {
  const judged = computing.judged.find(({ place }) => place === placeOf(view));
  if (!judged) return [];
  judged.reads++;
  // Not all that the value depends on is known yet.
  holdsAtMost(FOR_THIS_READ);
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
export function unlessRefused(make: () => void, drop: () => void): void {
  const before = computing.judged.map(({ reads }) => reads);
  make();
  for (const [index, { reads, madeFromIt }] of computing.judged.entries())
    if (reads > before[index]!) madeFromIt.push(drop);
}
