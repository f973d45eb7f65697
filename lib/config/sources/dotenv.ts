import { parseEnv } from 'node:util';
import { syntaxError } from '../error.js';
import { lineAt, readText } from './files.js';

/** A name, and either a quoted value that may span lines or the rest of the line. Else, any other line. */
const STATEMENT =
  /[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*=[^\S\n]*("[^"]*"|'[^']*'|`[^`]*`|)([^\n]*)\n?|[^\n]+\n?|\n/gy;

/** Why `parseEnv` would silently read a value as other than it was meant, if it would. */
function ambiguityIn(quoted: string, rest: string): string | undefined {
  if (/^".*\\"$/s.test(quoted) && rest.includes('"')) return 'a quote that may or may not be escaped';
  if (quoted) return /^\s*(#.*)?$/.test(rest) ? undefined : 'text after a closing quote';
  if (/^-----BEGIN /.test(rest) && !rest.includes('-----END ')) return 'a key of several lines, with no quotes';
  if (/^["'`]/.test(rest)) return 'a quote that is never closed';
  return /^[^#]*[^\s#]#|^#\S/.test(rest) ? 'a # that may or may not start a comment' : undefined;
}

/** The names that the lines of a quoted value would assign, had the quote been closed. */
function namesWithin(quoted: string): string[] {
  return [...quoted.matchAll(/\n[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*=/g)].map(([, name]) => name!);
}

export interface Dotenv {
  readonly values: Map<string, string>;
  /** Those in single quotes, which no shell would expand either. */
  readonly verbatim: Set<string>;
}

/**
 * Gives our variables in a `.env` file. `parseEnv` reports no errors, and lets a bad line spoil the next, so it gets
 * one checked statement at a time.
 */
export function readDotenv(path: string, isOurs: (name: string) => boolean): Dotenv {
  const text = readText(path);
  const [values, verbatim] = [new Map<string, string>(), new Set<string>()];
  for (const { 0: statement, 1: name, 2: quoted = '', 3: rest = '', index } of text.matchAll(STATEMENT)) {
    const failIf = (ambiguity: string | false | undefined): void => {
      if (ambiguity) throw syntaxError(path, lineAt(text, index), ambiguity, "Write NAME='value', in single quotes.");
    };
    // Another program's line may be written in any way, unless an open quote in it swallows one of ours.
    if (!name)
      failIf(!/^\s*#/.test(statement) && statement.split(/[:=]/)[0]!.split(/\W+/).some(isOurs) && 'no NAME=value');
    else if (!isOurs(name)) failIf(namesWithin(quoted).some(isOurs) && 'a quote that runs over other variables');
    else {
      failIf(ambiguityIn(quoted, rest));
      const value = quoted || rest.replace(/#.*/, '').trim();
      verbatim[quoted.startsWith("'") ? 'add' : 'delete'](name);
      values.set(name, (parseEnv(`NAME=${value}\n`) as Record<string, string>).NAME ?? '');
    }
  }
  return { values, verbatim };
}
