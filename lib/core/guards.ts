// Where a write may go.
import { DslUsageError } from '../errors.js';
import { pathOf } from './labels.js';
import { memoryIfAny } from './memory.js';
import type { View } from './model.js';

/** Refuses a lasting change to an owner that is sealed or frozen, or to a group of one. */
export function assertOpen({ owner, accessor }: View): void {
  for (let link: object | undefined = owner, memory; link; link = memory?.host?.owner) {
    memory = memoryIfAny(link);
    if (memory?.sealed || !Object.isExtensible(link)) {
      const fix = 'Write before it is sealed, or on a subclass.';
      throw new DslUsageError(pathOf(owner, accessor.name), 'a target open to writes', 'a sealed or frozen one', fix);
    }
  }
}

/** Whether a write goes to a scope. One on an instance, or on a group of one, stays there. */
export function isScoped({ owner, declaration, mirrored }: View): boolean {
  if (mirrored) return false;
  const host = typeof owner === 'object' ? memoryIfAny(owner)?.host : undefined;
  return !host?.isInstance && !!(declaration.scoped ?? host?.scoped);
}
