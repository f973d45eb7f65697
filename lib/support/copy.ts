import { usageError } from './error-factories.js';
import { OWNER_STATE } from './keys.js';
import { isPlainObject, ownValue, parentOf } from './objects.js';
import type { Where } from './types.js';

const MAX_DEPTH = 1000;

/** Returns an empty container of the same type for plain data, and `undefined` for a value that is shared. */
function shellOf(value: unknown): object | undefined {
  if (!value || typeof value !== 'object') return;
  const proto = parentOf(value);
  let shell: object | undefined;
  // In any realm, only the built-in prototypes are arrays or have an own tag. A subclass's prototype is neither.
  const tag = proto && ownValue(proto, Symbol.toStringTag);
  if (Array.isArray(proto)) shell = [];
  else if (tag === 'Map') shell = new Map();
  else if (tag === 'Set') shell = new Set();
  else if (isPlainObject(value) && !(Symbol.toStringTag in value || OWNER_STATE in value)) {
    shell = Object.create(proto) as object;
  }
  // Last, because Object.isFrozen throws on the namespace of a module that is still loading.
  return shell && !Object.isFrozen(value) ? shell : undefined;
}

/** Deep-copies plain data, with its cycles and shared references. Breadth-first, so the stack cannot overflow. */
export function copyData(root: unknown, where: Where): unknown {
  if (typeof root !== 'object') return root;
  const twins = new Map<unknown, [twin: object, depth: number]>();
  const twinOf = (value: unknown, depth: number): unknown => {
    const known = twins.get(value);
    if (known) return known[0];
    const shell = shellOf(value);
    if (!shell) return value;
    if (depth > MAX_DEPTH) {
      throw usageError(where(), 'data at most 1,000 levels deep', 'more', 'Flatten it, or share it with copy: false.');
    }
    twins.set(value, [shell, depth]);
    return shell;
  };
  const result = twinOf(root, 1);
  for (const [source, [twin, depth]] of twins) {
    const copy = (value: unknown): unknown => twinOf(value, depth + 1);
    if (twin instanceof Map) for (const [key, value] of source as typeof twin) twin.set(copy(key), copy(value));
    if (twin instanceof Set) for (const value of source as typeof twin) twin.add(copy(value));
    for (const key of Reflect.ownKeys(source as object)) {
      const descriptor = Object.getOwnPropertyDescriptor(source, key)!;
      if (descriptor.value) descriptor.value = copy(descriptor.value);
      Object.defineProperty(twin, key, descriptor);
    }
  }
  return result;
}
