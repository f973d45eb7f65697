import type { Original, Write } from '../../core/model.js';
import { editsOf } from '../../kinds/collection.js';
import type { ValueWrite } from '../../kinds/value.js';

/** The values that a write holds, each with the step that brought it and, in a map, its key. */
export function valuesIn(write: Write): { step: Write; value: unknown; key?: string }[] {
  const { original } = write as Partial<ValueWrite>;
  if (original) return [{ step: write, value: original.value }];
  return editsOf<Original | [string, Original]>(write).flatMap((step) =>
    [...(step.prepended ?? []), ...step.appended].map((item) =>
      Array.isArray(item) ? { step, key: item[0], value: item[1].value } : { step, value: item.value },
    ),
  );
}
