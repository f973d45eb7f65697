import { invalidate, invalidateOwner } from '../cache/index.js';
import { type Batch, type NameRecord, runtime } from '../state/index.js';

/** Runs `work`. If it throws, every change made meanwhile is undone, those of nested calls too. */
export function atomically<T>(work: () => T): T {
  const outer = runtime.journal;
  const journal = (runtime.journal = outer ?? []);
  const mark = journal.length;
  let result: T;
  try {
    result = work();
  } catch (error) {
    while (journal.length > mark) journal.pop()!();
    throw error;
  } finally {
    runtime.journal = outer;
  }
  if (!outer) runtime.watching?.flush();
  return result;
}

/** Stores all of `work`'s writes and then runs their hooks, or else changes nothing. */
export function inBatch<T>(work: (batch: Batch) => T, batch: Batch = { effects: [] }): T {
  return atomically(() => {
    const result = work(batch);
    for (const effect of batch.effects) effect();
    return result;
  });
}

/** A batch that stays once it has succeeded, even if the transaction around it fails. Declarations are made so. */
export function inCommittedBatch<T>(work: (batch: Batch) => T): T {
  const { journal } = runtime;
  const mark = journal?.length;
  const result = inBatch(work);
  journal?.splice(mark!);
  return result;
}

/** Notes how to take back something that reads of `accessor` depend on, should the running transaction fail. */
export function onRollback(nameRecord: NameRecord, undo: () => void): void {
  runtime.journal?.push(() => {
    runtime.changes++;
    invalidate(nameRecord);
    undo();
  });
}

/** Announces a lasting change to an owner. It comes first, since a reactive library may read during the change. */
export function announceChange(owner: object, nameRecord: NameRecord, undo: () => void): void {
  runtime.changes++;
  onRollback(nameRecord, undo);
  invalidateOwner(owner, nameRecord);
  runtime.watching?.changed(nameRecord, owner);
}
