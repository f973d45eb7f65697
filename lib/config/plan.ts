import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DslUsageError } from '../errors.js';
import type { Section } from '../support/block.js';
import { SECTION } from '../support/keys.js';
import { isClass, isPlainObject } from '../support/objects.js';
import { checkKeys } from '../support/options.js';
import { usageError } from '../support/raise.js';
import type { Callback, Members } from '../support/types.js';
import { describe } from '../support/wording.js';
import type { Definitions } from './apply/sections.js';
import { upperSnake } from './convert/variable-names.js';

interface File {
  /** Absolute, so that a refresh reads the same file after a change of directory. */
  readonly path: string;
  readonly optional: boolean;
}

/** What a load has been asked to do. */
export interface Plan {
  readonly definitions: Definitions;
  readonly files: readonly File[];
  /** It ends in `_`. */
  readonly prefix: string | undefined;
  readonly postprocess: Callback | undefined;
  readonly check: boolean;
}

function misuse(caller: string, expected: string, value: unknown, fix: string): DslUsageError {
  return usageError(caller, expected, describe(value), fix);
}

function definitionsOf(caller: string, sections: unknown): Definitions {
  if (!isPlainObject(sections)) throw misuse(caller, 'an object of sections', sections, 'Pass { name: definition }.');
  return new Map(
    Object.entries(sections).map(([name, given]): [string, Section | Callback] => {
      const definition = isClass(given) ? given : (given as Members | undefined)?.[SECTION];
      if (definition) return [name, definition as Section | Callback];
      throw misuse(
        caller,
        `${name} to be a tree or a DSL, or a class`,
        given,
        'Pass a class, or what defineTree or defineDsl gives.',
      );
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

function fileOf(caller: string, given: unknown): File {
  if (!isPlainObject(given) || 'href' in given) return { path: absolute(caller, given), optional: false };
  checkKeys(caller, given, {
    names: ['path', 'optional'],
    example: '{ path, optional: true }',
    refuse: usageError,
  });
  const { path, optional = false } = given;
  if (typeof optional !== 'boolean')
    throw misuse(caller, 'optional to be a boolean', optional, 'Write optional: true.');
  return { path: absolute(caller, path), optional };
}

export function planOf(caller: string, sections: unknown, paths: unknown, options: unknown): Plan {
  const definitions = definitionsOf(caller, sections);
  const files = [paths].flat().map((given) => fileOf(caller, given));
  checkKeys(caller, options, {
    names: ['postprocess', 'env', 'check'],
    example: "{ env: 'APP' }",
    refuse: usageError,
  });
  const { postprocess, env, check = false } = options;
  if (postprocess !== undefined && typeof postprocess !== 'function') {
    throw misuse(caller, 'postprocess to be a function', postprocess, 'Write postprocess: (values) => ….');
  }
  if (env !== undefined && !(typeof env === 'string' && upperSnake(env))) {
    throw misuse(caller, "env to be the variables' prefix", env, "Write env: 'APP'.");
  }
  if (typeof check !== 'boolean') throw misuse(caller, 'check to be a boolean', check, 'Write check: true.');
  const prefix = env === undefined ? undefined : `${upperSnake(env)}_`;
  return { definitions, files, prefix, postprocess: postprocess?.bind(options) as Callback | undefined, check };
}
