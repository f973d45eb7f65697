import { assertInScope, assertNotSealed, isScoped, selfOf } from './rules/index.js';
import { type Batch, draftOf, type NameRecord, runtime, type View, type Write } from './state/index.js';
import { ownStatic, prepareStaticsForWrite, syncOwnProperty } from './statics/index.js';
import { ownRecordOf, setWrite, viewOf } from './store/index.js';

/** Returns the view of an owner that is about to be written, and throws if it cannot be written. */
export function viewToWrite(owner: unknown, nameRecord: NameRecord, batch: Batch): View {
  const view = viewOf(owner, nameRecord);
  if (isScoped(view)) assertInScope(view, 'an open scope, as it is scoped');
  else if (!batch.opensScope) assertNotSealed(view);
  prepareStaticsForWrite(view);
  return view;
}

export function write(owner: unknown, nameRecord: NameRecord, input: unknown, batch: Batch): unknown {
  const view = viewToWrite(owner, nameRecord, batch);
  return view.declaration.kind.write(view, input, batch);
}

/** The owner's unscoped write, unless a field has hidden it. The view's record is stale if a writer has written. */
export function unscopedWriteOf(view: View): Write | undefined {
  const write = ownRecordOf(view.owner, view.nameRecord)?.write;
  const plainStatic = view.declaration.property ? ownStatic(view) : undefined;
  return plainStatic?.hides === write && !plainStatic?.descriptor.get ? undefined : write;
}

/** The write that an addition builds on. */
export function lastWrite(view: View): Write | undefined {
  return (isScoped(view) ? runtime.scopes!.writeOn(view, view.chain[0]!) : undefined) ?? unscopedWriteOf(view);
}

/** Replaces or drops the owner's unscoped write. */
export function setUnscopedWrite(view: View, write: Write | undefined): void {
  setWrite(view.owner, view.nameRecord, write);
  syncOwnProperty(view);
}

export function store(view: View, write: Write, batch: Batch): void {
  if (batch.opensScope || isScoped(view)) runtime.scopes!.store(view, write, batch);
  else setUnscopedWrite(view, write);
}

export function notify(view: View, batch: Batch, ...args: unknown[]): void {
  const { onSet } = view.declaration;
  // A draft runs no `onSet`. That runs when the write is committed to its class.
  if (onSet && !draftOf(view)) batch.effects.push(() => onSet.apply(selfOf(view), args));
}
