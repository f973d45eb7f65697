// Every read comes through here: past the cache to the rules, and then to the default that made it, if any.
import { usageError } from '../support/error-factories.js';
import { isObject } from '../support/objects.js';
import { FOR_THIS_READ, invalidate, limitCacheLifetime, readThroughCache } from './cache/index.js';
import { computing, currentComputation, trackDependency } from './defaults/index.js';
import { entryOf, isUnset, trace, valueOf } from './lookup.js';
import { assertInScope, isScoped } from './rules/index.js';
import { type NameRecord, pathOfView, type Route, runtime, type TrackedRead, type View } from './state/index.js';
import { routeFor, routeToRepeat, takeOver } from './statics/index.js';
import { viewOf } from './store/index.js';

/** The result of a read that threw. No later result equals it. */
const FAILED = {};
/** The result for a required accessor that has no value. */
const UNSET = {};

/** A management call does not mind that a required accessor is unset. */
const MANAGING = {};

function resultOf(view: View, route: Route): unknown {
  if (view.declaration.required && route !== MANAGING && isUnset(view)) {
    limitCacheLifetime(FOR_THIS_READ);
    return UNSET;
  }
  return route.key === undefined ? valueOf(view) : entryOf(view, route.key)[0];
}

function resolve(trackedRead: TrackedRead): View {
  const { route } = trackedRead;
  const view = viewOf(trackedRead.owner, trackedRead.nameRecord);
  try {
    // Whatever is found here, `Klass.x` and the defaults that read it must agree with it from now on.
    if (route === MANAGING) takeOver(view);
    trace(view, route);
    const value = resultOf(view, route);
    if (view.depth) runtime.scopes!.assertReadable(view);
    trackedRead.value = value;
  } finally {
    trackedRead.depth = view.depth;
  }
  return view;
}

function performRead(owner: object, nameRecord: NameRecord, route: Route): unknown {
  const computation = currentComputation();
  // An async default is reading something more, so what was worked out from its earlier reads is incomplete.
  if (computation && !computing.current) invalidate(computation.running!.view.nameRecord);
  route = routeFor(owner, nameRecord, route);
  const trackedRead: TrackedRead = { owner, nameRecord, route, repeat, value: FAILED, depth: 0 };
  try {
    if (computing.listener) resolve(trackedRead);
    else readThroughCache(trackedRead, resolve);
    return trackedRead.value;
  } finally {
    computing.listener?.(trackedRead);
    if (trackedRead.depth) runtime.scopes!.trackScopedRead(trackedRead);
    if (computation) trackDependency(computation, trackedRead);
  }
}

function repeat(owner: object, nameRecord: NameRecord, route: Route): unknown {
  return performRead(owner, nameRecord, routeToRepeat(owner, nameRecord, route));
}

/** A read by a user's call. */
export function read(owner: unknown, nameRecord: NameRecord, route: Route): unknown {
  const value = performRead(isObject(owner) ? owner : viewOf(owner, nameRecord).owner, nameRecord, route);
  if (value !== UNSET) return value;
  const view = viewOf(owner, nameRecord);
  const path = pathOfView(view);
  if (isScoped(view)) assertInScope(view, 'a required value');
  const example = path + (view.declaration.property ? ' = value' : '(value)');
  const fix = view.mirrored
    ? `Set it first on this instance, or for all instances as in ${example}.`
    : `Set it first, as in ${example}.`;
  throw usageError(path, 'a required value', 'none', fix);
}

/** A read by a management call. It always asks the rules. */
export function currentValue({ owner, nameRecord }: View): unknown {
  return performRead(owner, nameRecord, MANAGING);
}
