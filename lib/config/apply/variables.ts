import { validationError } from '../../support/error-factories.js';
import { assertNoPlaceholder } from '../convert/strict.js';
import { type Setting, settingsByVariable } from '../convert/variable-names.js';
import { codeOf, type DslConfigError } from '../error.js';
import { readVerbatim } from '../sources/files.js';
import type { Applier } from './applier.js';
import { markOrigin } from './loaded-writes.js';

/** The `.env` file that variables come from. */
interface File {
  readonly path: string;
  readonly verbatim: ReadonlySet<string>;
}

type Values = ReadonlyMap<string, string | undefined>;

/** The address that Kubernetes and Docker links put in `NAME_PORT` for each service. */
const SERVICE_ADDRESS = /^(tcp|udp|sctp):\/\/([\d.]+|\[[\da-f:]+\]):\d+$/;

/** Reads a `NAME_FILE` secret. The error omits the path, since people often put the secret itself in that variable. */
function secretIn(path: string, { name }: Setting): string {
  try {
    return readVerbatim(path).replace(/\r?\n$/, '');
  } catch (error) {
    const code = codeOf((error as DslConfigError).cause);
    const got =
      code === 'ENOENT' ? 'no such file' : code.startsWith('E') ? code : 'one that is too large, or is no text';
    throw validationError(name, 'the path of a readable file', got, 'Name the file that holds the secret.');
  }
}

function assertNoServiceAddress({ view, name }: Setting, variable: string, text: string): void {
  if (!variable.endsWith('_PORT') || !SERVICE_ADDRESS.test(text)) return;
  const { env, type } = view.declaration;
  if (env && ([String, URL] as unknown[]).includes(type)) return;
  const got = 'the address that Kubernetes sets for a service of that name';
  const fix = 'Name another variable in its env option, or set enableServiceLinks: false.';
  throw validationError(name, 'a value of your own', got, fix);
}

/** Maps environment variables to accessors, and applies their values for one load. */
export class Variables {
  readonly unused = new Set<string>();
  readonly #settings: Map<string, Setting[]>;
  readonly #firstVariables = new Map<string, string>();

  /** `prefix` ends in `_`. */
  constructor(
    sections: Record<string, object>,
    readonly prefix: string | undefined,
    readonly applier: Applier,
  ) {
    this.#settings = settingsByVariable(sections, prefix);
    for (const { name, variables } of [...this.#settings.values()].flat())
      this.#firstVariables.set(name, variables[0]!.variable);
  }

  get isEmpty(): boolean {
    return !this.prefix && !this.#settings.size;
  }

  isOurs(variable: string): boolean {
    return this.#settings.has(variable) || (!!this.prefix && variable.toUpperCase().startsWith(this.prefix));
  }

  variableOf(setting: string): string | undefined {
    return this.#firstVariables.get(setting);
  }

  /** Applies the variables that match an accessor, and records the others that have the prefix as unused. */
  apply(values: Values, file?: File): void {
    for (const variable of values.keys()) {
      const settings = this.#settings.get(variable);
      if (!settings && this.isOurs(variable)) this.unused.add(variable);
      for (const setting of settings ?? []) this.#applyOne(setting, variable, values, file);
    }
  }

  #applyOne(setting: Setting, variable: string, values: Values, file: File | undefined): void {
    const { view, name, variables } = setting;
    const setOf = (each: Setting['variables'][number]): string[] =>
      [each.file, each.variable].filter((candidate): candidate is string => !!(candidate && values.get(candidate)));
    const winner = variables.find((each) => setOf(each).length);
    const [first, second] = winner ? setOf(winner) : [];
    if (first !== variable) return;
    this.applier.set(view, { path: file?.path ?? variable, name, variable: file && variable }, () => {
      if (second) throw validationError(name, 'one variable', `both ${second} and ${first}`, 'Unset one of them.');
      if (this.applier.isStrict && file && !file.verbatim.has(variable))
        assertNoPlaceholder(values.get(variable), name);
      const text = variable === winner!.file ? secretIn(values.get(variable)!, setting) : values.get(variable)!;
      assertNoServiceAddress(setting, variable, text);
      return text ? this.applier.converter.convert(view, text, name, { isVariable: true }) : undefined;
    });
    markOrigin(view, file?.path ?? variable);
  }
}
