import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DslUsageError } from '../errors.js';
import type { Section } from '../support/block.js';
import { usageError } from '../support/error-factories.js';
import { SECTION } from '../support/keys.js';
import { isClass, isPlainObject } from '../support/objects.js';
import { checkKeys } from '../support/options.js';
import type { AnyRecord, Callback } from '../support/types.js';
import { clip, describe } from '../support/wording.js';
import type { Definitions } from './apply/sections.js';
import { upperSnake } from './convert/variable-names.js';
import type { File } from './sources/files.js';
import { DATA_EXTENSIONS, isDataFile } from './sources/formats.js';
import type { Check } from './types.js';

/** A load's arguments, checked and normalized. */
export interface Plan {
  readonly definitions: Definitions;
  readonly files: readonly File[];
  /** The variables' prefix, ending in `_`. */
  readonly prefix: string | undefined;
  readonly postprocess: Callback | undefined;
  readonly check: Check;
}

function misuse(caller: string, expected: string, value: unknown, fix: string): DslUsageError {
  return usageError(caller, expected, describe(value), fix);
}

function definitionsOf(caller: string, sections: unknown): Definitions {
  if (!isPlainObject(sections)) throw misuse(caller, 'an object of sections', sections, 'Pass { name: definition }.');
  return new Map(
    Object.entries(sections).map(([name, given]): [string, Section | Callback] => {
      const definition = isClass(given) ? given : (given as AnyRecord | undefined)?.[SECTION];
      if (definition) return [name, definition as Section | Callback];
      const fix = 'Pass a class, or what defineTree or defineDsl gives.';
      throw misuse(caller, `${name} to be a tree or a DSL, or a class`, given, fix);
    }),
  );
}

function absolute(caller: string, path: unknown): string {
  if (typeof path === 'string' && path && !path.startsWith('file:')) return resolve(path);
  try {
    return fileURLToPath(path as string | URL);
  } catch {
    throw misuse(caller, 'a path or a file: URL', path, "Write ['config.yaml'], or [] for no file.");
  }
}

function assertDataFile(caller: string, path: string, option: string, fix: string): void {
  if (!isDataFile(path))
    throw usageError(caller, `a data file (${DATA_EXTENSIONS.join(', ')}) for ${option}`, path, fix);
}

function sectionOf(caller: string, path: string, section: unknown, definitions: Definitions): string {
  const known = `The sections are ${[...definitions.keys()].map((name) => `"${name}"`).join(', ') || 'none'}.`;
  if (typeof section !== 'string' || !definitions.has(section)) {
    const got = typeof section === 'string' ? `"${clip(section)}"` : describe(section);
    throw usageError(caller, `a known section for ${path}`, got, known);
  }
  assertDataFile(caller, path, 'section', `Remove section, as a module or a variable names its own. ${known}`);
  return section;
}

function keysOf(caller: string, path: string, at: unknown): string[] {
  const keys: unknown[] = Array.isArray(at) ? Array.from(at) : [at];
  if (!keys.every((key) => typeof key === 'string')) {
    const wrong = keys.find((key) => typeof key !== 'string');
    const fix = "Write at: 'production', or at: ['tool', 'shop'].";
    throw misuse(caller, 'at to be a key or an array of keys, and each key to be a string', wrong, fix);
  }
  assertDataFile(caller, path, 'at', 'Remove at, or use a data file.');
  return keys;
}

function fileOf(caller: string, given: unknown, definitions: Definitions): File {
  if (!isPlainObject(given) || 'href' in given) return { path: absolute(caller, given), optional: false, at: [] };
  checkKeys(caller, given, {
    names: ['path', 'optional', 'section', 'at'],
    example: '{ path, optional: true }',
    createError: usageError,
  });
  const { optional = false, section } = given;
  if (typeof optional !== 'boolean')
    throw misuse(caller, 'optional to be a boolean', optional, 'Write optional: true.');
  const path = absolute(caller, given.path);
  const at = given.at === undefined ? [] : keysOf(caller, path, given.at);
  return {
    path,
    optional,
    at,
    section: section === undefined ? section : sectionOf(caller, path, section, definitions),
  };
}

export function planOf(caller: string, sections: unknown, paths: unknown, options: unknown): Plan {
  const definitions = definitionsOf(caller, sections);
  const files = [paths].flat().map((given) => fileOf(caller, given, definitions));
  checkKeys(caller, options, {
    names: ['postprocess', 'env', 'check'],
    example: "{ env: 'APP' }",
    createError: usageError,
  });
  const { postprocess, env, check = false } = options;
  if (postprocess !== undefined && typeof postprocess !== 'function') {
    throw misuse(caller, 'postprocess to be a function', postprocess, 'Write postprocess: (values) => ….');
  }
  if (env !== undefined && !(typeof env === 'string' && upperSnake(env))) {
    throw misuse(caller, "env to be the variables' prefix", env, "Write env: 'APP'.");
  }
  if (typeof check !== 'boolean' && check !== 'strict') {
    throw misuse(caller, "check to be a boolean or 'strict'", check, "Write check: true, or check: 'strict'.");
  }
  const prefix = env === undefined ? undefined : `${upperSnake(env)}_`;
  return { definitions, files, prefix, postprocess: postprocess?.bind(options) as Callback | undefined, check };
}
