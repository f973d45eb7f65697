// Where a write may go.
import { DslUsageError } from '../errors.js';
import { pathOf } from './labels.js';
import { memoryIfAny } from './memory.js';
import type { Link, Memory, View } from './model.js';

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

/** Whether an accessor is declared `scoped`, or is a member of a group that is. */
export function isDeclaredScoped({ owner, declaration }: Pick<Link, 'owner' | 'declaration'>): boolean {
  return !!(declaration!.scoped ?? hostOf(owner)?.scoped);
}

/** Whether a write goes to a scope. One on an instance, or on a group of one, stays there. */
export function isScoped(view: View): boolean {
  return !view.mirrored && isDeclaredScoped(view) && !hostOf(view.owner)?.isInstance;
}

function hostOf(owner: object): Memory['host'] {
  return typeof owner === 'object' ? memoryIfAny(owner)?.host : undefined;
}
