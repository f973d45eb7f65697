// Maps environment variable names to accessors.
import { leavesOf } from '../../core/all-accessors.js';
import { isSecret } from '../../core/rules/index.js';
import type { View } from '../../core/state/index.js';
import { usageError } from '../../support/error-factories.js';
import { getOrCreate } from '../../support/objects.js';

export interface Setting {
  readonly view: View;
  /** The full name, such as `db.poolSize`. */
  readonly name: string;
  /** The first variable that is set wins. For a secret, `file` is the matching `NAME_FILE` variable. */
  readonly variables: { readonly variable: string; file?: string }[];
}

const WORD_START = /(?<=\p{Ll}\d*)(?=\p{Lu})|(?<=\d)(?=\p{Lu}\p{Ll})/gu;
const AFTER_ACRONYM = /(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu;

function joined(name: string): string {
  return name
    .replace(WORD_START, '_')
    .replace(/[^\p{L}\d]+/gu, '_')
    .replace(/^_|_$/g, '')
    .toUpperCase();
}

/** Converts `maxAttempts` to `MAX_ATTEMPTS`, and `baseURLPath` to `BASE_URL_PATH`. */
export function upperSnake(name: string): string {
  return joined(name.replace(AFTER_ACRONYM, '_'));
}

/** Like `upperSnake`, but a version stays with its acronym: `useIPv6` becomes `USE_IPV6`, and not `USE_I_PV6`. */
function versionedSnake(name: string): string {
  return joined(name.replace(AFTER_ACRONYM, (_, at: number) => (/^.v\d/.test(name.slice(at)) ? '' : '_')));
}

/** Returns the settings of all sections by variable name. `prefix`, if any, ends in `_`. */
export function settingsByVariable(
  sections: Record<string, object>,
  prefix: string | undefined,
): Map<string, Setting[]> {
  const byVariable = new Map<string, Setting[]>();
  const list = (variable: string, setting: Setting): unknown =>
    getOrCreate(byVariable, variable, () => []).push(setting);
  const leaves = Object.entries(sections)
    .flatMap(([name, owner]) => [...leavesOf(owner, [name])])
    // A symbol cannot be part of a variable's name, so skip symbol-named settings and groups.
    .filter(([view, steps]) =>
      steps.slice(0, view.declaration.env ? -1 : undefined).every((step) => typeof step === 'string'),
    )
    .map(([view, steps]) => [view, steps.map(String)] as const);
  const settings = leaves.map(([view, steps]): Setting => {
    const { env } = view.declaration;
    const names = [env ?? (prefix ? prefix + steps.map(upperSnake).join('_') : [])].flat();
    const setting = { view, name: steps.join('.'), variables: names.map((variable) => ({ variable })) };
    for (const variable of new Set(names)) {
      const other = !env && byVariable.get(variable)?.find((each) => !each.view.declaration.env);
      if (other)
        throw usageError(
          variable,
          'one accessor',
          `both ${other.name} and ${setting.name}`,
          'Rename one of them, or give it the env option.',
        );
      list(variable, setting);
    }
    return setting;
  });

  // These alternative names are added only where no accessor already has them.
  settings.forEach((setting, index) => {
    const [view, steps] = leaves[index]!;
    const variable = prefix && !view.declaration.env && prefix + steps.map(versionedSnake).join('_');
    if (variable && !byVariable.has(variable)) {
      setting.variables.unshift({ variable });
      list(variable, setting);
    }
  });
  const taken = new Set(byVariable.keys());
  for (const setting of settings.filter(({ view }) => isSecret(view))) {
    for (const each of setting.variables.filter(({ variable }) => !taken.has(`${variable}_FILE`))) {
      list((each.file = `${each.variable}_FILE`), setting);
    }
  }
  return byVariable;
}
