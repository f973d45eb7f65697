// `check: true`. It runs once the classes hold their new values, and before those are made to last.
import { leavesOf } from '../../core/all-accessors.js';
import { defaultOf, untracked } from '../../core/defaults/index.js';
import { isUnset, trace } from '../../core/lookup.js';
import {
  blueprintOf,
  checkInherited,
  coerce,
  isScoped,
  isSecret,
  markUnchecked,
  withOptions,
} from '../../core/rules/index.js';
import { pathOfView, type Source, type View, type Write } from '../../core/state/index.js';
import { viewOf } from '../../core/store/index.js';
import type { DslValidationError } from '../../errors.js';
import { validationError } from '../../support/error-factories.js';
import { isObject } from '../../support/objects.js';
import { clip } from '../../support/wording.js';
import { assertMatchesDefault, strictDefaultOf } from '../convert/strict.js';
import { valuesIn, type Written } from '../convert/written-values.js';
import type { Problems } from '../problems.js';
import type { LoadedWrite } from './loaded-writes.js';

export interface Checking {
  readonly problems: Problems;
  readonly isStrict: boolean;
  readonly variableOf: (name: string) => string | undefined;
  /** The file to name for a value that is in none, and has no variable. */
  readonly file: string | undefined;
  /** Collects the loaded writes that `validate` rejects. */
  readonly rejected: (Write | undefined)[];
  /** While an item's members are checked, the setting that holds the item. */
  readonly setting?: string;
}

function isMissing(view: View): boolean {
  return (
    !!view.declaration.required &&
    (isUnset(view) || (!view.sources.length && !!view.plainStatic && view.plainStatic.result() === undefined))
  );
}

function missing(name: string, variable: string | undefined): DslValidationError {
  return validationError(
    name,
    'a required value',
    'none',
    `Set ${variable ? `${variable}, or ` : ''}${name} in a file.`,
  );
}

/** Of a map's entries under one key, the last stands. */
function effectiveValuesIn({ declaration }: View, write: Write): Iterable<Written> {
  const values = valuesIn(write);
  return declaration.kind.name === 'map' ? new Map(Array.from(values, (each) => [each.key, each])).values() : values;
}

function loadedFrom(step: LoadedWrite): string | undefined {
  return step.origin ?? (step.loadedBy && 'postprocess');
}

function validateLoaded(view: View, { link, write }: Source, name: string, { problems, rejected }: Checking): void {
  const isOwn = link === view.chain[0];
  if (isOwn && !view.declaration.validate) return;
  const validated = withOptions(view, { writer: undefined, type: undefined });
  const [label, secret] = [pathOfView(view), isSecret(view)];
  for (const { step, value } of effectiveValuesIn(view, write)) {
    const path = loadedFrom(step);
    if (!path) continue;
    const hasPassed = problems.attempt({ path, name, label, isSecret: secret }, () => {
      if (isOwn) return void coerce(validated, value, () => name);
      markUnchecked(view, value, link.declaration!);
      checkInherited(view, [value]);
    });
    if (!hasPassed && rejected.at(-1) !== write) rejected.push(write);
  }
}

/** A data file's values were held to their defaults as they were read. A module's have come straight through. */
function checkAgainstDefault(
  view: View,
  name: string,
  pathOf: (step: Write) => string | undefined,
  checking: Checking,
): void {
  const [source] = view.sources;
  const fallback = checking.isStrict && source?.link === view.chain[0] ? strictDefaultOf(view) : undefined;
  if (fallback === undefined || view.declaration.kind.name === 'list') return;
  for (const { step, value, key } of effectiveValuesIn(view, source!.write)) {
    const [path, whole] = [pathOf(step), key === undefined ? value : { [key]: value }];
    if (path)
      checking.problems.attempt({ path, name, setting: checking.setting }, () =>
        assertMatchesDefault(whole, fallback, name),
      );
  }
}

/** Visits the traced view of each setting that a load could fill, those in groups too, with its full name. */
function forEachSetting(owner: object, above: string, visit: (view: View, name: string) => void): void {
  for (const [view, steps] of leavesOf(owner, [above]))
    if (!isScoped(view)) visit(trace(view), steps.map(String).join('.'));
}

/** An item has been through its checks as it was built, but nothing has asked for its required members. */
function checkItem(item: object, above: string, path: string, checking: Checking): void {
  forEachSetting(item, above, (view, name) => {
    if (isMissing(view))
      return checking.problems.add({ path, name, setting: checking.setting }, missing(name, undefined));
    checkAgainstDefault(view, name, () => path, checking);
    checkItemsOf(view, name, () => path, checking);
  });
}

function checkItemsOf(view: View, name: string, pathOf: (step: Write) => string | undefined, checking: Checking): void {
  const { type, kind } = view.declaration;
  for (const { write } of blueprintOf(type) ? view.sources : []) {
    [...effectiveValuesIn(view, write)].forEach(({ step, value, key }, index) => {
      const position = key === undefined ? index : isSecret(view) ? '…' : JSON.stringify(clip(key));
      const path = pathOf(step);
      if (path && isObject(value)) checkItem(value, kind.singular ? `${name}[${position}]` : name, path, checking);
    });
  }
}

function checkOne(view: View, name: string, checking: Checking): void {
  const { problems, variableOf, file } = checking;
  // A scope may hide a loaded value, which everyone else will read. The callbacks still run in that scope.
  const unscoped = view.depth ? untracked(() => trace(viewOf(view.owner, view.nameRecord))) : view;
  for (const source of unscoped.sources) validateLoaded(unscoped, source, name, checking);
  checkAgainstDefault(unscoped, name, loadedFrom, checking);
  checkItemsOf(unscoped, name, loadedFrom, { ...checking, setting: name });
  // A setting whose value was refused is not missing as well.
  if (problems.has(name)) return;
  const variable = variableOf(name);
  problems.attempt({ path: variable ?? file ?? name, name, label: pathOfView(view), isSecret: isSecret(view) }, () => {
    if (view.base === 'default' && !view.declaration.default!.computed) defaultOf(view);
    if (isMissing(view)) throw missing(name, variable);
  });
}

export function check(owner: object, above: string, checking: Checking): void {
  forEachSetting(owner, above, (view, name) => checkOne(view, name, checking));
}
