import type { ValueWithSnapshot, Write } from '../core/state/index.js';
import { editsOf } from './collection.js';
import type { ValueWrite } from './value.js';

export interface Written {
  /** The edit that added the value. */
  readonly step: Write;
  readonly value: unknown;
  /** The value's key, in a map. */
  readonly key?: string;
}

/** Yields the values of a write one at a time, since there may be millions. */
export function* valuesIn(write: Write): Generator<Written> {
  const { original } = write as Partial<ValueWrite>;
  if (original) {
    yield { step: write, value: original.value };
    return;
  }
  for (const step of editsOf<ValueWithSnapshot | [string, ValueWithSnapshot]>(write)) {
    for (const item of step.prepended?.concat(step.appended) ?? step.appended) {
      yield Array.isArray(item) ? { step, key: item[0], value: item[1].value } : { step, value: item.value };
    }
  }
}
