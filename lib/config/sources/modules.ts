import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { types } from 'node:util';
import { sharedState } from '../../support/shared-state.js';
import type { Callback } from '../../support/types.js';
import { describeType } from '../../support/wording.js';
import { codeOf, configError, DslConfigError, errorText, syntaxError, thrownBy } from '../error.js';
import type { LoadMode, Steps } from '../steps.js';
import { readSource } from './files.js';
import { freshRequire, loadNatively, loadTypeScript, needsCompiler } from './imports.js';

export const MODULE_EXTENSION = /^\.[cm]?[jt]s$/;

/** The source that each exported function was loaded from. */
const sources = sharedState('module sources', new WeakMap<object, string>());
/** The source of each ES module that `require` has loaded, and will never load again. */
const required = sharedState('required modules', new Map<string, string>());

export function needsLoadConfig(path: string, got: string, cause?: unknown): DslConfigError {
  return configError(path, 'a module that loadConfigSync can load', got, 'Use await loadConfig(…).', cause);
}

function loadNow(path: string, real: string, source: string): unknown {
  if ((required.get(real) ?? source) !== source)
    throw needsLoadConfig(path, 'an ES module that has changed since it was loaded');
  const require = freshRequire(real);
  try {
    const exported: unknown = require(real);
    if (types.isModuleNamespaceObject(exported)) required.set(real, source);
    return exported;
  } catch (error) {
    const isUncompiled = real.endsWith('ts') && !(extname(real) in require.extensions) && needsCompiler(error, real);
    if (!isUncompiled && !/ERR_REQUIRE_(ASYNC|ESM)|UNSUPPORTED|UNKNOWN_FILE/.test(codeOf(error))) throw error;
    throw needsLoadConfig(
      path,
      real.endsWith('ts') ? 'TypeScript that require cannot load' : 'one that must be awaited',
      error,
    );
  }
}

/** Finds the line number in an error report, after the file's path or after its import URL. */
function lineIn(report: string, real: string): number | undefined {
  const after = report.split(`${real}:`)[1] ?? report.split(`${pathToFileURL(real).href}?`)[1]?.split(':')[1];
  return Number.parseInt(after ?? '') || undefined;
}

/** Whether `execPath` is Node. In a single executable or Electron it is the app, which must not start again. */
function isPlainNode(): boolean {
  const isNamedSo = /^node(js)?(\.exe)?$/i.test(basename(process.execPath));
  return isNamedSo && !process.getBuiltinModule?.('node:sea')?.isSea();
}

/** Runs `node --check`, the only way to get the line of an ES module's syntax error. */
function checkedLineOf(real: string): number | undefined {
  if (!isPlainNode()) return undefined;
  const options = { timeout: 10_000, env: { ...process.env, NODE_OPTIONS: '' } };
  return lineIn(String(spawnSync(process.execPath, ['--check', real], options).stderr), real);
}

function loadFailure(path: string, real: string, error: unknown): DslConfigError {
  if (error instanceof DslConfigError && error.path === path) return error;
  const words = errorText(error);
  if (!/^SyntaxError|ParseError/.test(words)) return thrownBy(path, 'a module that loads', error);
  const stack = String((error as Error).stack);
  const line = lineIn(`${words}\n${stack}`, real) ?? (real.endsWith('js') ? checkedLineOf(real) : undefined);
  // The unexpected token is removed, as it may be an unquoted secret.
  return syntaxError(
    path,
    line,
    words.replace(/(Unexpected (?:identifier|token)) '.*/s, '$1').replace(/\s*\n\s*/g, ' '),
  );
}

/** Loads a config module, bypassing the module cache, and returns its exported function. */
export function* loadModule(path: string, { canWait }: LoadMode): Steps<Callback> {
  const source = readSource(path);
  const real = realpathSync(path);
  let exported: unknown;
  try {
    if (!canWait) exported = loadNow(path, real, source);
    else exported = yield path.endsWith('ts') ? loadTypeScript(path, real, source) : loadNatively(real);
  } catch (error) {
    throw loadFailure(path, real, error);
  }
  // An ES module that was compiled to CommonJS has its default export one level further down.
  const defaultOf = (value: unknown): unknown =>
    typeof value === 'object' && value && 'default' in value ? value.default : value;
  const main = defaultOf(defaultOf(exported));
  if (typeof main !== 'function') {
    const fix = 'Write export default ({ section }) => { … }.';
    throw configError(path, 'a function as the default export', describeType(main), fix);
  }
  const loaded = `${real}\n${source}`;
  const earlier = sources.get(main);
  // Only Jest is checked, since a file that re-exports an imported function rightly exports the same one after an edit.
  if (earlier !== loaded && earlier?.startsWith(`${real}\n`) && process.env.JEST_WORKER_ID) {
    const got = "the module from before the edit, which Jest's module registry has kept";
    throw configError(path, 'the edited file', got, 'Call jest.resetModules() before refresh().');
  }
  sources.set(main, loaded);
  return main as Callback;
}
