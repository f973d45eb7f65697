// The `check` option. It runs inside the load's transaction, when the classes already have their new values.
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
import { valuesIn, type Written } from '../../kinds/written-values.js';
import { validationError } from '../../support/error-factories.js';
import { isObject } from '../../support/objects.js';
import { clip } from '../../support/wording.js';
import { assertMatchesDefault, strictDefaultOf } from '../convert/strict.js';
import type { Problems } from '../problems.js';
import type { LoadedWrite } from './loaded-writes.js';

export interface Checking {
  readonly problems: Problems;
  readonly isStrict: boolean;
  readonly variableOf: (name: string) => string | undefined;
  /** The file that an error names for a value that is in no file and has no variable. */
  readonly file: string | undefined;
  /** Collects the loaded writes that `validate` rejects. */
  readonly rejected: (Write | undefined)[];
  /** While the members of a collection's item are checked, the name of the collection. */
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

/** The values of a write that are in effect. For a repeated map key, that is the last entry. */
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

/** Applies `'strict'` to a module's values. A data file's values were already checked as they were converted. */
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

/** Visits each setting that a load could fill, including those in groups, with its traced view and its full name. */
function forEachSetting(owner: object, above: string, visit: (view: View, name: string) => void): void {
  for (const [view, steps] of leavesOf(owner, [above]))
    if (!isScoped(view)) visit(trace(view), steps.map(String).join('.'));
}

/** Checks a DSL item's required members. Its other checks ran when the item was built. */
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
      if (path && isObject(value)) checkItem(value, kind.isCollection ? `${name}[${position}]` : name, path, checking);
    });
  }
}

function checkOne(view: View, name: string, checking: Checking): void {
  const { problems, variableOf, file } = checking;
  // A scope may hide a loaded value that everyone else will read, so look up the unscoped value. Its callbacks still
  // run in the scope.
  const unscoped = view.scopeId ? untracked(() => trace(viewOf(view.owner, view.nameRecord))) : view;
  for (const source of unscoped.sources) validateLoaded(unscoped, source, name, checking);
  checkAgainstDefault(unscoped, name, loadedFrom, checking);
  checkItemsOf(unscoped, name, loadedFrom, { ...checking, setting: name });
  // A setting whose value was rejected is not also reported as missing.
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
