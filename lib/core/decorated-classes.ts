// A class decorator may return a function that inherits from the class and shares its prototype. Standard decorators
// then declare and write on that function, although each instance's `constructor` is still the original class.
import { isClass } from '../support/objects.js';
import { invalidateAll } from './cache/index.js';
import { ownerStateOf } from './state/index.js';
import { ensureRecord, viewsOf } from './store/index.js';

/** If the owner is such a function, makes instances read from it. */
export function registerIfReplacement(owner: object): void {
  const original: unknown = isClass(owner) && owner.prototype.constructor;
  if (original === owner || !isClass(original) || original.prototype !== (owner as typeof original).prototype) return;
  if (!Object.prototype.isPrototypeOf.call(original, owner)) return;
  const ownerState = ownerStateOf(original);
  // With several decorators, the last one returns the class that the program uses.
  if (!ownerState.replacedBy || Object.prototype.isPrototypeOf.call(ownerState.replacedBy, owner)) {
    ownerState.replacedBy = owner;
    invalidateAll();
  }
  // An instance that inherits a record uses the full lookup, and not the fast path through its constructor.
  for (const { nameRecord, declaration } of viewsOf(owner))
    if (declaration.instance) ensureRecord(original.prototype, nameRecord);
}
