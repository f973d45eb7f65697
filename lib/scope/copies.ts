// Each unit of work gets its own copy of a scoped accessor's unscoped plain data.
import { defaultWithSnapshot, freshCopy, isCopied, isDeclaredScoped, isShared } from '../core/rules/index.js';
import { snapshotsOn } from '../core/rules/index.js';
import { pathOfView, settingStateOf, type ValueWithSnapshot, type View } from '../core/state/index.js';
import { getOrCreate, isObject, isPromise, sameItems } from '../support/objects.js';
import { openScopes, stateIn, unitOfWork } from './context.js';

function hasPlainData(original: ValueWithSnapshot, view: View): boolean {
  if (!original.isCollection) return isCopied(view, original);
  return !sameItems(Object.values(original.value as object), Object.values(original.snapshot as object));
}

export function ownCopy(view: View, value: unknown, memoized?: ValueWithSnapshot): unknown {
  if (!isObject(value) || !isDeclaredScoped(view) || isPromise(value) || isShared(view.declaration)) return value;
  // A plain static's snapshot is permanent. A default's result has one in the scope that it was computed for.
  const original =
    memoized ??
    getOrCreate(snapshotsOn(view, view.plainStatic ? 0 : view.scopeId), value, () =>
      defaultWithSnapshot(view.declaration, value, () => pathOfView(view)),
    );
  const unit = unitOfWork(openScopes());
  // A plain static's collection is not frozen, so copy it even if none of its items is mutable.
  if (!unit || !(hasPlainData(original, view) || (view.plainStatic && original.isCollection))) return value;
  view.scopeId = Math.max(view.scopeId, unit.id);
  const state = stateIn(unit, settingStateOf(view.owner, view.nameRecord));
  return getOrCreate((state.copies ??= new WeakMap()), value, () => freshCopy(view, original));
}
