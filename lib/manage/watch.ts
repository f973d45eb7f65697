import { enterTarget, viewNamed } from '../core/all-accessors.js';
import { resolving } from '../core/cache/index.js';
import { computing, untracked } from '../core/defaults/index.js';
import { trace } from '../core/lookup.js';
import { currentValue } from '../core/read.js';
import { type NameRecord, pathOfView, runtime, type View, type WatchHooks } from '../core/state/index.js';
import { untrackedStatics } from '../core/statics/index.js';
import { viewOf } from '../core/store/index.js';
import { isSameData } from '../support/equal.js';
import { usageError } from '../support/error-factories.js';
import { isObject, sameItems } from '../support/objects.js';
import { checkKeys } from '../support/options.js';
import { runPublic } from '../support/stacks.js';
import type { Callback, Name } from '../support/types.js';
import { describe } from '../support/wording.js';
import type { DslWatchableName } from '../types/changes.js';
import type { Constrained, Signal } from '../types/shapes.js';
import type { ValueOf } from '../types/values.js';
import { DependencyIndex } from './dependency-index.js';

interface Watcher {
  readonly target: object;
  readonly nameRecord: NameRecord;
  readonly listener: (value: unknown, previous: unknown) => unknown;
  value: unknown;
  /** Listeners are called in the order in which they were added. */
  readonly time: number;
}

/** The watchers and their pending changes. The registry exists only while something is watched. */
interface Registry extends WatchHooks {
  readonly watchers: Set<Watcher>;
  readonly index: DependencyIndex<Watcher>;
  /** The changes since the last flush. */
  changes: [NameRecord, owner: object | undefined][];
  /** The value of `untrackedStatics.until` at the last flush. */
  untrackedUntil: number;
  isFlushing: boolean;
}

const MAX_ROUNDS = 100;

/** Reports an error as uncaught, as for an event listener, so that the code that made the change continues. */
function reportUncaught(error: unknown): void {
  const { reportError } = globalThis as { reportError?: (error: unknown) => void };
  if (reportError) return reportError(error);
  queueMicrotask(() => {
    throw error;
  });
}

function isSame(view: View, one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  // A getter may build its value anew each time.
  if ((view.classView ? trace(view.classView) : trace(view)).plainStatic) return isSameData(one, other);
  if (!view.declaration.kind.isCollection || !isObject(one) || !isObject(other)) return false;
  return sameItems(Object.entries(one).flat(), Object.entries(other).flat());
}

/** Reads a watcher's value again, and returns whether it has changed. */
function update(watcher: Watcher, index: DependencyIndex<Watcher>): boolean {
  const previous = watcher.value;
  try {
    return index.record(watcher, () => {
      const view = viewOf(watcher.target, watcher.nameRecord);
      watcher.value = currentValue(view);
      return !isSame(view, previous, watcher.value);
    });
  } catch {
    // A default that throws has no value to report. Its error goes to whoever reads it.
    return false;
  }
}

function affectedWatchers(registry: Registry): Watcher[] {
  const { changes, index, watchers, untrackedUntil } = registry;
  registry.changes = [];
  registry.untrackedUntil = untrackedStatics.until;
  // Any default may have read a plain static that has now been overridden.
  if (untrackedUntil !== untrackedStatics.until) return [...watchers];
  index.catchUp();
  const affected: Watcher[] = [];
  for (const change of changes) for (const watcher of index.readersOf(...change)) affected.push(watcher);
  return affected.length > 1 ? [...new Set(affected)].sort((one, other) => one.time - other.time) : affected;
}

function notifyWatchers(registry: Registry): void {
  for (const watcher of affectedWatchers(registry)) {
    const { value: previous, listener } = watcher;
    try {
      // A listener must not see the scope of whoever made the change.
      if (registry.watchers.has(watcher) && update(watcher, registry.index))
        untracked(() => listener(watcher.value, previous));
    } catch (error) {
      reportUncaught(error);
    }
  }
}

