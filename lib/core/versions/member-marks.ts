import { MEMBER, VERSION } from '../../support/keys.js';
import { defineMethod } from '../../support/objects.js';
import type { Callback, Name } from '../../support/types.js';
import { TAKEN } from './legacy-releases.js';

/** Marks a function that we install as belonging to an accessor, for this version and for the others. */
export function markAsMember(member: Callback, name: Name, key = name): void {
  // Logs and stacks show this, in the form that a method of that key has it.
  Object.defineProperty(member, 'name', { value: typeof key === 'string' ? key : `[${key.description ?? ''}]` });
  defineMethod(member, MEMBER, name);
  defineMethod(member, TAKEN, VERSION);
}
