import { DslUsageError } from '../errors.js';
import { viewOf } from './chain.js';
import { selfOf } from './checks.js';
import { pathOf } from './labels.js';
import { memoryIfAny } from './memory.js';
import type { Accessor, Batch, View, Write } from './model.js';
import { runtime } from './runtime.js';
import { change, ownOf } from './store.js';

/** Refuses a lasting change to an owner that is sealed or frozen, or to a group of one. */
export function assertOpen({ owner, accessor }: View): void {
  for (let link: object | undefined = owner, memory; link; link = memory?.host) {
    memory = memoryIfAny(link);
    if (memory?.sealed || !Object.isExtensible(link)) {
      const fix = 'Write before it is sealed, or on a subclass.';
      throw new DslUsageError(pathOf(owner, accessor.name), 'a target open to writes', 'a sealed or frozen one', fix);
    }
  }
}

/** The view of an owner that is about to be written. */
export function viewToWrite(owner: unknown, accessor: Accessor, batch: Batch): View {
  const view = viewOf(owner, accessor);
  if (!batch.opensScope) assertOpen(view);
  return view;
}

export function write(owner: unknown, accessor: Accessor, input: unknown, batch: Batch): unknown {
  const view = viewToWrite(owner, accessor, batch);
  return view.declaration.kind.write(view, input, batch);
}

/** The write that an addition builds on. It is looked up afresh, since a writer may have added too. */
export function lastWrite({ owner, accessor }: View): Write | undefined {
  return ownOf(owner, accessor)?.write;
}

export function store(view: View, write: Write, batch: Batch): void {
  if (batch.opensScope) runtime.scopes!.store(view, write, batch);
  else change(view.owner, view.accessor, { write });
}

export function notify(view: View, batch: Batch, ...args: unknown[]): void {
  const { onSet } = view.declaration;
  if (onSet) batch.hooks.push(() => onSet.apply(selfOf(view), args));
}
