// Loads the optional peer dependencies. Every loader and bundler must find them if installed, and tolerate their
// absence.
import type * as Confbox from 'confbox';
import nodeModule from 'node:module';
import type { DslConfigError } from '../error.js';
import { codeOf, configError, errorText } from '../error.js';
import type { LoadMode, Steps } from '../steps.js';

export type Parsers = typeof Confbox;

/** webpack would rewrite a `createRequire` that is imported by name. */
export function requireFrom(path: string): NodeJS.Require {
  return Reflect.apply(nodeModule.createRequire, nodeModule, [path]);
}

function isMissing(name: string, error: unknown): boolean {
  return codeOf(error).endsWith('MODULE_NOT_FOUND') && RegExp(`['"]${name}['"]`).test(errorText(error).split('\n')[0]!);
}

export function peerError(path: string, name: string, purpose: string, error: unknown): DslConfigError {
  const [got, fix] = isMissing(name, error)
    ? ['none', `Run npm install ${name}, and ship it with the application.`]
    : [`one that does not load (${errorText(error)})`, 'The error itself is in error.cause.'];
  return configError(path, `${name}, which loads ${purpose}`, got, fix, error);
}

/** Jest's `require` cannot load an ES module, but that of a native `Module` can. */
function requireNatively(from: string): unknown {
  return new nodeModule(from).require(requireFrom(from).resolve('confbox'));
}

function requireBeside(): unknown {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a bundler takes this as optional, and carries it along
    return require('confbox');
  } catch {
    return requireNatively(import.meta.url);
  }
}

// In a bundle, `import.meta.url` may be the build location, so also search from the main script.
const WAYS = [requireBeside, () => requireNatively(process.argv[1] ?? import.meta.url)];

let parsers: Parsers | undefined;

export function* loadParsers(path: string, { canWait }: LoadMode): Steps<Parsers> {
  if (parsers) return parsers;
  const errors: unknown[] = [];
  const ways = canWait ? [...WAYS, () => import(/* webpackIgnore: true */ 'confbox')] : WAYS;
  for (const way of ways) {
    try {
      return (parsers = (canWait ? yield way() : way()) as Parsers);
    } catch (error) {
      errors.push(error);
    }
  }
  throw peerError(path, 'confbox', 'YAML, TOML and JSONC', errors[0]);
}
