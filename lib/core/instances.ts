// `instance: 'copy'`. An instance takes its copies as a layer does, but of the very values that its class gives.
import { isObject, isPlainObject, isPromise, mapValues, obtain } from '../support/objects.js';
import { copyFor, originalOf, originalsOn } from './copies.js';
import { madeBy } from './defaults/index.js';
import type { Original, View } from './model.js';

/** The class's note of a value or an item, unless that is shared as it is. */
function originalFor(klass: View, value: unknown): Original | undefined {
  if (!isObject(value) || isPromise(value) || (klass.declaration.once && madeBy(klass) === value)) return undefined;
  return obtain(originalsOn(klass), value, () => originalOf(klass, value));
}

/** Notes what a class is about to give, so that its instances get none of the edits that are then made to it. */
export function noteForInstances(klass: View, values: readonly unknown[]): void {
  for (const value of values) originalFor(klass, value);
}

/** An instance's own copy of one value or item of its class. */
export function copyOfItem(instance: View, value: unknown): unknown {
  const original = originalFor(instance.mirrored!, value);
  return original ? copyFor(instance, original, instance.reset) : value;
}

/** The same for all that its class gives. A plain static or an override may give anything for a collection. */
export function copyOfValue(instance: View, value: unknown): unknown {
  if (!instance.declaration.kind.singular) return copyOfItem(instance, value);
  if (Array.isArray(value)) return value.map((item) => copyOfItem(instance, item));
  return isPlainObject(value) ? mapValues(value, (item) => copyOfItem(instance, item)) : value;
}
