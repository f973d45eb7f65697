// Without `useDefineForClassFields`, a compiler turns `static hooks = […]` into an assignment, which replaces a
// collection. For one that is not `cumulative`, adoption guesses which assignment was a field. The guess fails
// under many compilers, and stays only for the programs that rely on it.
import type { Write } from '../core/model.js';
import { accessorsOn, ownOf, setWrite } from '../core/store.js';
import type { Edit } from '../kinds/collection.js';
import type { Name } from '../support/types.js';

/** A snapshot may put one of these back after it has been adopted. */
const takenForFields = new WeakSet<Write>();

function opensStaticBlock(klass: object, name: Name): boolean {
  const source = typeof klass === 'function' ? Function.prototype.toString.call(klass) : '';
  return [...source.matchAll(/static\s*\{\s*this\.([\w$]+)\s*=/g)].some(([, assigned]) => assigned === name);
}

export function adoptAssignedFields(
  klass: object,
  { isFirst, isBeingDefined }: { isFirst: boolean; isBeingDefined: boolean },
): void {
  for (const accessor of accessorsOn(klass)) {
    const { write, declared } = ownOf(klass, accessor)!;
    if (declared || !(write as Edit | undefined)?.isFirstAssignment) continue;
    if (isFirst && (isBeingDefined || opensStaticBlock(klass, accessor.name))) takenForFields.add(write!);
    if (takenForFields.has(write!))
      setWrite(klass, accessor, { ...write, replaces: false, isFirstAssignment: false } as Edit);
  }
}
