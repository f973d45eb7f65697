// `instance: 'copy'`. An instance takes its copies as a layer does, but of the very values that its class gives.
import { copyData } from '../support/copy.js';
import { isSameData } from '../support/equal.js';
import { markOf } from '../support/keys.js';
import { isObject, isPromise, mapItems, obtain } from '../support/objects.js';
import { madeBy } from './defaults/index.js';
import { copyFor, isShared, originalOf, originalsOn } from './rules/index.js';
import { memoOf, type Original, pathOfView, runtime, type View } from './state/index.js';
import { plainOn } from './statics/index.js';

/** An instance's member asks its class by name, and so sees overrides. The rules do not, and may give another value. */
type Asker = 'member' | 'rules';

/** A value that a getter or a method of the class has built. */
interface Built {
  readonly value: unknown;
  readonly data: unknown;
  readonly asker: Asker;
}

declare module './state/model.js' {
  interface Memo {
    built?: Built[];
  }
}

/** Scopes come and go, and the value from around them comes back. So many values are remembered for that. */
const MAX_BUILT = 8;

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

export function hasGetterOrMethod({ chain, accessor, declaration }: View): boolean {
  return chain.some((link) => {
    const member = plainOn(link, accessor)?.descriptor;
    return member?.get ?? (!declaration.property && typeof member?.value === 'function' && !markOf(member));
  });
}

/** Copies hang off the object that they came from. So one that is built anew gives way to the last with its data. */
function lastWithSameData(instance: View, value: unknown, asker: Asker): unknown {
  if (!isObject(value) || isShared(instance.declaration) || !hasGetterOrMethod(instance.mirrored!)) return value;
  const memo = memoOf(instance.owner, instance.accessor);
  const earlier = memo.built ?? [];
  const found = earlier.find((each) => each.value === value || isSameData(each.data, value));
  const built = { ...(found ?? { value, data: copyData(value, () => pathOfView(instance)) }), asker };
  const mayComeBack = (each: Built): boolean =>
    each.asker !== asker || (each.value !== built.value && !!runtime.scopes?.areOpen());
  memo.built = [built, ...earlier.filter(mayComeBack)].slice(0, MAX_BUILT);
  return built.value;
}

/** The same for all that its class gives. A plain static or an override may give anything for a collection. */
export function copyOfValue(instance: View, given: unknown, asker: Asker): unknown {
  const value = lastWithSameData(instance, given, asker);
  if (!instance.declaration.kind.singular) return copyOfItem(instance, value);
  return mapItems(value, (item) => copyOfItem(instance, item));
}
