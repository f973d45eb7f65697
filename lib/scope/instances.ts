// `instance: 'copy'` inside scopes. Requests may share an instance, so a copy is stored in the scope that it depends
// on.
import { isDeclaredScoped } from '../core/rules/index.js';
import {
  observing,
  type Original,
  settingStateOf,
  type TrackedRead,
  type ValueState,
  type View,
} from '../core/state/index.js';
import { depthOf, openScopes, stateIn, unitOfWork } from './context.js';

/** The reads that depended on a scope, while an instance is reading its class. */
let scopedReads: TrackedRead[] | undefined;

export function trackScopedRead(trackedRead: TrackedRead): void {
  scopedReads?.push(trackedRead);
}

/** Two requests may be opened with the same object, and each has its own snapshot of it. */
export function originalOf({ owner, nameRecord }: View, value: object): Original | undefined {
  for (const { states } of openScopes()) {
    const original = states.get(settingStateOf(owner, nameRecord))?.originals?.get(value);
    if (original) return original;
  }
}

/**
 * Reads the class's value, and returns it with the instance's states that may hold a copy of it, innermost first.
 * They run from the innermost scope that an override has read to the scope that the accessor's own value belongs to.
 */
export function readForInstance(instance: View, readClass: () => unknown): [unknown, ValueState[]] | undefined {
  const scopes = openScopes();
  if (!scopes.length) return undefined;
  const outer = scopedReads;
  const reads = (scopedReads = outer ?? []);
  const start = reads.length;
  let value: unknown;
  try {
    value = observing(readClass);
  } finally {
    scopedReads = outer;
  }

  let ownDepth = Math.max(instance.depth, isDeclaredScoped(instance) ? unitOfWork(scopes)!.depth : 0);
  // A scope that the override has opened itself is closed again, and is the same for every caller.
  for (const { nameRecord, depth } of reads.slice(start).filter((read) => read.depth <= depthOf(scopes))) {
    if (nameRecord === instance.nameRecord) ownDepth = Math.max(ownDepth, depth);
    instance.depth = Math.max(instance.depth, depth);
  }
  instance.depth = Math.max(instance.depth, ownDepth);

  const unscoped = settingStateOf(instance.owner, instance.nameRecord);
  const within = scopes.filter(({ depth }) => depth >= ownDepth && depth <= instance.depth);
  const states = within.map((scope) => stateIn(scope, unscoped));
  return [value, ownDepth && states.length ? states : [...states, unscoped]];
}
