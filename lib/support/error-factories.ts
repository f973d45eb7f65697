import { DslDefinitionError, type DslError, DslUsageError, DslValidationError } from '../errors.js';
import { markAsOwnError } from './stacks.js';

/** Creates one of our errors from its facts. */
export type ErrorFactory<E = DslError> = (where: string, expected: string, got: string, fix: string) => E;

export const definitionError: ErrorFactory<DslDefinitionError> = (...facts) =>
  markAsOwnError(new DslDefinitionError(...facts));
export const validationError: ErrorFactory<DslValidationError> = (...facts) =>
  markAsOwnError(new DslValidationError(...facts));
export const usageError: ErrorFactory<DslUsageError> = (...facts) => markAsOwnError(new DslUsageError(...facts));
