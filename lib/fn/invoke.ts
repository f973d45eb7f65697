import { DslUsageError } from '../errors.js';
import type { Callback, Members } from '../support/types.js';
import { describe } from '../support/wording.js';

export function assertFunction(where: string, value: unknown): asserts value is Callback {
  if (typeof value === 'function') return;
  throw new DslUsageError(where, 'a function', describe(value), 'Pass one.');
}

export function methodOf(target: unknown, name: PropertyKey): Callback {
  const method = (target as Members | null | undefined)?.[name as string];
  if (typeof method === 'function') return method as Callback;
  throw new DslUsageError(
    String(name),
    `a method of ${describe(target)}`,
    describe(method),
    'Check the name and its target.',
  );
}

export function invoke(target: unknown, name: PropertyKey, args: unknown[]): unknown {
  return methodOf(target, name).apply(target, args);
}
