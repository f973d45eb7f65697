// Diagnoses common mistakes in a file, for which a parser reports a misleading cause.
import { type DslConfigError, syntaxError } from '../error.js';
import { lineAt } from './files.js';

const ODD_SPACE = String.raw`[\u00a0\u2000-\u200b\u202f\u3000]`;
/** Matches a no-break space where the syntax needs a space, and so not in a string or a comment. */
const MISPLACED_SPACE = RegExp(
  String.raw`^[ \t-]*(?:(?:[\w.-]+|"[^"]*")(?:[ \t]*(?::|=[ \t]*))?|(?<=[ \t])"[^"]*":[ \t]*)?${ODD_SPACE}`,
);

const COMPLEX_KEY = /complex keys/;

function oddSpaceAt(path: string, line: number): DslConfigError {
  return syntaxError(path, line, 'a no-break space or the like', 'Type an ordinary space in its place.');
}

/** Creates the error for a file that a parser rejected at `line`. */
export function parseFailure(
  path: string,
  text: string,
  line: number | undefined,
  reason: string,
  fix?: string,
): DslConfigError {
  const lines = text.split('\n');
  const fence = lines.findIndex((each) => each.startsWith('```')) + 1;
  if (fence && Math.abs(fence - (line ?? 0)) <= 1) {
    return syntaxError(path, fence, 'a Markdown code fence', 'Remove the lines that start with ```.');
  }
  // A parser may fail only at the next line that is not blank or a comment.
  const before = lines.slice(0, line && line - 1).findLastIndex((each) => !/^\s*(#|$)/.test(each)) + 1;
  const spaced = [before, line].find((each) => each && MISPLACED_SPACE.test(lines[each - 1] ?? ''));
  return spaced ? oddSpaceAt(path, spaced) : syntaxError(path, line, reason, fix);
}

/** YAML parses `key:` and a no-break space as a string. `parts` are the file's parts that must not be strings. */
export function assertOrdinarySpaces(path: string, text: string, parts: readonly unknown[]): void {
  if (!parts.some((part) => typeof part === 'string' && MISPLACED_SPACE.test(part))) return;
  const line = text.split('\n').findIndex((each) => MISPLACED_SPACE.test(each)) + 1;
  if (line) throw oddSpaceAt(path, line);
}

/** Binary-searches for the shortest prefix for which `parseUpTo` throws a message that matches `words`. */
export function firstToFail(count: number, parseUpTo: (end: number) => unknown, words: RegExp): number {
  let [low, high] = [0, count];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    try {
      parseUpTo(middle);
      low = middle;
    } catch (error) {
      if (words.test((error as Error).message)) high = middle;
      else low = middle;
    }
  }
  return high;
}

export function yamlFailure(
  path: string,
  text: string,
  reason: string,
  position: number | undefined,
  parse: (text: string) => unknown,
): DslConfigError {
  const lines = text.split('\n');
  let line = position === undefined ? undefined : lineAt(text, position);
  // The parser reports no position for a key that is an array or an object.
  if (COMPLEX_KEY.test(reason))
    line = firstToFail(lines.length, (end) => parse(lines.slice(0, end).join('\n')), COMPLEX_KEY);
  const source = (lines[(line ?? 0) - 1] ?? '').replace(/"[^"]*"|'[^']*'| #.*/g, '""');
  const start = /(?:^[ -]*- +|: +|: \[(?:.*,)? *)(\{\{|[@`%*!])/.exec(source)?.[1];
  // A value that starts with * or ! is parsed as an alias or a tag and quoted in the reason, so cut that part.
  const shortReason = reason.replace(/:? ["!].*|: .*/s, '');
  if (reason.startsWith('duplicated')) {
    const fix = /^[ -]*<<:/.test(source) ? 'Merge several with one key, as in <<: [*first, *second].' : undefined;
    return parseFailure(path, text, line, shortReason, fix);
  }
  if (!start) return parseFailure(path, text, line, shortReason);
  if ('*!'.includes(start))
    return parseFailure(path, text, line, shortReason, 'If the value is text, put it in quotes.');
  return syntaxError(path, line, `a value that starts with ${start}`, 'Put it in quotes.');
}
