import { DslError } from '../errors.js';

/**
 * A config file that could not be loaded or run. `cause` holds the underlying error.
 *
 * @example
 * if (error instanceof DslConfigError) console.error(error.path, error.cause);
 */
export class DslConfigError extends DslError {
  override name = 'DslConfigError';
  override readonly code = 'ERR_DSL_CONFIG';
  /** The absolute path of the file. */
  readonly path: string;

  constructor(path: string, expected: string, got: string, fix: string, cause: unknown = new Error(got)) {
    super(path, expected, got, fix, { cause });
    this.path = path;
  }
}

export function wordsOf(error: unknown): string {
  // Errors from another realm, as under Jest, fail `instanceof Error`.
  const { name, message } = Object(error) as Partial<Error>;
  return typeof message === 'string' ? `${name ?? 'Error'}: ${message}` : `a thrown ${typeof error}`;
}
