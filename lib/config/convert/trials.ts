// Where text has several possible conversions, each candidate is tried on the accessor's writer and type.
import { applyWriter, checkType, withOptions } from '../../core/rules/index.js';
import { pathOfView, type View } from '../../core/state/index.js';
import type { DslValidationError } from '../../errors.js';
import type { AnyRecord } from '../../support/types.js';
import type { SchemaIssue } from '../../types/schema.js';

/** A candidate that the writer and the type have accepted. */
export class Trial {
  constructor(
    readonly input: unknown,
    /** The writer's result. */
    readonly written: unknown,
    /** The result of the `type` check, which a schema may transform. */
    readonly stored: unknown,
  ) {}
}

/** Runs the writer and the type, and throws their errors. `validate` runs later, when the value is written. */
export function runTrial(view: View, input: unknown, where: string): Trial {
  const written = applyWriter(view, input, () => where);
  return new Trial(
    input,
    written,
    checkType(view, view.declaration.type, written, () => where),
  );
}

/** What the writer returns for a value, or `undefined` if it throws. */
export function writtenFor(view: View, input: unknown): unknown {
  try {
    return applyWriter(view, input, String);
  } catch {
    return undefined;
  }
}

/** A view for writing converted values. It reuses a `Trial`'s result, so the user's writer does not run twice. */
export function withTrialResults(view: View): View {
  if (!view.declaration.writer) return view;
  const writer = (value: unknown): unknown =>
    value instanceof Trial ? value.written : applyWriter(view, value, () => pathOfView(view));
  return withOptions(view, { writer });
}

/** Whether a schema's issue is only about the value's type, as Zod, ArkType, Valibot and Joi report that. */
export function isOfWrongType(issue: SchemaIssue): boolean {
  const { code, kind, message } = issue as AnyRecord;
  return (
    /^(invalid_type|invalid_union|domain|discriminant|unit)$/.test(String(code)) ||
    kind === 'schema' ||
    / must be (an? (string|number|boolean|array)$|of type |one of \[)/.test(String(message))
  );
}

function rejectsWholeType(error: unknown): boolean {
  const issue = (error as DslValidationError | undefined)?.issues?.[0];
  return !!issue && isOfWrongType(issue) && !issue.path?.length;
}

/** Returns the first candidate that `attempt` accepts. If none passes, throws the most specific error. */
export function firstAccepted(candidates: unknown[], attempt: (candidate: unknown) => Trial): Trial {
  const errors: unknown[] = [];
  for (const candidate of new Set(candidates)) {
    try {
      if (candidate !== undefined) return attempt(candidate);
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors.find((error) => !rejectsWholeType(error)) ?? errors[0];
}
