// Imports a config module, bypassing the module cache: with the process's own loader, or else with jiti.
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeOf, configError, errorText } from '../error.js';
import { peerError, requireFrom } from './peers.js';

/** Returns a `require` whose cache has no entry for this file. */
export function freshRequire(real: string): NodeJS.Require {
  const require = requireFrom(real);
  // A `.js` file may be CommonJS, which `import` takes from this cache whatever its URL.
  Reflect.deleteProperty(require.cache, real);
  return require;
}

export async function loadNatively(real: string): Promise<unknown> {
  const require = freshRequire(real);
  if (extname(real) === '.cjs') return require(real);
  try {
    // Node caches modules by URL, so each import needs a new one.
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ `${pathToFileURL(real).href}?${randomUUID()}`);
  } catch (error) {
    // Hooks such as ts-node/register add TypeScript support only to `require`.
    if (codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION' && extname(real) in require.extensions) return require(real);
    // Jest has no `import()` without --experimental-vm-modules, but its `require` loads CommonJS.
    if (codeOf(error).includes('IMPORT_CALLBACK') && extname(real) === '.js') return require(real);
    throw error;
  }
}

/** Whether the file must be compiled. An error from the file's own code must not cause a second run. */
export function needsCompiler(error: unknown, real: string): boolean {
  if (/UNKNOWN_FILE_EXTENSION|UNSUPPORTED|IMPORT_|MODULE_NOT_FOUND|TYPESCRIPT/.test(codeOf(error))) return true;
  const words = errorText(error);
  if (words.includes('is not defined in ES module scope')) return true;
  if (!words.startsWith('SyntaxError')) return false;
  const frames = String((error as Error).stack)
    .split('\n    at ')
    .slice(1);
  return !frames.some((frame) => frame.includes(real) || frame.includes(pathToFileURL(real).href));
}

/** Returns the file that an error comes from, if that file uses `@dsl`. */
function decoratedFileOf(error: unknown): string | undefined {
  const [file] = /(?:[A-Z]:)?[\\/][^\n():]+\.[cm]?ts(?=:\d)/.exec(String((error as Error | undefined)?.stack)) ?? [];
  return file && existsSync(file) && /@dsl\b/.test(readFileSync(file, 'utf8')) ? file : undefined;
}

/** Tries the native loader first, since only that shares the application's module instances with the file. */
export async function loadTypeScript(path: string, real: string, source: string): Promise<unknown> {
  try {
    return await loadNatively(real);
  } catch (nativeError) {
    if (!needsCompiler(nativeError, real)) throw nativeError;
    const needsJiti = /UNKNOWN_FILE_EXTENSION|UNSUPPORTED|IMPORT_CALLBACK/.test(codeOf(nativeError));
    const { createJiti } = await import(/* webpackIgnore: true */ 'jiti').catch((error: unknown) => {
      throw needsJiti ? peerError(path, 'jiti', 'TypeScript', error) : nativeError;
    });
    const options = { moduleCache: false, fsCache: false, interopDefault: false, tryNative: true };
    try {
      const jiti = createJiti(pathToFileURL(real).href, options);
      const evaluate = (async: boolean): unknown =>
        jiti.evalModule(source, { filename: real, async, forceTranspile: true });
      // Before 2.7, jiti compiles an import that the native loader failed on only in synchronous mode.
      return await Promise.resolve(evaluate(true)).catch((error: unknown) => {
        if (!needsCompiler(error, real)) throw error;
        return evaluate(false);
      });
    } catch (error) {
      if (/^SyntaxError: await is only valid/.test(errorText(error))) {
        throw configError(
          path,
          'jiti 2.7, for a top-level await',
          'an earlier one',
          'Run npm install jiti@^2.7.',
          error,
        );
      }
      const file = decoratedFileOf(error);
      if (!file) throw error;
      const fix = 'Run the application with tsx, or import only types from that file.';
      throw configError(path, 'TypeScript that jiti can compile', `the decorators in ${file}`, fix, error);
    }
  }
}
