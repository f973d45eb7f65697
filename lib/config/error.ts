import { DslError } from '../errors.js';
import { markAsOwnError } from '../support/stacks.js';

const MAX_LINES = 100;

/** One thing that is wrong with a configuration. */
export type Problem = {
  /** The absolute path of the file, or the name of the variable. */
  readonly path: string;
  /** The setting, such as `db.poolSize`. It is empty if a whole file failed. */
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
  /** The absolute path of the first problem's file, or the name of its variable. */
  readonly path: string;
  /** Every rejected, unknown and missing value, in the order of the files and their keys. */
  declare readonly problems: readonly Problem[];

  constructor(path: string, expected: string, got: string, fix: string, cause: unknown = new Error(got)) {
    super(path, expected, got, fix, { cause });
    this.path = path;
    // Not enumerable, so that a logger does not repeat the message.
    const problems = [{ path, name: '', message: this.message.slice(`${path}: `.length) }];
    Object.defineProperty(this, 'problems', { value: problems, configurable: true });
  }
}

export function configError(...facts: ConstructorParameters<typeof DslConfigError>): DslConfigError {
  return markAsOwnError(new DslConfigError(...facts));
}

interface Cause {
  readonly cause: unknown;
  readonly isSecret?: boolean;
}

/** Sets an error's cause. A secret's cause goes behind a getter, which loggers do not run. */
export function withCause<E extends Error>(error: E, { cause, isSecret }: Cause): E {
  const descriptor = isSecret ? { get: () => cause } : { value: cause, writable: true };
  return Object.defineProperty(error, 'cause', { ...descriptor, configurable: true });
}

/** Creates the error for a list of problems. It bypasses the public constructor, which formats only one. */
export function configErrorOf(problems: Problem[], cause: Cause): DslConfigError {
  const lines = problems.slice(0, MAX_LINES).map(({ path, message }) => `${path}: ${message}`);
  if (problems.length > MAX_LINES) lines.push(`And ${problems.length - MAX_LINES} more. All are in error.problems.`);
  const error = Reflect.construct(Error, [lines.join('\n')], DslConfigError) as DslConfigError;
  Object.assign(error, { name: 'DslConfigError', code: 'ERR_DSL_CONFIG', path: problems[0]!.path });
  Object.defineProperty(error, 'problems', { value: Object.freeze(problems), configurable: true });
  return markAsOwnError(withCause(error, cause));
}

export function codeOf(error: unknown): string {
  return String((Object(error) as { code?: unknown }).code);
}

export function errorText(error: unknown): string {
  // Errors from another realm, as under Jest, fail `instanceof Error`.
  const { name, message } = Object(error) as Partial<Error>;
  return typeof message === 'string' ? `${name ?? 'Error'}: ${message}` : `a thrown ${typeof error}`;
}

/** Wraps an error that a config module threw. */
export function thrownBy(path: string, expected: string, error: unknown): DslConfigError {
  const fix = 'The error itself, with its stack, is in error.cause.';
  return configError(path, expected, `an error (${errorText(error)})`, fix, error);
}

/** The parser's own error is not kept as the cause, since it quotes source text that may hold a secret. */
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
