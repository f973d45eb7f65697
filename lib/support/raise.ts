import { DslDefinitionError, type DslError, DslUsageError, DslValidationError } from '../errors.js';
import { raise } from './stacks.js';

/** Makes one of our errors from its facts. */
export type Raise<E = DslError> = (where: string, expected: string, got: string, fix: string) => E;

export const definitionError: Raise<DslDefinitionError> = (...facts) => raise(new DslDefinitionError(...facts));
export const validationError: Raise<DslValidationError> = (...facts) => raise(new DslValidationError(...facts));
export const usageError: Raise<DslUsageError> = (...facts) => raise(new DslUsageError(...facts));
