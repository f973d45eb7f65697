// Without `useDefineForClassFields`, a compiler turns `static hooks = […]` into an assignment, which replaces a
// collection. Unless the collection is `cumulative`, adoption guesses which assignment was a field. The guess fails
// under many compilers, and remains only for backward compatibility.
import type { OwnRecord } from '../core/state/index.js';
import { nameRecordsOn, ownRecordOf, setWrite } from '../core/store/index.js';
import type { Edit } from '../kinds/collection.js';
import { getOrCreate } from '../support/objects.js';
import { sharedState } from '../support/shared-state.js';
import type { Name } from '../support/types.js';

/** The records that a class's first adoption treated as fields. A snapshot may restore their writes later. */
const fieldsByClass = sharedState('assigned fields', new WeakMap<object, OwnRecord[]>());

function fieldsOf(klass: object, isBeingDefined: boolean): OwnRecord[] {
  const assigned = nameRecordsOn(klass)
    .map((nameRecord) => ownRecordOf(klass, nameRecord)!)
    .filter(({ declared, write }) => !declared && (write as Edit | undefined)?.isFirstAssignment);
  if (isBeingDefined || !assigned.length) return assigned;
  const source = typeof klass === 'function' ? Function.prototype.toString.call(klass) : '';
  const opening: Name[] = Array.from(source.matchAll(/static\s*\{\s*this\.([\w$]+)\s*=/g), ([, name]) => name!);
  return assigned.filter(({ nameRecord }) => opening.includes(nameRecord.name));
}

export function adoptAssignedFields(klass: object, isBeingDefined: boolean): void {
  for (const { nameRecord, write } of getOrCreate(fieldsByClass, klass, () => fieldsOf(klass, isBeingDefined))) {
    if (ownRecordOf(klass, nameRecord)!.write === write) setWrite(klass, nameRecord, { ...write, replaces: false });
  }
}
