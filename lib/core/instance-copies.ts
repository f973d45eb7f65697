// `instance: 'copy'`: each instance gets its own copy of the value that its class returns.
import { copyData } from '../support/copy.js';
import { isSameData } from '../support/equal.js';
import { markOf } from '../support/keys.js';
import { getOrCreate, isObject, isPromise, mapItems } from '../support/objects.js';
import { findResource } from './defaults/index.js';
import { copyFor, forThisScope, isShared, originalOf, originalsOn } from './rules/index.js';
import {
  type Original,
  type OwnRecord,
  pathOfView,
  runtime,
  settingStateOf,
  type ValueState,
  type View,
} from './state/index.js';
import { plainStaticOn } from './statics/index.js';

/**
 * Calling the instance's accessor sees the class's overrides. The lookup skips most of them, so it may find another
 * value.
 */
type ReadPath = 'member' | 'lookup';

declare module './state/model.js' {
  interface ValueState {
    /** What the class last returned on each path, with its data at that time. */
    classValues?: { [Path in ReadPath]?: { readonly value: unknown; readonly data: unknown } };
    /** The instance's version of the frozen collection that an override last returned. */
    copiedCollection?: { readonly source: unknown; readonly reset: OwnRecord['reset']; readonly copy: unknown };
  }
}

/** The class's snapshot of a value or an item, or `undefined` if the value is shared and not copied. */
function originalFor(klass: View, value: unknown): Original | undefined {
  if (!isObject(value) || isPromise(value) || (klass.declaration.once && findResource(klass) === value))
    return undefined;
  return (
    runtime.scopes?.originalOf(klass, value) ?? getOrCreate(originalsOn(klass), value, () => originalOf(klass, value))
  );
}

/** Snapshots what a class is about to return, so that later edits on the class do not reach its instances. */
export function snapshotForInstances(klass: View, values: readonly unknown[]): void {
  for (const value of values) originalFor(klass, value);
}

/** An instance's own copy of one value or item of its class. A scoped accessor has one for each request. */
export function copyOfItem(instance: View, value: unknown): unknown {
  const original = originalFor(instance.mirrored!, value);
  return original ? forThisScope(instance, copyFor(instance, original, instance.reset), original) : value;
}

export function hasGetterOrMethod({ chain, nameRecord, declaration }: View): boolean {
  return chain.some((link) => {
    const member = plainStaticOn(link, nameRecord)?.descriptor;
    return member?.get ?? (!declaration.property && typeof member?.value === 'function' && !markOf(member));
  });
}

/**
 * Reads the class's value. The returned states may hold the instance's earlier copy, and a new one goes in the first.
 */
function readWithStates(instance: View, readClass: () => unknown): [value: unknown, states: ValueState[]] {
  return (
    runtime.scopes?.readForInstance(instance, readClass) ?? [
      readClass(),
      [settingStateOf(instance.owner, instance.nameRecord)],
    ]
  );
}

/** Copies are keyed by identity, so a value that an override builds anew is replaced by the previous deep-equal one. */
function reusePrevious(instance: View, value: unknown, states: ValueState[], path: ReadPath): unknown {
  if (!isObject(value) || isShared(instance.declaration) || !hasGetterOrMethod(instance.mirrored!)) return value;
  const previous = states
    .flatMap(({ classValues = {} }) => Object.values(classValues))
    .find((each) => each.value === value || isSameData(each.data, value));
  const current = previous ?? { value, data: copyData(value, () => pathOfView(instance)) };
  (states[0]!.classValues ??= {})[path] = current;
  return current.value;
}

/** A plain static or an override may return anything for a collection, so only arrays and plain objects are mapped. */
function copyOfValue(instance: View, value: unknown): unknown {
  if (!instance.declaration.kind.singular) return copyOfItem(instance, value);
  return mapItems(value, (item) => copyOfItem(instance, item));
}

/** The instance's copy of what the lookup finds on its class. */
export function copyOfLookup(instance: View, readClass: () => unknown): unknown {
  if (!hasGetterOrMethod(instance.mirrored!)) return copyOfValue(instance, readClass());
  return copyOfValue(instance, reusePrevious(instance, ...readWithStates(instance, readClass), 'lookup'));
}

/** The value of an instance that has no write, where its class overrides the accessor. */
export function copyOfOverride(instance: View, readClass: () => unknown): unknown {
  const [source, states] = readWithStates(instance, readClass);
  const { reset, declaration } = instance;
  const last = states[0]!.copiedCollection;
  if (last && last.source === source && last.reset === reset) return last.copy;
  const copy = declaration.kind.merge(
    instance,
    copyOfValue(instance, reusePrevious(instance, source, states, 'member')),
  );
  if (declaration.kind.singular && Object.isFrozen(source)) states[0]!.copiedCollection = { source, reset, copy };
  return copy;
}
