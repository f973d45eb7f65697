import { DslError } from '../errors.js';
import { raise } from '../support/stacks.js';

/** One thing that is wrong with a configuration. */
export type Problem = {
  /** The absolute path of the file, or the name of the variable. */
  readonly path: string;
  /** The setting, such as `db.poolSize`. It is empty where a whole file has failed. */
  readonly name: string;
  readonly message: string;
};

/**
 * A configuration that could not be loaded. Its message has a line for each of its first 100 `problems`.
 *
 * @example
 * if (error instanceof DslConfigError) for (const { path, name } of error.problems) console.error(path, name);
 */
export class DslConfigError extends DslError {
  override name = 'DslConfigError';
  override readonly code = 'ERR_DSL_CONFIG';
  /** The first problem's: the absolute path of the file, or the name of the variable. */
  readonly path: string;
  /** Every refused, unknown and missing value. */
  declare readonly problems: readonly Problem[];

  constructor(path: string, expected: string, got: string, fix: string, cause: unknown = new Error(got)) {
    super(path, expected, got, fix, { cause });
    this.path = path;
    // A logger that shows the message need not show it all again.
    const problems = [{ path, name: '', message: this.message.slice(`${path}: `.length) }];
    Object.defineProperty(this, 'problems', { value: problems, configurable: true });
  }
}

export function configError(...facts: ConstructorParameters<typeof DslConfigError>): DslConfigError {
  return raise(new DslConfigError(...facts));
}

export function codeOf(error: unknown): string {
  return String((Object(error) as { code?: unknown }).code);
}

export function wordsOf(error: unknown): string {
  // Errors from another realm, as under Jest, fail `instanceof Error`.
  const { name, message } = Object(error) as Partial<Error>;
  return typeof message === 'string' ? `${name ?? 'Error'}: ${message}` : `a thrown ${typeof error}`;
}

/** For what a config module has thrown. */
export function thrownBy(path: string, expected: string, error: unknown): DslConfigError {
  const fix = 'The error itself, with its stack, is in error.cause.';
  return configError(path, expected, `an error (${wordsOf(error)})`, fix, error);
}

/** A parser's own error quotes the source, which may hold a secret, so it is not kept as the cause. */
export function syntaxError(path: string, line: number | undefined, reason: string, fix?: string): DslConfigError {
  const got = `a syntax error${line ? ` at line ${line}` : ''} (${reason})`;
  return configError(
    path,
    'a file that parses',
    got,
    fix ?? `Look at ${path}${line ? `:${line}` : ''}.`,
    new SyntaxError(reason),
  );
}
