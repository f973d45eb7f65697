// Every read passes through here: it tries the cache, falls back on the lookup, and is tracked by any running default.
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

/** The route of management calls, for which an unset required accessor is not an error. */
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
    // Take over plain statics, so that `Klass.x` and the defaults that read it agree with this result from now on.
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
  // An async default has gained a dependency, so values cached from its earlier dependencies are incomplete.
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

/** A read by user code. Throws if a required accessor has no value. */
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

/** A read by a management call. It always bypasses the cache. */
export function currentValue({ owner, nameRecord }: View): unknown {
  return performRead(owner, nameRecord, MANAGING);
}