function changed(this: Registry, nameRecord: NameRecord, owner?: object): void {
  const mayAffect =
    !owner || this.index.mayInclude(nameRecord, owner) || this.untrackedUntil !== untrackedStatics.until;
  if (mayAffect) this.changes.push([nameRecord, owner]);
}

function changedAll(this: Registry): void {
  for (const nameRecord of new Set(Array.from(this.watchers, (each) => each.nameRecord))) this.changed(nameRecord);
}

function flush(this: Registry): void {
  if (this.isFlushing || !this.changes.length) return;
  // The change came from a default that is still running, so values that depend on it cannot be read yet.
  if (computing.current ?? resolving.current) return queueMicrotask(() => this.flush());
  this.isFlushing = true;
  for (let round = 0; this.changes.length && round < MAX_ROUNDS; round++) notifyWatchers(this);
  this.isFlushing = false;
  if (!this.changes.length) return;
  this.changes = [];
  const fix = 'Write in a listener only if the value is not yet what it should be.';
  reportUncaught(
    usageError(
      'dslWatch',
      'listeners that stop triggering one another',
      `a loop that was cut off after ${MAX_ROUNDS} rounds of writes`,
      fix,
    ),
  );
}

function createRegistry(): Registry {
  return {
    watchers: new Set(),
    index: new DependencyIndex(),
    changes: [],
    untrackedUntil: untrackedStatics.until,
    isFlushing: false,
    changed,
    changedAll,
    flush,
  };
}

function register(watcher: Watcher): () => void {
  const { watchers, index } = (runtime.watching ??= createRegistry()) as Registry;
  watchers.add(watcher);
  update(watcher, index);
  let registered: Watcher | undefined = watcher;
  return () => {
    if (registered) index.forget(registered);
    if (registered && watchers.delete(registered) && !watchers.size) runtime.watching = undefined;
    registered = undefined;
  };
}

/** Separate from `dslWatch`, so that the returned function's closure does not retain the target. */
function stoppedBy(signal: Signal | undefined, unregister: () => void): () => void {
  const stop = (): void => {
    signal?.removeEventListener('abort', stop);
    unregister();
  };
  signal?.addEventListener('abort', stop);
  if (signal?.aborted) stop();
  return stop;
}

/**
 * Calls `listener` after each unscoped change to the target's value. Returns a function that stops the watching.
 *
 * @example
 * const stop = dslWatch(Mailer, 'timeout', (timeout, previous) => console.log(previous, '->', timeout));
 */
export function dslWatch<T extends object, K extends DslWatchableName<T>>(
  target: T,
  name: K,
  listener: (value: ValueOf<T[K]>, previous: ValueOf<T[K]>) => unknown,
  options?: { signal?: Signal | undefined },
): () => void;
export function dslWatch<T, K extends DslWatchableName<T>>(
  target: Constrained<T>,
  name: K,
  listener: (value: ValueOf<T[K]>, previous: ValueOf<T[K]>) => unknown,
  options?: { signal?: Signal | undefined },
): () => void;
export function dslWatch(target: unknown, name: Name, listener: unknown, options: unknown = {}): () => void {
  return runPublic(dslWatch, () => {
    enterTarget(target, 'dslWatch');
    const view = viewNamed(target, name);
    const where = pathOfView(view);
    if (view.declaration.kind.name === 'nested') {
      const fix = `Watch one of its members, as in dslWatch(${where}(), 'member', listener).`;
      throw usageError(where, 'a value, a list or a map', 'a nested group', fix);
    }
    if (typeof listener !== 'function') {
      throw usageError(where, 'a listener', describe(listener), 'Pass (value, previous) => … after the name.');
    }
    checkKeys(where, options, { names: ['signal'], example: '{ signal }', createError: usageError });
    const signal = options.signal as Signal | undefined;
    if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
      throw usageError(where, 'an AbortSignal', describe(signal), 'Write { signal: controller.signal }.');
    }

    const watcher: Watcher = {
      target,
      nameRecord: view.nameRecord,
      listener: listener as Callback,
      value: undefined,
      time: ++runtime.clock,
    };
    return stoppedBy(signal, register(watcher));
  });
}
