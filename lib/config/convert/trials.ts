// Where text can be read in several ways, the accessor's own writer and type show which of them they take.
import { applyWriter, checkType, withOptions } from '../../core/rules/index.js';
import { pathOfView, type View } from '../../core/state/index.js';
import type { DslValidationError } from '../../errors.js';
import type { AnyRecord } from '../../support/types.js';
import type { SchemaIssue } from '../../types/schema.js';

/** One reading that the writer and the type have taken. */
export class Trial {
  constructor(
    readonly input: unknown,
    /** What the writer made of it. */
    readonly written: unknown,
    /** What the type made of that. */
    readonly stored: unknown,
  ) {}
}

/** It throws what they throw. `validate` has its turn when the value is written. */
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

/** A view to write converted values through. Its writer does not run again on one that it has been tried with. */
export function withTrialResults(view: View): View {
  if (!view.declaration.writer) return view;
  const writer = (value: unknown): unknown =>
    value instanceof Trial ? value.written : applyWriter(view, value, () => pathOfView(view));
  return withOptions(view, { writer });
}

/** Whether a schema's issue is about a value's type alone, as Zod, ArkType, Valibot and Joi say it. */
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

/** The first reading that `attempt` accepts. If none is, the error is that of the one that came nearest. */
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
