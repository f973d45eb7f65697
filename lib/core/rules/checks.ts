import type { DslValidationError } from '../../errors.js';
import { usageError, validationError } from '../../support/error-factories.js';
import { reasonsFor } from '../../support/issues.js';
import { BLUEPRINT, REJECTION } from '../../support/keys.js';
import { isObject, silenceIfAsync } from '../../support/objects.js';
import { sharedState } from '../../support/shared-state.js';
import type { AnyRecord, Callback, Where } from '../../support/types.js';
import { describe, describeType } from '../../support/wording.js';
import type { StandardSchema } from '../../types/schema.js';
import { FOR_THIS_READ, limitCacheLifetime } from '../cache/index.js';
import { findOwnerState, observing, pathOf, pathOfView } from '../state/index.js';
import type { Batch, Blueprint, Declaration, View } from '../state/index.js';

interface Rejection {
  readonly where: string;
  readonly expected: string;
  readonly got: string;
}

const PRIMITIVES: unknown[] = [String, Number, Boolean, Symbol, BigInt, Function];

export function blueprintOf(type: unknown): Blueprint | undefined {
  return (type as { [BLUEPRINT]?: Blueprint } | undefined)?.[BLUEPRINT];
}

export function isSchema(type: object): type is StandardSchema {
  return isObject((type as Partial<StandardSchema>)['~standard']);
}

export function isCheck(type: unknown): boolean {
  return isObject(type) && (isSchema(type) || !!blueprintOf(type) || isObject((type as AnyRecord).prototype));
}

/** Returns a view with these options overridden. The accessor's declaration is unchanged. */
export function withOptions(view: View, options: Partial<Declaration>): View {
  return { ...view, declaration: { ...view.declaration, ...options } };
}

/** The `this` of callbacks: the class, even when one of its instances is written. */
export function selfOf(view: View): object {
  return (view.classView ?? view).owner;
}

/** Whether an accessor is secret, or is a member of a secret group or item. */
export function isSecret({ declaration, chain }: View): boolean {
  return (
    !!declaration.secret || !!chain.map(({ owner }) => findOwnerState(owner)?.secret).find((said) => said !== undefined)
  );
}

export function rejectionError(
  view: View,
  where: string,
  expected: string,
  value: unknown,
  fix: string,
): DslValidationError {
  const got = (isSecret(view) ? describeType : describe)(value);
  return Object.defineProperty(validationError(where, expected, got, fix), REJECTION, {
    value: { where, expected, got },
  });
}

/** The facts of an error from `rejectionError`, from which a config load builds its own message. */
export function rejectionIn(error: unknown): Rejection | undefined {
  return (error as { [REJECTION]?: Rejection } | undefined)?.[REJECTION];
}

function checkSchema(view: View, schema: StandardSchema, value: unknown, where: Where): unknown {
  const result = schema['~standard'].validate(value);
  if (silenceIfAsync(result)) {
    const fix = "The schema threw, as a transform may, or is always async, as Yup's are. Check it in validate instead.";
    throw usageError(where(), 'a synchronous check', 'a promise', fix);
  }
  const { issues } = result;
  if (!issues) return result.value;
  const secret = isSecret(view);
  const reasons = reasonsFor(issues, value, { secret });
  const expected = `a value that its schema accepts${reasons && ` (${reasons})`}`;
  const error = rejectionError(view, where(), expected, value, "The schema's own report is in error.issues.");
  // Issues may contain the value. For a secret they go behind a getter, which loggers do not run.
  throw secret ? Object.defineProperty(error, 'issues', { get: () => issues }) : Object.assign(error, { issues });
}

/** Applies a `type` or `key` option. `fix` is the advice for a value that fails a constructor's check. */
export function checkType(
  view: View,
  type: Declaration['type'],
  value: unknown,
  where: Where,
  batch?: Batch,
  fix = 'Convert it first, or declare { writer } to do so.',
): unknown {
  if (!type) return value;
  const blueprint = blueprintOf(type);
  if (blueprint) return blueprint.item(view, value, where, batch);
  if (isSchema(type)) return checkSchema(view, type, value, where);
  const primitive = PRIMITIVES.includes(type) && type.name.toLowerCase();
  if (primitive ? typeof value === primitive && !Number.isNaN(value) : value instanceof type) return value;
  const expected = primitive ? `a ${primitive}` : `an instance of ${type.name}`;
  throw rejectionError(view, where(), expected, value, fix);
}

