// Without `useDefineForClassFields`, a compiler turns `static hooks = […]` into an assignment, which replaces a
// collection. For one that is not `cumulative`, adoption guesses which assignment was a field. The guess fails
// under many compilers, and stays only for the programs that rely on it.
import type { Own } from '../core/state/index.js';
import { accessorsOn, ownOf, setWrite } from '../core/store/index.js';
import type { Edit } from '../kinds/collection.js';
import { obtain } from '../support/objects.js';
import type { Name } from '../support/types.js';

/** The records that a class's first adoption took for fields. A snapshot may put their writes back later. */
const fieldsByClass = new WeakMap<object, Own[]>();

function fieldsOf(klass: object, isBeingDefined: boolean): Own[] {
  const assigned = accessorsOn(klass)
    .map((accessor) => ownOf(klass, accessor)!)
    .filter(({ declared, write }) => !declared && (write as Edit | undefined)?.isFirstAssignment);
  if (isBeingDefined || !assigned.length) return assigned;
  const source = typeof klass === 'function' ? Function.prototype.toString.call(klass) : '';
  const opening: Name[] = Array.from(source.matchAll(/static\s*\{\s*this\.([\w$]+)\s*=/g), ([, name]) => name!);
  return assigned.filter(({ accessor }) => opening.includes(accessor.name));
}

export function adoptAssignedFields(klass: object, isBeingDefined: boolean): void {
  for (const { accessor, write } of obtain(fieldsByClass, klass, () => fieldsOf(klass, isBeingDefined))) {
    if (ownOf(klass, accessor)!.write === write) setWrite(klass, accessor, { ...write, replaces: false });
  }
}
