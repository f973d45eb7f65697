import { DslUsageError, DslValidationError } from '../errors.js';
import { BLUEPRINT } from '../support/keys.js';
import { cameLate, isObject } from '../support/objects.js';
import type { Callback, Members, Where } from '../support/types.js';
import { describe } from '../support/wording.js';
import type { SchemaIssue, StandardSchema } from '../types/schema.js';
import type { Batch, Blueprint, Declaration, View } from './model.js';

const PRIMITIVES: unknown[] = [String, Number, Boolean, Symbol, BigInt, Function];

export function blueprintOf(type: unknown): Blueprint | undefined {
  return (type as { [BLUEPRINT]?: Blueprint } | undefined)?.[BLUEPRINT];
}

function isSchema(type: object): type is StandardSchema {
  return isObject((type as Partial<StandardSchema>)['~standard']);
}

export function isCheck(type: unknown): boolean {
  return isObject(type) && (isSchema(type) || !!blueprintOf(type) || isObject((type as Members).prototype));
}

/** What callbacks get as `this`: the class, also when one of its instances is written. */
export function selfOf(view: View): object {
  return (view.mirrored ?? view).owner;
}

export function refusal(where: string, expected: string, value: unknown): DslValidationError {
  return new DslValidationError(where, expected, describe(value), 'Pass a value that fits.');
}

function synchronous<T>(result: T | PromiseLike<T>, where: Where): T {
  if (!cameLate(result)) return result as T;
  throw new DslUsageError(where(), 'a synchronous check', 'a promise', 'Run async checks before the write.');
}

/** Schema libraries quote the value that they refuse, and ours must not. */
function redact({ message, path = [] }: SchemaIssue, value: unknown): string {
  const keys = path.map((step) => (isObject(step) ? step.key : step));
  const refused = keys.reduce((parent, key) => (parent as Members | undefined)?.[key as string], value);
  // A text shorter than this would match parts of ordinary words, and is no secret.
  if (typeof refused === 'string' && refused.length > 3) message = message.replaceAll(refused, '…');
  return [...keys.map(String), message.replace(/\b(was|received):? ["[{].*/gs, '$1 …')].join(': ');
}

export function conform(view: View, type: Declaration['type'], value: unknown, where: Where, batch?: Batch): unknown {
  if (!type) return value;
  const blueprint = blueprintOf(type);
  if (blueprint) return blueprint.item(view, value, where, batch);
  if (isSchema(type)) {
    const result = synchronous(type['~standard'].validate(value), where);
    const { issues } = result;
    if (!issues) return result.value;
    const reasons = Array.from(issues, (issue) => redact(issue, value)).join('; ');
    throw Object.assign(refusal(where(), `a value that its schema accepts (${reasons})`, value), { issues });
  }
  const primitive = PRIMITIVES.includes(type) && type.name.toLowerCase();
  if (primitive ? typeof value === primitive && !Number.isNaN(value) : value instanceof type) return value;
  throw refusal(where(), primitive ? `a ${primitive}` : `an instance of ${type.name}`, value);
}

/** Takes one value, or one item of a collection, through the writer, `type` and `validate`. */
export function admit(view: View, value: unknown, where: Where, batch?: Batch): unknown {
  const { writer, type, validate } = view.declaration;
  const self = selfOf(view);
  if (writer) {
    const method = typeof writer === 'function' ? writer : (self as Members)[writer];
    if (typeof method !== 'function') {
      throw new DslUsageError(where(), `a static method ${String(writer)}`, describe(method), 'Define this writer.');
    }
    value = (method as Callback).call(self, value);
  }
  value = conform(view, type, value, where, batch);
  const verdict = validate && synchronous(validate.call(self, value), where);
  // Returning nothing passes, so that a validator may throw its own error instead.
  if (verdict === undefined || (verdict && typeof verdict !== 'string')) return value;
  throw refusal(where(), `a valid value${verdict ? ` (${verdict as string})` : ''}`, value);
}
