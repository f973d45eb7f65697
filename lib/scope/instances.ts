// `instance: 'copy'` inside scopes. Requests may share an instance, so a copy is stored in the scope that it depends
// on.
import { type CachedClass, IN_THIS_SCOPE, limitCacheLifetime } from '../core/cache/index.js';
import { callAccessor } from '../core/instance-copies.js';
import { isDeclaredScoped } from '../core/rules/index.js';
import { observing, ownerStateOf, settingStateOf } from '../core/state/index.js';
import type { ClassRead, TrackedRead, ValueState, View } from '../core/state/index.js';
import { CACHE } from '../support/keys.js';
import { innermostIdOf, openScopes, type Scope, stateIn, unitOfWork } from './context.js';

/** The reads that depended on a scope, while `trackScopes` runs. */
let scopedReads: TrackedRead[] | undefined;

export function trackScopedRead(trackedRead: TrackedRead): void {
  scopedReads?.push(trackedRead);
}

/** Runs user code on which a view's value depends, so that the view depends on every open scope that the code reads. */
export function trackScopes<T>(view: View, work: () => T, onRead?: (trackedRead: TrackedRead) => void): T {
  const outer = scopedReads;
  const reads = (scopedReads = outer ?? []);
  const start = reads.length;
  try {
    return observing(work);
  } finally {
    scopedReads = outer;
    const innermost = innermostIdOf(openScopes());
    for (const read of reads.slice(start)) {
      // A scope that the code has opened itself is closed again, and is the same for every caller.
      if (read.scopeId > innermost) continue;
      view.scopeId = Math.max(view.scopeId, read.scopeId);
      onRead?.(read);
    }
  }
}

/** Two requests may be opened with the same object, or look it up, and each has its own snapshot of it. */
export function snapshotsWith({ owner, nameRecord }: View, value: object): ValueState['snapshots'] {
  for (const { states } of openScopes()) {
    const snapshots = states.get(settingStateOf(owner, nameRecord))?.snapshots;
    if (snapshots?.has(value)) return snapshots;
  }
}

/** Reads a class's overridden value for one of its instances. */
export function readForInstance(instance: View, readClass: () => unknown): ClassRead | undefined {
  const scopes = openScopes();
  if (!scopes.length) return undefined;
  if (isDeclaredScoped(instance)) instance.scopeId = Math.max(instance.scopeId, unitOfWork(scopes)!.id);
  // The scope that the accessor's own value belongs to, apart from what the override adds.
  let ownScopeId = instance.scopeId;
  const value = trackScopes(instance, readClass, ({ nameRecord, scopeId }) => {
    if (nameRecord === instance.nameRecord) ownScopeId = Math.max(ownScopeId, scopeId);
  });

  const unscoped = settingStateOf(instance.owner, instance.nameRecord);
  const within = scopes.filter(({ id }) => id >= ownScopeId);
  const lookIn: ValueState[] = within.map((scope) => stateIn(scope, unscoped));
  if (!ownScopeId) lookIn.push(unscoped);
  return { value, lookIn, rememberIn: lookIn.filter((_, index) => (within[index]?.id ?? 0) >= instance.scopeId) };
}

/** Without this, the singular and the call would return different copies of one item, and requests would share one. */
export function dependOnCall(instance: View, isOverridden: boolean): void {
  const { owner, nameRecord, declaration } = instance.classView!;
  const cache = (owner as CachedClass)[CACHE];
  // A value that is cached in its slot depends on no scope.
  if (!isOverridden && cache?.owner === owner && cache.entries[2 * declaration.slot] === nameRecord.cacheVersion)
    return;
  limitCacheLifetime(IN_THIS_SCOPE);
  try {
    if (openScopes().length) trackScopes(instance, () => callAccessor(owner, nameRecord, declaration));
  } catch {
    // This part can be read even if the whole cannot.
  }
}

/**
 * Decides who holds an instance's copy: the unit of work that its value depends on, or the instance if there is none.
 * The holders after the first are those whose edits a new copy starts with. No request is among them.
 */
export function holdersOfCopy(instance: View): object[] | undefined {
  const isScoped = instance.nameRecord.scoped && isDeclaredScoped(instance);
  if (!isScoped && !instance.scopeId) return undefined;
  const scopes = openScopes().filter(({ id }) => isScoped || id <= instance.scopeId);
  const unit = unitOfWork(scopes);
  if (!unit) return undefined;
  instance.scopeId = Math.max(instance.scopeId, unit.id);
  const stateOf = (scope: Scope): object => stateIn(scope, settingStateOf(instance.owner, instance.nameRecord));
  if (isScoped) return [stateOf(unit)];
  const [outermost, itself] = [scopes.at(-1)!, ownerStateOf(instance.owner)];
  return outermost.isRequest ? [stateOf(unit), itself] : [stateOf(unit), stateOf(outermost), itself];
}
