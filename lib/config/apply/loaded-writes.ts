// The writes that a load makes, and how two loads' writes are compared.
import { types } from 'node:util';
import { leavesOf } from '../../core/all-accessors.js';
import { findOwnerState, type Load, type ValueWithSnapshot, type View, type Write } from '../../core/state/index.js';
import { ownRecordOf } from '../../core/store/index.js';
import { type Edit, editsOf } from '../../kinds/collection.js';
import type { ValueWrite } from '../../kinds/value.js';
import { isSameData } from '../../support/equal.js';

/** Consecutive loads that wrote the same data: those whose position lies between `from` and `to`. */
export interface Repeats {
  readonly positions: WeakMap<Load, number>;
  readonly counter: { last: number };
  readonly from: number;
  readonly to: number;
}

export interface LoadedWrite extends Write, Partial<Omit<Edit, keyof Write>> {
  /** The write that this loaded write replaced. */
  readonly covered?: Write;
  /** Set if this covered write represents several loads. */
  readonly repeats?: Repeats;
}

export function isReplacement(write: LoadedWrite): boolean {
  return write.replaces && !write.previous;
}

/** A step's data, as it was when written. */
function dataOf(step: LoadedWrite): unknown {
  const snapshotOf = (item: unknown): unknown =>
    Array.isArray(item) ? [item[0], snapshotOf(item[1])] : (item as ValueWithSnapshot).snapshot;
  const { original } = step as Partial<ValueWrite>;
  if (original) return [original.snapshot];
  return [
    isReplacement(step),
    step.skips ?? [],
    (step.prepended ?? []).map(snapshotOf),
    step.appended!.map(snapshotOf),
  ];
}

/** The writes on a DSL item. Comparing its values instead would run its defaults and create its resources. */
function writesOn(item: object): unknown[] {
  return Array.from(leavesOf(item), ([{ owner, nameRecord }]) =>
    editsOf(ownRecordOf(owner, nameRecord)?.write).map(dataOf),
  );
}

/** Returns `undefined` for a buffer that has been transferred, which equals no other. */
function bytesOf(data: ArrayBufferLike | ArrayBufferView): [string] | undefined {
  try {
    const bytes = ArrayBuffer.isView(data)
      ? Buffer.from(data.buffer, data.byteOffset, data.byteLength)
      : Buffer.from(data);
    return [bytes.toString('latin1')];
  } catch {
    return undefined;
  }
}

/** Comparable content for the non-plain objects that each load rebuilds: binary data, query strings and DSL items. */
function contentOf(value: object): unknown[] | undefined {
  if (types.isAnyArrayBuffer(value) || ArrayBuffer.isView(value)) return bytesOf(value);
  if (value instanceof URLSearchParams) return [value.toString()];
  return findOwnerState(value)?.sealed ? writesOn(value) : undefined;
}

export function haveSameData(one: readonly LoadedWrite[], other: readonly LoadedWrite[]): boolean {
  return one.length === other.length && isSameData(one.map(dataOf), other.map(dataOf), contentOf);
}

/** Sets the origin of the owner's writes that have none yet. Returns whether there were any. */
export function markOrigin(view: View, origin: string): boolean {
  const last: LoadedWrite | undefined = ownRecordOf(view.owner, view.nameRecord)?.write;
  let step = last;
  for (; step && !step.origin; step = step.previous) step.origin = origin;
  return step !== last;
}
