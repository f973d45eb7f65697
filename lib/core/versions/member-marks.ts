import { MEMBER, VERSION } from '../../support/keys.js';
import { defineNonEnumerable } from '../../support/objects.js';
import type { Callback, Name } from '../../support/types.js';
import { TAKEN } from './legacy-releases.js';

/** Marks an installed function as belonging to an accessor, for this version and for the others. */
export function markAsMember(member: Callback, name: Name, key = name): void {
  // Name the function as a method with that key would be named, for logs and stack traces.
  Object.defineProperty(member, 'name', { value: typeof key === 'string' ? key : `[${key.description ?? ''}]` });
  defineNonEnumerable(member, MEMBER, name);
  defineNonEnumerable(member, TAKEN, VERSION);
}
