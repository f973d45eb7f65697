// Every read passes through here: it tries the cache, falls back on the lookup, and is tracked by any running default.
import { usageError } from '../support/error-factories.js';
import { isObject } from '../support/objects.js';
import { FOR_THIS_READ, invalidate, limitCacheLifetime, readThroughCache } from './cache/index.js';
import { computing, currentComputation, trackDependency } from './defaults/index.js';
import { entryOf, isUnset, trace, valueOf } from './lookup.js';
import { assertInScope, isScoped } from './rules/index.js';
import { type AccessPath, type NameRecord, pathOfView, runtime, type TrackedRead, type View } from './state/index.js';
import { accessPathFor, accessPathToRepeat, takeOver } from './statics/index.js';
import { viewOf } from './store/index.js';

/** The result of a read that threw. No later result equals it. */
const FAILED = {};
/** The result for a required accessor that has no value. */
const UNSET = {};

/** The access path of management calls, for which an unset required accessor is not an error. */
const MANAGING = {};

function resultOf(view: View, access: AccessPath): unknown {
  if (view.declaration.required && access !== MANAGING && isUnset(view)) {
    limitCacheLifetime(FOR_THIS_READ);
    return UNSET;
  }
  return access.key === undefined ? valueOf(view) : entryOf(view, access.key)[0];
}

function resolve(trackedRead: TrackedRead): View {
  const { access } = trackedRead;
  const view = viewOf(trackedRead.owner, trackedRead.nameRecord);
  try {
    // Take over plain statics, so that `Klass.x` and the defaults that read it agree with this result from now on.
    if (access === MANAGING) takeOver(view);
    trace(view, access);
    const value = resultOf(view, access);
    if (view.scopeId) runtime.scopes!.assertReadable(view);
    trackedRead.value = value;
  } finally {
    trackedRead.scopeId = view.scopeId;
  }
  return view;
}

function performRead(owner: object, nameRecord: NameRecord, access: AccessPath): unknown {
  runtime.reads++;
  const computation = currentComputation();
  // An async default has gained a dependency, so values cached from its earlier dependencies are incomplete.
  if (computation && !computing.current) invalidate(computation.running!.view.nameRecord);
  access = accessPathFor(owner, nameRecord, access);
  const trackedRead: TrackedRead = { owner, nameRecord, access, repeat, value: FAILED, scopeId: 0 };
  try {
    if (computing.listener) resolve(trackedRead);
    else readThroughCache(trackedRead, resolve);
    return trackedRead.value;
  } finally {
    computing.listener?.(trackedRead);
    if (trackedRead.scopeId) runtime.scopes!.trackScopedRead(trackedRead);
    if (computation) trackDependency(computation, trackedRead);
  }
}

function repeat(owner: object, nameRecord: NameRecord, access: AccessPath): unknown {
  return performRead(owner, nameRecord, accessPathToRepeat(owner, nameRecord, access));
}

/** A read by user code. Throws if a required accessor has no value. */
export function read(owner: unknown, nameRecord: NameRecord, access: AccessPath): unknown {
  const value = performRead(isObject(owner) ? owner : viewOf(owner, nameRecord).owner, nameRecord, access);
  if (value !== UNSET) return value;
  const view = viewOf(owner, nameRecord);
  const path = pathOfView(view);
  if (isScoped(view)) assertInScope(view, 'a required value');
  const example = path + (view.declaration.property ? ' = value' : '(value)');
  const fix = view.classView
    ? `Set it first on this instance, or for all instances as in ${example}.`
    : `Set it first, as in ${example}.`;
  throw usageError(path, 'a required value', 'none', fix);
}

/** A read by a management call. It always bypasses the cache. */
export function currentValue({ owner, nameRecord }: View): unknown {
  return performRead(owner, nameRecord, MANAGING);
}
