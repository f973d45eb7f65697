// Validates defaults. While a default's `validate` runs, a read of that accessor returns the value being validated.
import { FOR_THIS_READ, limitCacheLifetime } from '../cache/index.js';
import { validateWhole, withOptions } from '../rules/index.js';
import { type Maybe, runtime, stateInScope, type View } from '../state/index.js';
import { type Computation, computing, type PendingValidation } from './state.js';

/** Runs `passes` with `value` as the default's value. Unless it returns true, all derived values are discarded. */
export function whileValidating(
  view: View,
  value: unknown,
  by: Computation | undefined,
  passes: () => boolean,
): boolean {
  // Only the scope that the value was computed in may see it.
  const state = stateInScope(view, Infinity);
  const validating: PendingValidation = { value, by, reads: 0, derivedResources: new Map() };
  let hasPassed = false;
  computing.validating.set(state, validating);
  if (by) by.isValidating = true;
  try {
    return (hasPassed = passes());
  } finally {
    computing.validating.delete(state);
    if (by) by.isValidating = false;
    if (!hasPassed && validating.reads) {
      // Other defaults need no cleanup, since they check their dependencies before they are returned again.
      runtime.changes++;
      for (const drop of validating.derivedResources.values()) drop();
    }
  }
}

export function valueBeingValidated(view: View): Maybe {
  const validating = computing.validating.size && computing.validating.get(stateInScope(view, Infinity));
  if (!validating) return [];
  validating.reads++;
  // The value's dependencies are not all known yet.
  limitCacheLifetime(FOR_THIS_READ);
  view.scopeId = Math.max(view.scopeId, validating.by?.scopeId ?? 0);
  return [validating.value];
}

/** Runs a default through the writer and the checks. */
export function coerceDefault(view: View, input: unknown): unknown {
  const { kind, validate } = view.declaration;
  if (!validate) return kind.coerce!(view, input);
  const value = kind.coerce!(withOptions(view, { validate: undefined }), input);
  whileValidating(view, value, computing.current, () => {
    validateWhole(view, value);
    return true;
  });
  return value;
}

/** Runs `make`. If it reads a value that is being validated, `drop` is called when that value is rejected. */
export function discardIfRejected(resource: object, make: () => void, drop: () => void): void {
  const before = Array.from(computing.validating.values(), (validating) => [validating, validating.reads] as const);
  make();
  for (const [validating, reads] of before)
    if (validating.reads > reads) validating.derivedResources.set(resource, drop);
}

/** Reading a resource that was built from a value being validated counts as reading that value. */
export function trackResourceRead(resource: object): void {
  for (const validating of computing.validating.values()) {
    if (!validating.derivedResources.has(resource)) continue;
    validating.reads++;
    limitCacheLifetime(FOR_THIS_READ);
  }
}
