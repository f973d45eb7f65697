// Writes several values in one transaction. A `validate` may read the other values, so a rejected value is validated
// again once all are stored.
import { discardingRejected } from './rejected-values.js';
import { isScoped, validateWhole } from './rules/index.js';
import { type Batch, type DeferredValidation, runtime, type View } from './state/index.js';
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

/**
 * Writes each accessor, and then validates again the values that were rejected at first. A callback may throw because
 * of such a value, so its error is held back until the value has passed.
 */
export function writeTogether(batch: Batch, views: readonly View[], write: (view: View) => void): void {
  // A group's values are validated again by the outer call, once the values beside the group are stored too.
  if (batch.deferredValidations) return views.forEach(write);
  const deferredValidations: DeferredValidation[] = (batch.deferredValidations = []);
  discardingRejected((rejected) => {
    const errors: unknown[] = [];
    for (const view of views) {
      try {
        write(view);
      } catch (error) {
        if (!deferredValidations.length) throw error;
        errors.push(error);
      }
    }
    deferredValidations.forEach(({ revalidate }, index) => {
      try {
        revalidate();
      } catch (error) {
        // The remaining values failed their first validation and get no second one, so they count as rejected.
        for (const each of deferredValidations.slice(index)) rejected.push(each.write);
        throw error;
      }
    });
    if (errors.length) throw errors[0];
  });
  batch.deferredValidations = undefined;
}
