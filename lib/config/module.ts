import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { readFile, realpath } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Callback } from '../support/types.js';
import { describe } from '../support/wording.js';
import { DslConfigError, wordsOf } from './error.js';

async function readSource(path: string): Promise<string> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    const got = error.code === 'ENOENT' ? 'no such file' : wordsOf(error);
    throw new DslConfigError(path, 'a readable file', got, 'Check the path.', error);
  });
  // UTF-16 shows in a byte-order mark or, without one, in the zero bytes of its first characters.
  const wide = /^(fffe|feff)/.test(bytes.toString('hex', 0, 2)) || bytes.subarray(0, 4).includes(0);
  if (wide || !isUtf8(bytes)) {
    throw new DslConfigError(path, 'UTF-8 text', wide ? 'UTF-16' : 'another encoding', 'Save the file as UTF-8.');
  }
  return bytes.toString();
}

async function loadNatively(path: string): Promise<unknown> {
  const real = await realpath(path);
  const require = createRequire(real);
  // A `.js` file may turn out to be CommonJS, which `import` takes from this cache whatever its URL.
  Reflect.deleteProperty(require.cache, real);
  if (extname(path) === '.cjs') return require(real);
  // Node never loads one URL twice.
  return import(/* @vite-ignore */ /* webpackIgnore: true */ `${pathToFileURL(real).href}?${randomUUID()}`);
}

async function loadTypeScript(path: string, source: string): Promise<unknown> {
  const { createJiti } = await import('jiti').catch((error: unknown) => {
    throw new DslConfigError(path, 'jiti, which loads TypeScript', 'none', 'Run npm install jiti.', error);
  });
  const jiti = createJiti(pathToFileURL(path).href, { moduleCache: false, fsCache: false, interopDefault: false });
  return jiti.evalModule(source, { filename: path, async: true, forceTranspile: true });
}

/** Loads a config file afresh, and gives the function that it exports. */
export async function loadModule(path: string): Promise<Callback> {
  const source = await readSource(path);
  const language = /^\.[cm]?([jt])s$/.exec(extname(path))?.[1];
  if (!language) {
    throw new DslConfigError(path, 'a .js, .mjs, .cjs or .ts file', 'another extension', 'Write it as a module.');
  }
  let exported: unknown;
  try {
    exported = await (language === 't' ? loadTypeScript(path, source) : loadNatively(path));
  } catch (error) {
    if (error instanceof DslConfigError && error.path === path) throw error;
    const words = wordsOf(error);
    const got = `${/^SyntaxError|ParseError/.test(words) ? 'a syntax error' : 'an error'} (${words})`;
    throw new DslConfigError(path, 'a module that loads', got, 'Correct the file.', error);
  }
  // An ES module that was compiled to CommonJS has its default export one level further down.
  const defaultOf = (value: unknown): unknown =>
    typeof value === 'object' && value && 'default' in value ? value.default : value;
  const main = defaultOf(defaultOf(exported));
  if (typeof main === 'function') return main as Callback;
  const fix = 'Write export default ({ section }) => { … }.';
  throw new DslConfigError(path, 'a function as the default export', describe(main), fix);
}
