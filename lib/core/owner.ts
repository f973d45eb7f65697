import type { Cell, Members, Name, Scope, Shelf, Slot, State } from './model.js';
import { classOf, isObject, obtain, ownValue } from '../support/objects.js';
import { runtime, STATE } from './runtime.js';

export interface Carrier {
  [STATE]?: State;
  /**
   * The state again, for cached reads alone: once many classes are in use, V8 loads a literal name more than twice
   * as fast as a symbol. It cannot be the only key, because mixin helpers copy named statics to other classes.
   */
  __dsl1?: State;
}

export function carry(owner: object, descriptor: PropertyDescriptor): boolean {
  Reflect.defineProperty(owner, '__dsl1', descriptor);
  return Reflect.defineProperty(owner, STATE, descriptor);
}

export function stateIfAny(owner: object): State | undefined {
  const carried = (owner as Carrier)[STATE];
  if (carried?.self === owner) return carried;
  return runtime.states.get(owner) ?? (carried && (ownValue(owner, STATE) as State | undefined));
}

/** The state is a hidden property rather than a WeakMap entry, so that a Proxy of the owner finds it too. */
export function stateOf(owner: object): State {
  let state = stateIfAny(owner);
  if (!state) {
    // Sealed, so that reactive proxies such as Vue's hand it over unwrapped.
    state = Object.seal({
      self: owner,
      hot: [],
      cells: new Map(),
      label: ownName(owner),
      host: undefined,
      sealed: false,
    });
    if (!carry(owner, { value: state })) runtime.states.set(owner, state);
  } else if (state.self !== owner) runtime.states.set(owner, state);
  return state;
}

export function cellOf(owner: object, slot: Slot): Cell {
  const state = stateOf(owner);
  return obtain(state.cells, slot, () => ({ state, slot, declared: undefined, watched: false, view: undefined }));
}

export function shelfOf(cell: Cell, scope: Scope | undefined): Shelf {
  return scope ? obtain(scope.shelves, cell, () => ({})) : cell;
}

function ownName(owner: object): string {
  const name = typeof owner === 'function' && ownValue(owner, 'name');
  return typeof name === 'string' ? name : '';
}

export function labelOf(owner: object): string {
  const label = ownName(owner) || stateIfAny(owner)?.label;
  if (label) return typeof label === 'string' ? label : label();
  const klass = typeof owner === 'object' && classOf(owner);
  return klass ? labelOf(klass) : '(anonymous)';
}

/** `Class.accessor`, as errors show it. */
export function pathOf(owner: unknown, name: Name): string {
  return (isObject(owner) ? `${labelOf(owner)}.` : '') + String(name);
}

export function pathOfCell({ state, slot }: Cell): string {
  return pathOf(state.self, slot.name);
}

/** The class of an instance that has no state, and so can be read through its class without gaining any. */
export function unwrittenClassOf(instance: unknown, slot: Slot): Members | undefined {
  if (typeof instance !== 'object' || !instance || (instance as Carrier)[STATE] || runtime.frame) return;
  // A frozen instance keeps the state that a scope gave it elsewhere.
  if (slot.scoped && runtime.states.has(instance)) return;
  const klass: unknown = instance.constructor;
  return typeof klass === 'function' ? (klass as unknown as Members) : undefined;
}
