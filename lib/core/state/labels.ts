import { classOf, isObject } from '../../support/objects.js';
import type { Name } from '../../support/types.js';
import { clip } from '../../support/wording.js';
import type { View } from './model.js';
import { findOwnerState, ownName } from './owner-state.js';

export function labelOf(owner: object): string {
  const label = ownName(owner) || findOwnerState(owner)?.label;
  if (label) return typeof label === 'string' ? label : label();
  const klass = typeof owner === 'object' && classOf(owner);
  return klass ? labelOf(klass) : '(anonymous)';
}

/** Formats `Class.accessor` for an error. */
export function pathOf(owner: unknown, name: Name): string {
  return (isObject(owner) ? `${labelOf(owner)}.` : '') + clip(String(name));
}

export function pathOfView({ owner, nameRecord }: View): string {
  return pathOf(owner, nameRecord.name);
}

/** Advice for an accessor passed as a callback. Binding would not help, as the argument would be written. */
export function asCallback(name: Name): string {
  const member = typeof name === 'string' ? `.${clip(name)}` : '[name]';
  return `As a callback, write () => Klass${member}().`;
}
