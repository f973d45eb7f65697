import { invalidate, invalidateOwner } from '../cache/index.js';
import { type Batch, type NameRecord, runtime } from '../state/index.js';

/** Runs `work` as a transaction. If it throws, all its changes are rolled back, including those of nested calls. */
export function atomically<T>(work: () => T): T {
  const outer = runtime.journal;
  const journal = (runtime.journal = outer ?? []);
  const mark = journal.length;
  try {
    return work();
  } catch (error) {
    while (journal.length > mark) journal.pop()!();
    throw error;
  } finally {
    runtime.journal = outer;
    // Also after a rollback, since declarations outlast it.
    if (!outer) runtime.watching?.flush();
  }
}

/** Runs `work` as a transaction, and then the batch's effects, which can still roll it back. */
export function inBatch<T>(work: (batch: Batch) => T, batch: Batch = { effects: [] }): T {
  return atomically(() => {
    const result = work(batch);
    for (const effect of batch.effects) effect();
    return result;
  });
}

/** A batch that commits even if the surrounding transaction rolls back. Declarations use it. */
export function inCommittedBatch<T>(work: (batch: Batch) => T): T {
  const { journal } = runtime;
  const mark = journal?.length;
  const result = inBatch(work);
  journal?.splice(mark!);
  return result;
}

/** Registers an undo step for something that reads of this name depend on. */
export function onRollback(nameRecord: NameRecord, undo: () => void): void {
  runtime.journal?.push(() => {
    runtime.changes++;
    invalidate(nameRecord);
    undo();
  });
}

/** Invalidates the cache and records the undo step. Call it before the change, in which a reactive library may read. */
export function announceChange(owner: object, nameRecord: NameRecord, undo: () => void): void {
  runtime.changes++;
  onRollback(nameRecord, undo);
  invalidateOwner(owner, nameRecord);
  runtime.watching?.changed(nameRecord, owner);
}
