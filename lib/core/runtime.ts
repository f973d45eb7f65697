import { obtain } from '../support/objects.js';
import type { Frame, Name, Scope, Slot, State } from './model.js';

interface Runtime {
  clock: number;
  readonly slots: Map<Name, Slot>;
  /** Owners that cannot carry their state (frozen ones), or that carry another's (proxies). */
  readonly states: WeakMap<object, State>;
  frame: Frame | undefined;
  journal: (() => void)[] | undefined;
  /** Set by the scope entry, so that the main entry need not import it. */
  scopes: { getStore(): Scope | undefined } | undefined;
}

// Separately installed copies share one store through these keys. Their number goes up whenever a
// shape in model.ts changes in a way that an older copy could not work with.
const RUNTIME = Symbol.for('dsl-accessor.1');
export const STATE = Symbol.for('dsl-accessor.1.state');
export const BLUEPRINT = Symbol.for('dsl-accessor.1.blueprint');

export const runtime: Runtime = (globalThis as { [RUNTIME]?: Runtime })[RUNTIME] ?? {
  clock: 0,
  slots: new Map(),
  states: new WeakMap(),
  frame: undefined,
  journal: undefined,
  scopes: undefined,
};
Reflect.defineProperty(globalThis, RUNTIME, { value: runtime });

// This bounds an owner's hot array. Of two names that share a place, the one resolved last has it.
const HOT_NAMES = 32;

export function slotOf(name: Name): Slot {
  const { slots } = runtime;
  return obtain(slots, name, () => ({
    name,
    index: (slots.size % HOT_NAMES) * 2,
    stamp: {},
    scoped: false,
    dependents: new Set(),
  }));
}

/** Outdates what is cached for a name and for the defaults that read it, which become scoped if it is. */
export function outdate(slot: Slot): void {
  const reached = new Set([slot]);
  for (const each of reached) {
    each.stamp = {};
    each.scoped ||= slot.scoped;
    for (const dependent of each.dependents) reached.add(dependent);
  }
}

export function markScoped(slot: Slot): void {
  if (slot.scoped) return;
  slot.scoped = true;
  outdate(slot);
}

export function innermost(a: Scope | undefined, b: Scope | undefined): Scope | undefined {
  return !a || (b && b.depth > a.depth) ? b : a;
}
