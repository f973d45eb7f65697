// `check: true`. It runs once the classes hold their new values, and before those are made to last.
import { viewsOf } from '../../core/chain.js';
import { admit, checkInherited, isSecret, noteChecks } from '../../core/checks.js';
import { defaultOf } from '../../core/defaults/index.js';
import { isScoped } from '../../core/guards.js';
import { pathOfView } from '../../core/labels.js';
import { isUnset, trace } from '../../core/lookup.js';
import type { Source, View } from '../../core/model.js';
import { currentValue } from '../../core/read.js';
import { DslValidationError } from '../../errors.js';
import { withOptions } from '../convert/with-options.js';
import type { Problems } from '../problems.js';
import { valuesIn } from '../convert/written-values.js';
import type { LoadedWrite } from './loaded-writes.js';

export interface Checking {
  readonly problems: Problems;
  readonly variableOf: (name: string) => string | undefined;
  /** The file to name for a value that is in none, and has no variable. */
  readonly file: string | undefined;
}

function isMissing(view: View): boolean {
  return (
    !!view.declaration.required &&
    (isUnset(view) || (!view.sources.length && !!view.plain && view.plain.result() === undefined))
  );
}

function checkLoaded(view: View, { link, write }: Source, name: string, problems: Problems): void {
  const values = valuesIn(write);
  const validated = withOptions(view, { writer: undefined, type: undefined });
  // Of a map's entries under one key, the last stands.
  for (const { step, value } of new Map(values.map((each, index) => [each.key ?? index, each])).values()) {
    if (!step.origin && !(step as LoadedWrite).loadedBy) continue;
    problems.attempt(
      { path: step.origin ?? 'postprocess', name, label: pathOfView(view), isSecret: isSecret(view) },
      () => {
        if (link === view.chain[0]) return void admit(validated, value, () => name);
        noteChecks(view, value, link.declaration!);
        checkInherited(view, [value]);
      },
    );
  }
}

function checkOne(view: View, name: string, { problems, variableOf, file }: Checking): void {
  for (const source of view.sources) checkLoaded(view, source, name, problems);
  // A setting whose value was refused is not missing as well.
  if (problems.has(name)) return;
  const variable = variableOf(name);
  problems.attempt({ path: variable ?? file ?? name, name, label: pathOfView(view), isSecret: isSecret(view) }, () => {
    if (view.base === 'default' && !view.declaration.default!.computed) defaultOf(view);
    if (!isMissing(view)) return;
    const fix = `Set ${variable ? `${variable}, or ` : ''}${name} in a file.`;
    throw new DslValidationError(name, 'a required value', 'none', fix);
  });
}

export function check(owner: object, above: string, checking: Checking): void {
  for (const view of viewsOf(owner)) {
    const name = `${above}.${String(view.accessor.name)}`;
    if (view.declaration.kind.name === 'nested') check(currentValue(view) as object, name, checking);
    else if (!isScoped(view)) checkOne(trace(view), name, checking);
  }
}
