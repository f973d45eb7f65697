// Values that are written together, all or none. A `validate` may read the others, so their order must not matter.
import { isScoped, judgeWhole } from './rules/index.js';
import { type Batch, runtime, type View } from './state/index.js';
import { ownOf, restoreWrite } from './store/index.js';

/** Gives a function that puts the owner's write back as it is now. */
function writeRestorerOf(view: View, batch: Batch, { isStored }: { isStored: boolean }): () => void {
  const { owner, accessor, chain } = view;
  if (!batch.opensScope && !isScoped(view)) {
    const own = ownOf(owner, accessor);
    return () => restoreWrite(owner, accessor, own);
  }
  // A scope that is being opened starts with nothing, whatever those around it hold.
  const write = batch.opensScope && !isStored ? undefined : runtime.scopes!.writeOn(view, chain[0]!);
  return () => runtime.scopes!.store(view, write, batch);
}

/** Writes one of the values. If `validate` refuses it, it is stored all the same, and left among `batch.retrials`. */
export function writeAmongOthers(view: View, input: unknown, batch: Batch): void {
  const { kind, validate } = view.declaration;
  if (!validate) return void kind.write(view, input, batch);
  const hide = writeRestorerOf(view, batch, { isStored: false });
  const doubt = { isRefused: false };
  const value = kind.write(view, input, { ...batch, doubt });
  if (!doubt.isRefused) return;
  // As in any write, a `validate` that reads its own accessor must get the value from before.
  const judge = (beforehand?: () => void): void => {
    const show = writeRestorerOf(view, batch, { isStored: true });
    hide();
    try {
      beforehand?.();
      judgeWhole(view, value);
    } finally {
      show();
    }
  };
  batch.retrials!.push({ view, judge });
}
