import { usageError } from '../support/error-factories.js';
import { ownValue, parentOf } from '../support/objects.js';
import type { AnyRecord, Callback } from '../support/types.js';
import { describe, suggest } from '../support/wording.js';

export function assertFunction(where: string, value: unknown): asserts value is Callback {
  if (typeof value === 'function') return;
  throw usageError(where, 'a function', describe(value), 'Pass the function itself, as in f and not f().');
}

function methodNamesOf(target: unknown): string[] {
  const names = new Set<string>();
  for (let link = Object(target) as object | null; link && parentOf(link); link = parentOf(link)) {
    for (const name of Object.getOwnPropertyNames(link))
      if (typeof ownValue(link, name) === 'function') names.add(name);
  }
  names.delete('constructor');
  return [...names];
}

export function methodOf(target: unknown, name: PropertyKey): Callback {
  const method = (target as AnyRecord | null | undefined)?.[name as string];
  if (typeof method === 'function') return method as Callback;
  throw usageError(
    String(name),
    `a method of ${describe(target)}`,
    describe(method),
    suggest(name, methodNamesOf(target)),
  );
}

export function invoke(target: unknown, name: PropertyKey, args: unknown[]): unknown {
  return methodOf(target, name).apply(target, args);
}
