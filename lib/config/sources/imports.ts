// How a config module is brought in afresh: by the process's own loader or, failing that, by jiti.
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeOf, configError, errorText } from '../error.js';
import { peerError, requireFrom } from './peers.js';

/** A `require` with nothing cached for this file. */
export function freshRequire(real: string): NodeJS.Require {
  const require = requireFrom(real);
  // A `.js` file may turn out to be CommonJS, which `import` takes from this cache whatever its URL.
  Reflect.deleteProperty(require.cache, real);
  return require;
}

export async function loadNatively(real: string): Promise<unknown> {
  const require = freshRequire(real);
  if (extname(real) === '.cjs') return require(real);
  try {
    // Node never loads one URL twice.
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ `${pathToFileURL(real).href}?${randomUUID()}`);
  } catch (error) {
    // ts-node/register and its like teach only `require` to load TypeScript.
    if (codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION' && extname(real) in require.extensions) return require(real);
    // Jest has no `import()` without --experimental-vm-modules, but its `require` loads CommonJS.
    if (codeOf(error).includes('IMPORT_CALLBACK') && extname(real) === '.js') return require(real);
    throw error;
  }
}

/** Whether the process could not load the file. An error from the file's own code must not have it run again. */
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

/** The file with `@dsl` that an error comes from, if it does. */
function decoratedFileOf(error: unknown): string | undefined {
  const [file] = /(?:[A-Z]:)?[\\/][^\n():]+\.[cm]?ts(?=:\d)/.exec(String((error as Error | undefined)?.stack)) ?? [];
  return file && existsSync(file) && /@dsl\b/.test(readFileSync(file, 'utf8')) ? file : undefined;
}

/** The process's own way comes first, since only that gives the file the application's own modules. */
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
      // Before 2.7, jiti compiles an import that the process has failed to load only if it need not wait.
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
