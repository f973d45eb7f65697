// Operations on all accessors of one target.
import { usageError } from '../support/error-factories.js';
import { enumerableKeys, isObject, isPlainObject, mapValues } from '../support/objects.js';
import type { AnyRecord, Name } from '../support/types.js';
import { describe, describeType, suggest } from '../support/wording.js';
import { writeDeferringValidation, writeTogether } from './joint-writes.js';
import { currentValue } from './read.js';
import { blueprintOf } from './rules/index.js';
import { type Batch, findOwnerState, labelOf, pathOf, type View } from './state/index.js';
import { takeOverAll } from './statics/index.js';
import { viewByName, viewsOf } from './store/index.js';
import { assertOwnVersion } from './versions/index.js';
import { viewToWrite } from './write.js';

/** Checks the target of a management call, and takes over its plain statics so that the call agrees with `Klass.x`. */
export function enterTarget(target: unknown, caller: string): asserts target is object {
  if (typeof target === 'function') takeOverAll(target, 'takenOverForCall');
  if (isObject(target)) return;
  throw usageError(caller, 'a class or an object', describe(target), `Write ${caller}(Klass, …).`);
}

export function viewNamed(owner: object, name: Name): View {
  const view = viewByName(owner, name);
  if (view) return view;
  assertOwnVersion(owner, name);
  const known = viewsOf(owner).map(({ nameRecord }) => nameRecord.name);
  throw usageError(pathOf(owner, name), 'an accessor', 'an unknown name', suggest(name, known));
}

/** Returns the view's group, if the accessor is a nested group. */
export function groupIn(view: View): object | undefined {
  return view.declaration.kind.name === 'nested' ? (currentValue(view) as object) : undefined;
}

/** Yields an owner's accessors, with groups expanded to their members, and the path of names to each. */
export function* leavesOf(owner: object, above: readonly Name[] = []): Generator<[View, Name[]]> {
  for (const view of viewsOf(owner)) {
    const [group, steps] = [groupIn(view), [...above, view.nameRecord.name]];
    if (group) yield* leavesOf(group, steps);
    else yield [view, steps];
  }
}

/** Converts the groups in an accessor's value to plain data, whether they are the value itself or its items. */
function plainValue({ declaration }: View, value: unknown): unknown {
  if (!blueprintOf(declaration.type) || !isObject(value)) return value;
  // A subclass may redeclare the type, and inherit items that are not groups.
  const each = (item: unknown): unknown => (isObject(item) && findOwnerState(item) ? valuesOf(item) : item);
  if (Array.isArray(value)) return value.map(each);
  if (declaration.kind.name !== 'map') return each(value);
  return mapValues(value, each);
}

export function valuesOf(owner: object): AnyRecord {
  return Object.fromEntries(viewsOf(owner).map((view) => [view.nameRecord.name, plainValue(view, currentValue(view))]));
}

export function assign(owner: object, values: unknown, batch: Batch): void {
  if (!isPlainObject(values)) {
    throw usageError(labelOf(owner), 'a plain object of values', describeType(values), 'Pass { name: value }.');
  }
  // Every name is checked before any writer runs.
  const views = enumerableKeys(values).map((name) => viewNamed(owner, name));
  writeTogether(batch, views, ({ nameRecord }) => {
    const value = values[nameRecord.name];
    if (value !== undefined) writeDeferringValidation(viewToWrite(owner, nameRecord, batch), value, batch);
  });
}