/** Returns the writer's result, or the value itself if there is no writer. */
export function applyWriter(view: View, value: unknown, where: Where): unknown {
  const { writer } = view.declaration;
  if (!writer) return value;
  const self = selfOf(view);
  const method = typeof writer === 'function' ? writer : (self as AnyRecord)[writer];
  if (typeof method === 'function') return (method as Callback).call(self, value);
  const name = String(writer);
  throw usageError(where(), `a static method ${name}`, describe(method), `Write static ${name}(value) { … }.`);
}

/** Runs one value, or one item of a collection, through the writer, `type` and `validate`. */
export function coerce(view: View, value: unknown, where: Where, batch?: Batch): unknown {
  const { type, validate } = view.declaration;
  const coerced = checkType(view, type, applyWriter(view, value, where), where, batch);
  const deferral = batch?.deferral;
  try {
    return deferral?.isRejected ? coerced : runValidate(view, validate, coerced, where);
  } catch (error) {
    if (!deferral) throw error;
    deferral.isRejected = true;
    return coerced;
  }
}

/** Runs only `validate`, on a value or a collection that has already passed the writer and the other checks. */
export function validateWhole(view: View, value: unknown): void {
  view.declaration.kind.coerce!(withOptions(view, { writer: undefined, type: undefined, key: undefined }), value);
}

function runValidate(view: View, validate: Callback | undefined, value: unknown, where: Where): unknown {
  const result = validate?.call(selfOf(view), value);
  if (silenceIfAsync(result)) {
    throw usageError(where(), 'a synchronous check', 'a promise', 'Run async checks before the write.');
  }
  // Returning nothing passes, so that a validator may throw its own error instead.
  if (result === undefined || (result && typeof result !== 'string')) return value;
  // The reason is omitted for a secret, as it may quote the value.
  const reason = result && !isSecret(view) ? ` (${result as string})` : '';
  const fix = `See the validate option of ${pathOf(view.declaration.validatedBy, view.nameRecord.name)}.`;
  throw rejectionError(view, where(), `a valid value${reason}`, value, fix);
}

/** The reads whose inherited value is being checked. This guards against a `validate` that reads its own accessor. */
const checking = sharedState<View[]>('inherited checks', []);

/** Marks a value that passed the checks of `passed` for `checkInherited`, if the reader declares different checks. */
export function markUnchecked(view: View, value: unknown, passed: Declaration): void {
  const { type, validate } = view.declaration;
  if (type !== passed.type || validate !== passed.validate) (view.unchecked ??= new Map()).set(value, passed);
}

/** Applies the reader's checks to the marked values, without changing them. Skipped items are not in `values`. */
export function checkInherited(view: View, values: readonly unknown[]): void {
  const { owner, nameRecord, declaration, unchecked } = view;
  if (!unchecked) return;
  if (checking.some((other) => other.owner === owner && other.nameRecord === nameRecord))
    return limitCacheLifetime(FOR_THIS_READ);
  const { type, validate } = declaration;
  const where = (): string => `${pathOfView(view)}, which it inherits`;
  checking.push(view);
  try {
    for (const value of values) {
      const passed = unchecked.get(value) ?? declaration;
      // Skip a DSL, which builds items and does not check them. Also skip a second schema, since one schema's output is
      // not another's input.
      const isTyped =
        type === passed.type || blueprintOf(type) || [type, passed.type].every((each) => each && isSchema(each));
      if (!isTyped)
        checkType(view, type, value, where, undefined, 'Convert it first, or write a value on the subclass.');
      if (validate !== passed.validate) observing(() => runValidate(view, validate, value, where));
    }
  } finally {
    checking.pop();
  }
}
