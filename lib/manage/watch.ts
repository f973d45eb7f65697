import { viewOf } from '../core/chain.js';
import { computing } from '../core/defaults/index.js';
import { pathOfView } from '../core/labels.js';
import { trace } from '../core/lookup.js';
import type { Accessor, View } from '../core/model.js';
import type { Watching } from '../core/plugs.js';
import { currentValue } from '../core/read.js';
import { resolving } from '../core/resolution.js';
import { runtime } from '../core/runtime.js';
import { enterTarget, viewNamed } from '../core/targets.js';
import { DslUsageError } from '../errors.js';
import { isSameData } from '../support/equal.js';
import { isObject, sameItems } from '../support/objects.js';
import { checkKeys } from '../support/options.js';
import type { Callback, Name } from '../support/types.js';
import { describe } from '../support/wording.js';
import type { DslWatchableName } from '../types/changes.js';
import type { Signal } from '../types/shapes.js';
import type { ValueOf } from '../types/values.js';

interface Watcher {
  readonly target: object;
  readonly accessor: Accessor;
  readonly listener: (value: unknown, previous: unknown) => unknown;
  value: unknown;
  /** Whether a change to another name can change its value. */
  isDerived: boolean;
}

/** What the core tells of lasting changes. It exists only while something is watched. */
interface Registry extends Watching {
  readonly watchers: Set<Watcher>;
  isReporting: boolean;
}

const MAX_ROUNDS = 100;

/** As an event listener's error: it is reported as uncaught, and the code that made the change goes on. */
function reportUncaught(error: unknown): void {
  const { reportError } = globalThis as { reportError?: (error: unknown) => void };
  if (reportError) return reportError(error);
  queueMicrotask(() => {
    throw error;
  });
}

/** What is watched is the lasting value, and a listener must not see the scope of whoever made the change. */
function outsideScopes(work: () => void): void {
  if (runtime.scopes) runtime.scopes.outside(work);
  else work();
}

function isSame(view: View, one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  // A getter may build its value anew each time.
  if ((view.mirrored ? trace(view.mirrored) : trace(view)).plain) return isSameData(one, other);
  if (!view.declaration.kind.singular || !isObject(one) || !isObject(other)) return false;
  return sameItems(Object.entries(one).flat(), Object.entries(other).flat());
}

/** Brings a watcher up to date, and says whether its value has changed. */
function update(watcher: Watcher): boolean {
  const previous = watcher.value;
  try {
    const view = viewOf(watcher.target, watcher.accessor);
    const { default: fallback, writer, validate, property, kind } = view.declaration;
    watcher.isDerived = !!(fallback?.computed || writer || validate || property || kind.singular);
    watcher.value = currentValue(view);
    return !isSame(view, previous, watcher.value);
  } catch {
    // A default that throws gives no value to tell of, and whoever reads it gets the error.
    return false;
  }
}

function tell({ watchers, changed }: Registry): void {
  const accessors = new Set(changed);
  changed.clear();
  for (const watcher of watchers) {
    const { value: previous, listener } = watcher;
    try {
      if ((watcher.isDerived || accessors.has(watcher.accessor)) && update(watcher)) listener(watcher.value, previous);
    } catch (error) {
      reportUncaught(error);
    }
  }
}

function report(this: Registry): void {
  if (this.isReporting || !this.changed.size) return;
  // A default that writes has not finished, so the values that depend on it cannot be read yet.
  if (computing.current ?? resolving.current) return queueMicrotask(() => this.report());
  this.isReporting = true;
  for (let round = 0; this.changed.size && round < MAX_ROUNDS; round++) outsideScopes(() => tell(this));
  this.isReporting = false;
  if (!this.changed.size) return;
  this.changed.clear();
  const fix = 'Write in a listener only if the value is not yet what it should be.';
  reportUncaught(new DslUsageError('dslWatch', 'listeners that come to rest', `${MAX_ROUNDS} rounds of writes`, fix));
}

function register(watcher: Watcher): () => void {
  runtime.watching ??= { watchers: new Set(), changed: new Set(), isReporting: false, report } as Registry;
  const { watchers } = runtime.watching as Registry;
  watchers.add(watcher);
  let registered: Watcher | undefined = watcher;
  return () => {
    if (registered && watchers.delete(registered) && !watchers.size) runtime.watching = undefined;
    registered = undefined;
  };
}

/** It is apart from `dslWatch` so that the function that stops a watcher closes over nothing of it. */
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
 * Calls `listener` after each lasting change that gives the target a different value. The result stops it.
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
export function dslWatch(target: unknown, name: Name, listener: unknown, options: unknown = {}): () => void {
  enterTarget(target, 'dslWatch');
  const view = viewNamed(target, name);
  const where = pathOfView(view);
  if (view.declaration.kind.name === 'nested') {
    const fix = `Watch one of its members, as in dslWatch(${where}(), 'member', listener).`;
    throw new DslUsageError(where, 'a value, a list or a map', 'a nested group', fix);
  }
  if (typeof listener !== 'function') {
    throw new DslUsageError(where, 'a listener', describe(listener), 'Pass (value, previous) => … after the name.');
  }
  checkKeys(where, options, { names: ['signal'], example: '{ signal }', Refusal: DslUsageError });
  const signal = options.signal as Signal | undefined;
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    throw new DslUsageError(where, 'an AbortSignal', describe(signal), 'Write { signal: controller.signal }.');
  }

  const watcher: Watcher = {
    target,
    accessor: view.accessor,
    listener: listener as Callback,
    value: undefined,
    isDerived: true,
  };
  outsideScopes(() => update(watcher));
  return stoppedBy(signal, register(watcher));
}
