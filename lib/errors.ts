import type { SchemaIssue } from './types/schema.js';

export function messageOf(where: string, expected: string, got: string, fix: string): string {
  return `${where}: expected ${expected}, got ${got}. ${fix}`;
}

/**
 * The base of every error this package raises. Branch on `code`; the wording of `message` may improve.
 *
 * @example
 * if (error instanceof DslError) console.error(error.code, error.message);
 */
export class DslError extends Error {
  override name = 'DslError';
  readonly code: string = 'ERR_DSL';

  constructor(where: string, expected: string, got: string, fix: string, options?: { cause?: unknown }) {
    super(messageOf(where, expected, got, fix), options);
  }
}

/**
 * A wrong declaration, thrown when it is declared.
 *
 * @example
 * dslAccessor(Model, 'prototype'); // throws DslDefinitionError
 */
export class DslDefinitionError extends DslError {
  override name = 'DslDefinitionError';
  override readonly code = 'ERR_DSL_DEFINITION';
}

/**
 * A value that `type`, `key` or `validate` rejected.
 *
 * @example
 * if (error instanceof DslValidationError) console.error(error.issues);
 */
export class DslValidationError extends DslError {
  override name = 'DslValidationError';
  override readonly code = 'ERR_DSL_VALIDATION';
  /** The unchanged issues of a Standard Schema. Absent if another check rejected the value. */
  declare readonly issues?: readonly SchemaIssue[];
}

/**
 * A wrong call.
 *
 * @example
 * const { primaryKey } = Model;
 * primaryKey(); // throws DslUsageError: there is no receiver
 */
export class DslUsageError extends DslError {
  override name = 'DslUsageError';
  override readonly code = 'ERR_DSL_USAGE';
}
