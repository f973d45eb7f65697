import { parseEnv } from 'node:util';
import { syntaxError } from '../error.js';
import { lineAt, readText } from './files.js';

/** Matches a name with a quoted value, which may span lines, or with the rest of its line; or else one line. */
const STATEMENT =
  /[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*=[^\S\n]*("[^"]*"|'[^']*'|`[^`]*`|)([^\n]*)\n?|[^\n]+\n?|\n/gy;

/** Returns the reason why `parseEnv` might silently misread a value, if there is one. */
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
  /** The variables in single quotes, which a shell would not expand either. */
  readonly verbatim: Set<string>;
}

/**
 * Returns this application's variables from a `.env` file. `parseEnv` reports no errors, and a bad line corrupts the
 * next, so each statement is checked and parsed separately.
 */
export function readDotenv(path: string, isOurs: (name: string) => boolean): Dotenv {
  const text = readText(path);
  const [values, verbatim] = [new Map<string, string>(), new Set<string>()];
  for (const { 0: statement, 1: name, 2: quoted = '', 3: rest = '', index } of text.matchAll(STATEMENT)) {
    const failIf = (ambiguity: string | false | undefined): void => {
      if (ambiguity) throw syntaxError(path, lineAt(text, index), ambiguity, "Write NAME='value', in single quotes.");
    };
    // Other programs' lines may have any syntax, unless an unclosed quote in one swallows a variable of ours.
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
