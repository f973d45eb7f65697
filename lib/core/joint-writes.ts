// Writes several values in one transaction. A `validate` may read the other values, so a rejected value is validated
// again once all are stored.
import { computing } from './defaults/index.js';
import { discardingRejected } from './rejected-values.js';
import { isScoped, validateWhole } from './rules/index.js';
import { observing, runtime } from './state/index.js';
import type { Batch, DeferredValidation, HeldError, NameRecord, View } from './state/index.js';
import { ownRecordOf, restoreWrite } from './store/index.js';

/** Returns a function that restores the owner's current write. */
function writeRestorerOf(view: View, batch: Batch, { isStored }: { isStored: boolean }): () => void {
  const { owner, nameRecord, chain } = view;
  if (!batch.opensScope && !isScoped(view)) {
    const own = ownRecordOf(owner, nameRecord);
    return () => restoreWrite(owner, nameRecord, own);
  }
  // A scope that is being opened starts empty, whatever the outer scopes hold.
  const write = batch.opensScope && !isStored ? undefined : runtime.scopes!.writeOn(view, chain[0]!);
  return () => runtime.scopes!.store(view, write, batch);
}

/** Writes one of the values. If `validate` rejects it, it is stored anyway and added to `batch.deferredValidations`. */
export function writeDeferringValidation(view: View, input: unknown, batch: Batch): void {
  const { kind, validate } = view.declaration;
  if (!validate) return void kind.write(view, input, batch);
  const hide = writeRestorerOf(view, batch, { isStored: false });
  const deferral = { isRejected: false };
  const value = kind.write(view, input, { ...batch, deferral });
  if (!deferral.isRejected) return;
  // As in any write, a `validate` that reads its own accessor must get the previous value.
  const revalidate = (beforehand?: () => void): void => {
    const show = writeRestorerOf(view, batch, { isStored: true });
    hide();
    try {
      beforehand?.();
      validateWhole(view, value);
    } finally {
      show();
    }
  };
  batch.deferredValidations!.push({ view, write: ownRecordOf(view.owner, view.nameRecord)?.write, revalidate });
}

/** Runs `work`, and adds the name of each accessor that it reads, at any depth, to `names`. */
function collectingReads(names: Set<NameRecord>, work: () => void): void {
  const outer = computing.listener;
  computing.listener = (trackedRead) => {
    names.add(trackedRead.nameRecord);
    outer?.(trackedRead);
  };
  try {
    observing(work);
  } finally {
    computing.listener = outer;
  }
}

/** Writes one accessor. Once a value has been rejected, a callback may throw because of it, so errors are held back. */
function writeHoldingError({ deferredValidations, heldErrors }: Batch, view: View, write: (view: View) => void): void {
  if (!heldErrors || !deferredValidations!.length) return write(view);
  const read = new Set<NameRecord>();
  try {
    collectingReads(read, () => write(view));
  } catch (error) {
    const isIndependent = !deferredValidations!.some((rejected) => read.has(rejected.view.nameRecord));
    heldErrors.push({ nameRecord: view.nameRecord, error, isIndependent });
  }
}

/** A group's write ends at its first error, which then also explains the members that were not written. */
function writeGroup(batch: Batch, views: readonly View[], write: (view: View) => void): void {
  const { heldErrors = [] } = batch;
  const { length } = heldErrors;
  for (const view of views) {
    const held = heldErrors[length];
    if (held) heldErrors.push({ ...held, nameRecord: view.nameRecord });
    else writeHoldingError(batch, view, write);
  }
}

/** Writes each accessor, and then validates again the values that were rejected at first. */
export function writeTogether(batch: Batch, views: readonly View[], write: (view: View) => void): void {
  // A group's values are validated again by the outer call, once the values beside the group are stored too.
  if (batch.deferredValidations) return writeGroup(batch, views, write);
  const deferredValidations: DeferredValidation[] = (batch.deferredValidations = []);
  const heldErrors: HeldError[] = (batch.heldErrors = []);
  discardingRejected((rejected) => {
    for (const view of views) writeHoldingError(batch, view, write);
    deferredValidations.forEach(({ revalidate }, index) => {
      const read = new Set<NameRecord>();
      try {
        if (heldErrors.length) collectingReads(read, revalidate);
        else revalidate();
      } catch (error) {
        // The remaining values failed their first validation and get no second one, so they count as rejected.
        for (const each of deferredValidations.slice(index)) rejected.push(each.write);
        // If `validate` has read an accessor whose write failed by itself, it has seen the old value and may be wrong.
        const failed = heldErrors.filter(({ isIndependent }) => isIndependent);
        throw failed.some(({ nameRecord }) => read.has(nameRecord)) ? failed[0]!.error : error;
      }
    });
    if (heldErrors.length) throw heldErrors[0]!.error;
  });
  batch.deferredValidations = batch.heldErrors = undefined;
}
