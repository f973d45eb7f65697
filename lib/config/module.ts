import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { realpath } from 'node:fs/promises';
import nodeModule from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Callback } from '../support/types.js';
import { describeType } from '../support/wording.js';
import { codeOf, DslConfigError, peer, syntaxError, thrownBy, wordsOf } from './error.js';
import { readSource } from './text.js';

export const MODULE_EXTENSION = /^\.[cm]?[jt]s$/;

/** The source that each exported function was loaded from. */
const sources = new WeakMap<object, string>();

/** A `require` with nothing cached for this file. webpack would replace a `createRequire` that is imported by name. */
function freshRequire(real: string): NodeJS.Require {
  const require = Reflect.apply(nodeModule.createRequire, nodeModule, [real]);
  // A `.js` file may turn out to be CommonJS, which `import` takes from this cache whatever its URL.
  Reflect.deleteProperty(require.cache, real);
  return require;
}

async function loadNatively(real: string): Promise<unknown> {
  const require = freshRequire(real);
  if (extname(real) === '.cjs') return require(real);
  try {
    // Node never loads one URL twice.
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ `${pathToFileURL(real).href}?${randomUUID()}`);
  } catch (error) {
    // ts-node/register and its like teach only `require` to load TypeScript.
    if (codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION' && extname(real) in require.extensions) return require(real);
    throw error;
  }
}

/** The process's own way comes first, since only that gives the file the application's own modules. */
async function loadTypeScript(path: string, real: string, source: string): Promise<unknown> {
  try {
    return await loadNatively(real);
  } catch (nativeError) {
    const loading = peer(path, 'jiti', 'TypeScript', import(/* webpackIgnore: true */ 'jiti'));
    const needsJiti = /UNKNOWN_FILE_EXTENSION|UNSUPPORTED|IMPORT_CALLBACK/.test(codeOf(nativeError));
    const { createJiti } = await (needsJiti ? loading : loading.catch(() => Promise.reject(nativeError as Error)));
    const options = { moduleCache: false, fsCache: false, interopDefault: false, tryNative: true };
    return createJiti(pathToFileURL(real).href, options).evalModule(source, {
      filename: real,
      async: true,
      forceTranspile: true,
    });
  }
}

/** The line that a report gives after this file's name. */
function lineIn(report: string, real: string): number | undefined {
  return Number.parseInt(report.split(`${real}:`)[1] ?? '') || undefined;
}

/** Node tells the line of an ES module's syntax error only when it checks the file itself. */
function checkedLineOf(real: string): Promise<number | undefined> {
  const options = { timeout: 10_000, env: { ...process.env, NODE_OPTIONS: '' } };
  return new Promise((resolve) =>
    execFile(process.execPath, ['--check', real], options, (_, __, report) => resolve(lineIn(report, real))),
  );
}

async function loadFailure(path: string, real: string, error: unknown): Promise<DslConfigError> {
  if (error instanceof DslConfigError && error.path === path) return error;
  const words = wordsOf(error);
  if (!/^SyntaxError|ParseError/.test(words)) return thrownBy(path, 'a module that loads', error);
  const stack = String((error as Error).stack);
  const line = lineIn(`${words}\n${stack}`, real) ?? (real.endsWith('js') ? await checkedLineOf(real) : undefined);
  // The token that was not expected may be a secret that lacks its quotes.
  return syntaxError(
    path,
    line,
    words.replace(/(Unexpected (?:identifier|token)) '.*/s, '$1').replace(/\s*\n\s*/g, ' '),
  );
}

/** Loads a config file afresh, and gives the function that it exports. */
export async function loadModule(path: string): Promise<Callback> {
  const source = await readSource(path);
  const real = await realpath(path);
  let exported: unknown;
  try {
    exported = await (path.endsWith('ts') ? loadTypeScript(path, real, source) : loadNatively(real));
  } catch (error) {
    throw await loadFailure(path, real, error);
  }
  // An ES module that was compiled to CommonJS has its default export one level further down.
  const defaultOf = (value: unknown): unknown =>
    typeof value === 'object' && value && 'default' in value ? value.default : value;
  const main = defaultOf(defaultOf(exported));
  if (typeof main !== 'function') {
    const fix = 'Write export default ({ section }) => { … }.';
    throw new DslConfigError(path, 'a function as the default export', describeType(main), fix);
  }
  const loaded = `${real}\n${source}`;
  const earlier = sources.get(main);
  // A file may export a function that it imports, and that one is rightly the same after an edit.
  if (earlier !== loaded && earlier?.startsWith(`${real}\n`) && process.env.JEST_WORKER_ID) {
    const got = "the module from before the edit, which Jest's module registry has kept";
    throw new DslConfigError(path, 'the edited file', got, 'Call jest.resetModules() before refresh().');
  }
  sources.set(main, loaded);
  return main as Callback;
}
