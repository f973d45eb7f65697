import { basename, extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DslUsageError } from '../errors.js';
import type { Section } from '../support/block.js';
import { SECTION } from '../support/keys.js';
import { isClass, isPlainObject } from '../support/objects.js';
import { checkKeys } from '../support/options.js';
import type { Callback, Members } from '../support/types.js';
import { describe } from '../support/wording.js';
import { DATA_EXTENSIONS, readData } from './data.js';
import { readDotenv } from './dotenv.js';
import { Drafts } from './drafts.js';
import { runModule } from './entries.js';
import { DslConfigError, takingFrom } from './error.js';
import { MODULE_EXTENSION } from './module.js';
import { type Definitions, Sections } from './sections.js';
import { readText } from './text.js';
import type { Config, ConfigDrafts, ConfigOptions, ConfigSections, ConfigValues } from './types.js';
import { upperSnake, Variables } from './variables.js';

function misuse(expected: string, value: unknown, fix: string): DslUsageError {
  return new DslUsageError('loadConfig', expected, describe(value), fix);
}

function definitionsOf(sections: unknown): Definitions {
  if (!isPlainObject(sections)) throw misuse('an object of sections', sections, 'Pass { name: definition }.');
  return new Map(
    Object.entries(sections).map(([name, given]): [string, Section | Callback] => {
      const definition = isClass(given) ? given : (given as Members | undefined)?.[SECTION];
      if (definition) return [name, definition as Section | Callback];
      throw misuse(
        `${name} to be a tree or a DSL, or a class`,
        given,
        'Pass a class, or what defineTree or defineDsl gives.',
      );
    }),
  );
}

function absolute(path: unknown): string {
  if (typeof path === 'string' && path && !path.startsWith('file:')) return resolve(path);
  try {
    return fileURLToPath(path as string | URL);
  } catch {
    throw misuse('a path or a file: URL', path, "Write ['config.yaml'], or [] for no file.");
  }
}

function checkOptions(options: unknown): void {
  checkKeys('loadConfig', options, {
    names: ['postprocess', 'env'],
    example: "{ env: 'APP' }",
    Refusal: DslUsageError,
  });
  const { postprocess, env } = options;
  if (postprocess !== undefined && typeof postprocess !== 'function') {
    throw misuse('postprocess to be a function', postprocess, 'Write postprocess: (values) => ….');
  }
  if (env !== undefined && !(typeof env === 'string' && upperSnake(env))) {
    throw misuse("env to be the variables' prefix", env, "Write env: 'APP'.");
  }
}

async function loadFile(path: string, sections: Sections, variables: Variables | undefined): Promise<void> {
  const extension = extname(path).toLowerCase();
  if (MODULE_EXTENSION.test(extname(path))) return runModule(sections, path);
  if (DATA_EXTENSIONS.includes(extension)) {
    const { $schema: _, ...data } = await readData(path, extension);
    return takingFrom(path, () => {
      for (const [name, values] of Object.entries(data)) {
        sections.assertKnown(name);
        sections.add(name, values ?? {});
      }
    });
  }
  if (!/^\.env\.|\.env$/i.test(basename(path))) {
    // A path that is missing or a folder is the likelier fault.
    await readText(path);
    const expected = `a module (.js, .mjs, .cjs or .ts), a data file (${DATA_EXTENSIONS.join(', ')}) or a .env file`;
    throw new DslConfigError(path, expected, 'another extension', 'Rename it after its format.');
  }
  if (!variables)
    throw new DslConfigError(path, 'a prefix for its variables', 'none', "Pass { env: 'APP' } to loadConfig.");
  variables.apply(await readDotenv(path, variables.prefix), path);
}

/** Takes the files in order and then the environment, and gives the names of the variables that matched nothing. */
async function loadAll(sections: Sections, paths: readonly string[], env: string | undefined): Promise<string[]> {
  const variables = env === undefined ? undefined : new Variables(`${upperSnake(env)}_`);
  for (const [name, value] of Object.entries(sections.drafted())) variables?.add(value, [name]);
  for (const path of paths) {
    await loadFile(path, sections, variables);
    sections.markOrigin(path);
  }
  variables?.apply(Object.entries(process.env));
  return [...(variables?.unused ?? [])].sort();
}

/**
 * Fills classes, DSLs and trees from files, in order, and then from the environment. A file that is a module is
 * code, and runs with full rights.
 *
 * @example
 * await loadConfig({ mailer: Mailer }, ['config.yaml', '.env'], { env: 'SHOP' });
 * Mailer.timeout(); // 5, from SHOP_MAILER_TIMEOUT=5
 */
export async function loadConfig<S extends ConfigSections>(
  sections: S,
  paths: string | { href: string } | readonly (string | { href: string })[],
  options: ConfigOptions<S> = {},
): Promise<Config<S>> {
  const definitions = definitionsOf(sections);
  // Resolved once, so that a refresh reads the same files after a change of directory.
  const files = Object.freeze([paths].flat().map(absolute));
  checkOptions(options);

  const loader = {};
  let latest = { turn: 0, values: {}, unusedEnv: [] as readonly string[] };
  let started = 0;
  const refresh = async (): Promise<void> => {
    const turn = ++started;
    const fresh = new Sections(definitions, new Drafts(loader));
    const unusedEnv = Object.freeze(await loadAll(fresh, files, options.env));
    const values = fresh.drafted();
    await options.postprocess?.(values as ConfigDrafts<S>);
    // A slow refresh must not replace the result of one that began after it.
    if (turn > latest.turn) fresh.commit(values, () => (latest = { turn, values, unusedEnv }));
  };
  await refresh();
  return {
    get values() {
      return latest.values as ConfigValues<S>;
    },
    get unusedEnv() {
      return latest.unusedEnv;
    },
    paths: files,
    refresh,
  };
}
