// Formats a schema's issues for a message. Schema libraries quote the rejected value, which may be a secret, so that is
// removed.
import type { SchemaIssue } from '../types/schema.js';
import { isObject } from './objects.js';
import type { AnyRecord } from './types.js';
import { clip } from './wording.js';

const MAX_ISSUES = 10;
const MAX_WORDING = 1000;

/** Matches where Zod 3, Valibot, ArkType and Effect quote the value, which a transform may have changed by then. */
const QUOTED_TAIL = /\b(was|received|actual|got):? ["'`[{].*/gis;
/** Joi quotes the value in the middle of its message. */
const QUOTED_MIDDLE = /with value ".*" (?=fails|matches)/gs;
/** A rejected string may happen to be one of these words of the message, which must stay. */
const ADVICE = /^(invalid|input|expected|received|option|type|value|must|string|number|boolean|object|array|email)$/i;

export function keysOf({ path = [] }: SchemaIssue): PropertyKey[] {
  return Array.from(path, (step) => (isObject(step) ? step.key : step));
}

/** Replaces each occurrence of `text` that is not part of a longer word. */
function without(message: string, text: string): string {
  const parts = message.split(text);
  return parts.reduce((joined, after, index) => {
    const isInsideWord = /[\w-]/.test(parts[index - 1]!.slice(-1) + after.slice(0, 1));
    return joined + (isInsideWord ? text : '…') + after;
  });
}

function wordingOf(issue: SchemaIssue, value: unknown): string {
  const rejected = keysOf(issue).reduce((parent, key) => (parent as AnyRecord | undefined)?.[key as string], value);
  const message = issue.message.replace(QUOTED_TAIL, '$1 …').replace(QUOTED_MIDDLE, '');
  // A shorter string would match ordinary words, and is too short to be a secret.
  const mayShow = typeof rejected === 'string' && rejected.length > 3 && !ADVICE.test(rejected);
  return clip(mayShow ? without(message, rejected) : message, MAX_WORDING);
}

/** Formats each issue's path and message or, for a secret, only its path. */
export function reasonsFor(issues: readonly SchemaIssue[], value: unknown, { secret }: { secret: boolean }): string {
  const reasons = Array.from(issues)
    .slice(0, MAX_ISSUES)
    .map((issue) => {
      const path = keysOf(issue).map((key) => clip(String(key)));
      return (secret ? path : [...path, wordingOf(issue, value)]).join(secret ? '.' : ': ');
    });
  if (issues.length > MAX_ISSUES) reasons.push(`${issues.length - MAX_ISSUES} more`);
  return reasons.filter(Boolean).join('; ');
}
