import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DslUsageError } from '../errors.js';
import type { Section } from '../support/block.js';
import { SECTION } from '../support/keys.js';
import { isPlainObject } from '../support/objects.js';
import { checkKeys } from '../support/options.js';
import { describe } from '../support/wording.js';
import { runFiles } from './run.js';
import type { Config, ConfigOptions, ConfigSections, ConfigValues } from './types.js';

function misuse(expected: string, value: unknown, fix: string): DslUsageError {
  return new DslUsageError('loadConfig', expected, describe(value), fix);
}

function sectionsOf(sections: unknown): Map<string, Section> {
  if (!isPlainObject(sections)) throw misuse('an object of sections', sections, 'Pass { name: definition }.');
  return new Map(
    Object.entries(sections).map(([name, definition]) => {
      const section = (definition as { [SECTION]?: Section } | undefined)?.[SECTION];
      if (section) return [name, section];
      throw misuse(`${name} to be a tree or a DSL`, definition, 'Make it with defineTree or defineDsl.');
    }),
  );
}

function absolute(path: unknown): string {
  if (typeof path === 'string' && path && !path.startsWith('file:')) return resolve(path);
  try {
    return fileURLToPath(path as string | URL);
  } catch {
    throw misuse('a path or a file: URL', path, 'Name a local file.');
  }
}

function checkOptions(options: unknown): void {
  checkKeys('loadConfig', options, { names: ['postprocess'], example: '{ postprocess }', Refusal: DslUsageError });
  const { postprocess } = options;
  if (postprocess !== undefined && typeof postprocess !== 'function') {
    throw misuse('postprocess to be a function', postprocess, 'Write postprocess: (values) => ….');
  }
}

/**
 * Runs config modules in order, later ones adding to earlier ones. They are code, and run with full rights.
 *
 * @example
 * const config = await loadConfig({ fleet: Fleet }, ['config/shared.js', 'config/production.js']);
 * config.values.fleet;
 */
export async function loadConfig<S extends ConfigSections>(
  sections: S,
  paths: string | { href: string } | readonly (string | { href: string })[],
  options: ConfigOptions<S> = {},
): Promise<Config<S>> {
  const known = sectionsOf(sections);
  // Resolved once, so that a refresh reads the same files after a change of directory.
  const files = Object.freeze([paths].flat().map(absolute));
  checkOptions(options);

  let values!: ConfigValues<S>;
  let started = 0;
  let applied = 0;
  const refresh = async (): Promise<void> => {
    const turn = ++started;
    const fresh = (await runFiles(known, files)) as ConfigValues<S>;
    await options.postprocess?.(fresh);
    // A slow refresh must not replace the result of one that began after it.
    if (turn > applied) [values, applied] = [fresh, turn];
  };
  await refresh();
  return {
    get values() {
      return values;
    },
    paths: files,
    refresh,
  };
}
