import { DslError } from '../errors.js';

/**
 * A config file or a variable that could not be loaded. `cause` holds the underlying error.
 *
 * @example
 * if (error instanceof DslConfigError) console.error(error.path, error.cause);
 */
export class DslConfigError extends DslError {
  override name = 'DslConfigError';
  override readonly code = 'ERR_DSL_CONFIG';
  /** The absolute path of the file, or the name of the variable. */
  readonly path: string;

  constructor(path: string, expected: string, got: string, fix: string, cause: unknown = new Error(got)) {
    super(path, expected, got, fix, { cause });
    this.path = path;
  }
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
  return new DslConfigError(path, expected, `an error (${wordsOf(error)})`, fix, error);
}

/** A parser's own error quotes the source, which may hold a secret, so it is not kept as the cause. */
export function syntaxError(path: string, line: number | undefined, reason: string, fix?: string): DslConfigError {
  const got = `a syntax error${line ? ` at line ${line}` : ''} (${reason})`;
  return new DslConfigError(
    path,
    'a file that parses',
    got,
    fix ?? `Look at ${path}${line ? `:${line}` : ''}.`,
    new SyntaxError(reason),
  );
}

/** Runs `work`, which takes values from `origin` or from one variable in it, and names that in any error. */
export function takingFrom<T>(origin: string, work: () => T, variable?: string): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof DslConfigError) throw error;
    // Our own messages hold no secret. A user's callback may have quoted one.
    const isOurs = codeOf(error).startsWith('ERR_DSL');
    const got = isOurs ? `a refusal (${(error as Error).message})` : 'an error from a writer, a check or onSet';
    throw new DslConfigError(
      origin,
      variable ? `${variable} to fit` : 'values that fit',
      got,
      'The error itself is in error.cause.',
      error,
    );
  }
}

/** Loads an optional peer, or says what to install. */
export async function peer<T>(path: string, name: string, purpose: string, loading: Promise<T>): Promise<T> {
  try {
    return await loading;
  } catch (error) {
    const got = codeOf(error).endsWith('MODULE_NOT_FOUND') ? 'none' : `one that does not load (${wordsOf(error)})`;
    throw new DslConfigError(path, `${name}, which loads ${purpose}`, got, `Run npm install ${name}.`, error);
  }
}
