// Computed defaults among scopes. A result is kept in the innermost scope whose values it saw, so that it is not
// computed needlessly. It is given to a reader only if all that it read is the same there, so that it cannot leak.
import { addReading, isCurrent, keep, run } from '../core/defaults/computation.js';
import { memoOf } from '../core/memory.js';
import type { Reading, View } from '../core/model.js';
import { FOR_THIS_READ, holdsAtMost } from '../core/resolution.js';
import { isPromise } from '../support/objects.js';
import { createScope, depthOf, inScopes, openScopes, type Scope } from './context.js';
import { forgetOriginal, ownCopy } from './copies.js';
import {
  isPending,
  isSameResult,
  isUndecided,
  listenUntilSettled,
  nextProgress,
  noteProgress,
  standInFor,
} from './pending.js';
import { beginRun, type Run, type RunMemo } from './runs.js';
import { memoAt, requestDepth } from './writes.js';

/** One read of a default. */
interface Request {
  readonly view: View;
  readonly inputs: readonly unknown[];
  readonly compute: () => unknown;
  readonly lasting: RunMemo;
  readonly scopes: readonly Scope[];
  /** The depth of the innermost scope that checks have seen, where a new async result is likely to belong. */
  expected: number;
}

const NOT_HERE = {};

/** A read in a scope that the default opened itself is repeated in that scope, over whichever are open then. */
function withinOwnScopes(reading: Reading, own: readonly Scope[]): Reading {
  const repeat: Reading['repeat'] = (...args) =>
    inScopes([createScope(), ...own, ...openScopes()], () => reading.repeat(...args));
  return { ...reading, repeat };
}

export function report(computation: Run, reading: Reading): void {
  const around = computation.scopes!;
  const scopes = openScopes();
  const own = scopes === around ? undefined : scopes.filter((scope) => !around.includes(scope));
  addReading(computation, own?.length ? withinOwnScopes(reading, own) : reading);
  computation.depth = Math.max(computation.depth, Math.min(reading.depth, depthOf(around)));
  if (computation.value) noteProgress(computation);
}

function start({ view, lasting, inputs, scopes }: Request): Run {
  const run = beginRun(view, lasting, inputs, scopes);
  // A scoped accessor's default is the request's own, whatever it reads.
  run.depth = requestDepth(view);
  return run;
}

/** What a remembered result, kept at `depth`, gives this reader. */
function answerFrom(request: Request, known: Run, depth: number): unknown {
  const { view, scopes, lasting } = request;
  // One that began before this entry was loaded has made its later reads unheard.
  if (scopes.length && known.askedAt === undefined && isPromise(known.value)) return NOT_HERE;
  const check = start(request);
  const waits: Promise<unknown>[] = [];
  const holds = isCurrent(known, check, (before, now) => isSameResult(before, now, waits));
  request.expected = Math.max(request.expected, check.depth);
  if (!holds) return NOT_HERE;

  const pending = isPending(known);
  const askedHere = known.askedAt === depthOf(scopes);
  const mustWait = waits.length > 0 || (pending && !askedHere);
  const belongsHere = mustWait ? isPromise(known.value) && check.depth <= depth : askedHere || check.depth === depth;
  if (!belongsHere) return NOT_HERE;
  view.depth = Math.max(view.depth, depth, check.depth);
  if (pending || mustWait) holdsAtMost(FOR_THIS_READ);
  if (!mustWait) return known.value;

  const wait = (): Promise<unknown> => waits[0] ?? nextProgress(known);
  return standInFor(memoAt(lasting, depthOf(scopes)), known, wait, () => {
    // Asking the awaited result first shows where this scope's own belongs, so that those who waited do not go on
    // to wait for one another. It also lets them share a failure, which is not remembered for anyone else.
    const awaited = answerFrom(request, known, isPending(known) ? depth : known.depth);
    return awaited === NOT_HERE ? answer(request) : awaited;
  });
}

function computeAnew(request: Request): unknown {
  const { view, scopes, lasting, compute } = request;
  const computation = start(request);
  const running = computation.running!;
  let depth = 0;
  const home = (): RunMemo => {
    const isAsync = isPromise(computation.value);
    const { readings } = computation;
    if (isAsync || readings.some(({ value }) => isPromise(value))) computation.askedAt = depthOf(scopes);
    // A result that holds a stand-in is this scope's alone.
    const holdsStandIn = computation.askedAt !== undefined && readings.some(({ value }) => isUndecided(value));
    depth = isAsync ? request.expected : holdsStandIn ? depthOf(scopes) : 0;
    return memoAt(lasting, (depth = Math.max(depth, computation.depth)), scopes);
  };
  try {
    const value = keep(view, computation, () => inScopes(scopes, () => run(computation, compute), computation), home);
    forgetOriginal(view, value);
    if (isPromise(value)) {
      holdsAtMost(FOR_THIS_READ);
      listenUntilSettled(computation, running, depth);
    }
    return value;
  } finally {
    computation.scopes = computation.running && scopes;
    view.depth = Math.max(view.depth, depth, computation.depth);
  }
}

function answer(request: Request): unknown {
  const { scopes, lasting } = request;
  for (let index = 0; index <= scopes.length; index++) {
    const scope = scopes[index];
    const memo: RunMemo | undefined = scope ? scope.memos.get(lasting) : lasting;
    const known = memo?.computed;
    const value = known && !known.rejected ? answerFrom(request, known, scope?.depth ?? 0) : NOT_HERE;
    if (value !== NOT_HERE) return value;
  }
  return computeAnew(request);
}

export function remember(view: View, inputs: readonly unknown[], compute: () => unknown): unknown {
  const lasting = memoOf(view.owner, view.accessor);
  return ownCopy(view, answer({ view, inputs, compute, lasting, scopes: openScopes(), expected: 0 }));
}
