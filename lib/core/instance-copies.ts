// `instance: 'copy'`: each instance gets its own copy of the value that its class returns.
import { copyData } from '../support/copy.js';
import { isSameData } from '../support/equal.js';
import { getOrCreate, isObject, isPromise, mapItems } from '../support/objects.js';
import type { AnyRecord, Callback } from '../support/types.js';
import { findResource } from './defaults/index.js';
import { copyFor, isCopied, isShared, snapshotsOn, withSnapshot } from './rules/index.js';
import { pathOfView, runtime, settingStateOf } from './state/index.js';
import type { ClassRead, Declaration, NameRecord, ValueWithSnapshot, View } from './state/index.js';
import { hasGetterOrMethod } from './statics/index.js';

/** A call of the accessor sees the class's overrides. The lookup skips most, so it may find another value. */
type ReadPath = 'member' | 'lookup';

/** The class's snapshot of a value or an item, or `undefined` if the value is shared and not copied. */
function snapshotFor(klass: View, value: unknown): ValueWithSnapshot | undefined {
  if (!isObject(value) || isPromise(value) || (klass.declaration.once && findResource(klass) === value))
    return undefined;
  const snapshots = runtime.scopes?.snapshotsWith(klass, value) ?? snapshotsOn(klass);
  return getOrCreate(snapshots, value, () => withSnapshot(klass, value));
}

/** Snapshots what a class is about to return, so that later edits on the class do not reach its instances. */
export function snapshotForInstances(klass: View, values: readonly unknown[]): void {
  for (const value of values) snapshotFor(klass, value);
}

/** An instance's own copy of one value or item, which has just been read from its class. */
function copyOfItem(instance: View, value: unknown): unknown {
  const original = snapshotFor(instance.classView!, value);
  if (!original || !isCopied(instance, original)) return value;
  return copyFor(instance, original, instance.reset, runtime.scopes?.holdersOfCopy(instance));
}

function readOverride(instance: View, readClass: () => unknown): ClassRead {
  const inScopes = runtime.scopes?.readForInstance(instance, readClass);
  if (inScopes) return inScopes;
  const states = [settingStateOf(instance.owner, instance.nameRecord)];
  return { value: readClass(), lookIn: states, rememberIn: states };
}

/**
 * Copies are keyed by identity, so a value that an override builds anew is replaced by the previous deep-equal one.
 * Each scope remembers its own, since an override may also depend on an async context that is not ours.
 */
function reusePrevious(instance: View, { value, lookIn, rememberIn }: ClassRead, path: ReadPath): unknown {
  if (!isObject(value) || isShared(instance.declaration)) return value;
  const previous = lookIn
    .flatMap(({ classValues = {} }) => Object.values(classValues))
    .find((each) => each.value === value || isSameData(each.data, value));
  const current = previous ?? { value, data: copyData(value, () => pathOfView(instance)) };
  rememberIn.forEach((state, index) => ((state.classValues ??= {})[index ? `inner ${path}` : path] = current));
  return current.value;
}

/** A plain static or an override may return anything for a collection, so only arrays and plain objects are mapped. */
function copyOfValue(instance: View, value: unknown): unknown {
  if (!instance.declaration.kind.isCollection) return copyOfItem(instance, value);
  return mapItems(value, (item) => copyOfItem(instance, item));
}

/** Reads a class's accessor as user code does, so that overrides and stubs apply. */
export function callAccessor(klass: object, { name }: NameRecord, { property, member }: Declaration): unknown {
  const found = (klass as AnyRecord)[name];
  if (property) return found;
  // Every class has its own `name` and `length`, which hide inherited accessors of those names.
  return ((typeof found === 'function' ? found : member) as Callback).call(klass);
}

/** The instance's copy of one entry that has just been read from its class's map. */
export function copyOfEntry(instance: View, value: unknown): unknown {
  if (isObject(value)) runtime.scopes?.dependOnCall(instance, false);
  return copyOfItem(instance, value);
}

/** The instance's copy of what the lookup finds on its class. */
export function copyOfLookup(instance: View, readClass: () => unknown): unknown {
  if (!hasGetterOrMethod(instance.classView!)) return copyOfValue(instance, readClass());
  const value = reusePrevious(instance, readOverride(instance, readClass), 'lookup');
  // The lookup has run any getter, but it skips a method. So does the call, on an instance with writes of its own.
  if (!instance.declaration.property && !instance.sources.length) runtime.scopes?.dependOnCall(instance, true);
  return copyOfValue(instance, value);
}

/** Whether an object always has the same items. A frozen object's getters may still return new ones. */
function isConstant(source: unknown): boolean {
  return (
    isObject(source) &&
    Object.isFrozen(source) &&
    Object.values(Object.getOwnPropertyDescriptors(source)).every((member) => 'value' in member)
  );
}

/** The value of an instance that has no write, where its class overrides the accessor. */
export function copyOfOverride(instance: View, readClass: () => unknown): unknown {
  const read = readOverride(instance, readClass);
  const [source, state] = [read.value, read.rememberIn.at(-1)!];
  const { reset, declaration } = instance;
  const last = state.copiedCollection;
  if (last && last.source === source && last.reset === reset) return last.copy;
  const value = hasGetterOrMethod(instance.classView!) ? reusePrevious(instance, read, 'member') : source;
  const copy = declaration.kind.merge(instance, copyOfValue(instance, value));
  if (declaration.kind.isCollection && isConstant(source)) state.copiedCollection = { source, reset, copy };
  return copy;
}
