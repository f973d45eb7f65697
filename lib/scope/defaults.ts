// Computed defaults among scopes. A result is kept in the innermost scope whose values it saw, so that it is not
// computed needlessly. It is given to a reader only if all that it read is the same there, so that it cannot leak.
import { IN_THIS_SCOPE, limitCacheLifetime } from '../core/cache/index.js';
import { addReading, begin, isCurrent, isUsable, keep, run, valueBeingJudged } from '../core/defaults/index.js';
import { type Reading, settingStateOf, type View } from '../core/state/index.js';
import { isPromise } from '../support/objects.js';
import { createScope, depthOf, inScopes, NO_SCOPES, openScopes, requestIn, type Scope } from './context.js';
import { ownCopy } from './copies.js';
import { expectedDepth, isAnothers } from './history.js';
import {
  isPending,
  listenUntilSettled,
  nextProgress,
  noteProgress,
  noteSeen,
  stopListening,
  wakeWaiters,
} from './pending.js';
import type { Run, RunState } from './runs.js';
import { isSameResult, isUndecided, standInFor } from './stand-ins.js';
import { requestDepth, stateAt } from './writes.js';

/** One read of a default. */
interface Question {
  readonly view: View;
  readonly inputs: readonly unknown[];
  readonly compute: () => unknown;
  readonly unscoped: RunState;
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
  const around = computation.scopes ?? NO_SCOPES;
  const scopes = openScopes();
  const own = scopes === around ? undefined : scopes.filter((scope) => !around.includes(scope));
  addReading(computation, own?.length ? withinOwnScopes(reading, own) : reading);
  noteSeen(computation, reading, Math.min(reading.depth, depthOf(around)));
  if (computation.value) noteProgress(computation);
}

function start({ view, unscoped, inputs, scopes }: Question): Run {
  const started = begin(view, inputs, unscoped, stateAt(unscoped, depthOf(scopes), scopes)) as Run;
  started.scopes = scopes;
  // A scoped accessor's default is the request's own, whatever it reads.
  started.depth = requestDepth(view);
  started.askedAt = undefined;
  return started;
}

/** What a remembered result, kept at `depth`, gives this reader. */
function answerFrom(question: Question, known: Run, depth: number): unknown {
  const { view, scopes, unscoped } = question;
  // One that began before this entry was loaded has made its later reads unheard.
  if (scopes.length && known.askedAt === undefined && isPromise(known.value)) return NOT_HERE;
  const check = start(question);
  const pending = isPending(known);
  const askedHere = known.askedAt === depthOf(scopes);
  // A default that reads itself could come to wait for its own result.
  if (pending && !askedHere && (isAnothers(view, known, depth, scopes) || check.running!.level > 0)) return NOT_HERE;
  const waits: Promise<unknown>[] = [];
  const holds = isCurrent(known, check, (before, now) => isSameResult(before, now, waits));
  question.expected = Math.max(question.expected, check.depth);
  if (!holds) return NOT_HERE;

  const mustWait = waits.length > 0 || (pending && !askedHere);
  const belongsHere = mustWait ? isPromise(known.value) && check.depth <= depth : askedHere || check.depth === depth;
  if (!belongsHere) return NOT_HERE;
  view.depth = Math.max(view.depth, depth, check.depth);
  if (pending || mustWait) limitCacheLifetime(IN_THIS_SCOPE);
  if (!mustWait) return known.value;

  const wait = (): Promise<unknown> => waits[0] ?? nextProgress(known);
  return standInFor(stateAt(unscoped, depthOf(scopes)), view, known, wait, () => {
    // Asking the awaited result first shows where this scope's own belongs, so that those who waited do not go on
    // to wait for one another. It also lets them share a failure, which is not remembered for anyone else.
    const isAbandoned = !isUsable(view, known) && known.status === 'abandoned';
    const awaited = isAbandoned ? NOT_HERE : answerFrom(question, known, isPending(known) ? depth : known.depth);
    return awaited === NOT_HERE ? answer(question) : awaited;
  });
}

function computeAnew(question: Question): unknown {
  const { view, scopes, unscoped, compute } = question;
  const computation = start(question);
  const running = computation.running!;
  let depth = 0;
  const targetState = (): RunState => {
    const isAsync = isPromise(computation.value);
    const { readings } = computation;
    if (isAsync || readings.some(({ value }) => isPromise(value))) computation.askedAt = depthOf(scopes);
    // A result that holds a stand-in is this scope's alone. So, while it is pending, is one that its default asked for.
    const holdsStandIn = computation.askedAt !== undefined && readings.some(({ value }) => isUndecided(value));
    if (isAsync ? running.level > 0 : holdsStandIn) depth = depthOf(scopes);
    else if (isAsync) depth = Math.max(question.expected, expectedDepth(view, scopes));
    return stateAt(unscoped, (depth = Math.max(depth, computation.depth)), scopes);
  };
  try {
    const value = keep(
      view,
      computation,
      () => inScopes(scopes, () => run(computation, compute), computation),
      targetState,
    );
    if (isPromise(value)) {
      limitCacheLifetime(IN_THIS_SCOPE);
      listenUntilSettled(computation, running, unscoped, depth);
    }
    return value;
  } finally {
    computation.scopes = computation.running && scopes;
    view.depth = Math.max(view.depth, depth, computation.depth);
  }
}

function answer(question: Question): unknown {
  const { view, scopes, unscoped } = question;
  const outermost = requestDepth(view);
  for (let index = 0; index <= scopes.length; index++) {
    const scope = scopes[index];
    if ((scope?.depth ?? 0) < outermost) break;
    const state: RunState | undefined = scope ? scope.states.get(unscoped) : unscoped;
    const known = state?.computed;
    const value = known && isUsable(view, known) ? answerFrom(question, known, scope?.depth ?? 0) : NOT_HERE;
    if (value !== NOT_HERE) return value;
  }
  return computeAnew(question);
}

export function remember(view: View, inputs: readonly unknown[], compute: () => unknown): unknown {
  const unscoped = settingStateOf(view.owner, view.nameRecord);
  const scopes = openScopes();
  const depthOfWrites = view.depth;
  view.depth = 0;
  try {
    const judged = valueBeingJudged(view);
    const value = judged.length ? judged[0] : answer({ view, inputs, compute, unscoped, scopes, expected: 0 });
    // A result that a plain scope has worked out from its own values is shared with no other, and may be a lookup.
    return view.depth && !requestIn(scopes) ? value : ownCopy(view, value);
  } finally {
    view.depth = Math.max(view.depth, depthOfWrites);
  }
}

/** Gives up the pending runs that a read here could meet, and lets those who wait for them ask again. */
export function abandon(view: View): void {
  const unscoped = settingStateOf(view.owner, view.nameRecord);
  const outermost = requestDepth(view);
  const states: (RunState | undefined)[] = openScopes().map(({ depth, states }) =>
    depth < outermost ? undefined : states.get(unscoped),
  );
  for (const state of outermost ? states : [...states, unscoped as RunState]) {
    if (state?.computed?.status !== 'pending') continue;
    state.computed.status = 'abandoned';
    stopListening(state.computed);
  }
  wakeWaiters(view);
}
