import type { Original, Write } from '../../core/state/index.js';
import { editsOf } from '../../kinds/collection.js';
import type { ValueWrite } from '../../kinds/value.js';

export interface Written {
  /** The edit that brought it. */
  readonly step: Write;
  readonly value: unknown;
  /** In a map. */
  readonly key?: string;
}

/** The values that a write holds. There may be millions, so they come one at a time. */
export function* valuesIn(write: Write): Generator<Written> {
  const { original } = write as Partial<ValueWrite>;
  if (original) {
    yield { step: write, value: original.value };
    return;
  }
  for (const step of editsOf<Original | [string, Original]>(write)) {
    for (const item of step.prepended?.concat(step.appended) ?? step.appended) {
      yield Array.isArray(item) ? { step, key: item[0], value: item[1].value } : { step, value: item.value };
    }
  }
}
