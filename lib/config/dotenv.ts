import { parseEnv } from 'node:util';
import { syntaxError } from './error.js';
import { lineAt, readText } from './text.js';

/** A name, and either a quoted value that may span lines or the rest of the line. Else, any other line. */
const STATEMENT =
  /[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*=[^\S\n]*("[^"]*"|'[^']*'|`[^`]*`|)([^\n]*)\n?|[^\n]+\n?|\n/gy;

/** Why `parseEnv` would silently read a value as other than it was meant, if it would. */
function doubtAbout(quoted: string, rest: string): string | undefined {
  if (quoted) return /^\s*(#.*)?$/.test(rest) ? undefined : 'text after a closing quote';
  if (/^["'`]/.test(rest)) return 'a quote that is never closed';
  return /^[^#]*[^\s#]#|^#\S/.test(rest) ? 'a # that may or may not start a comment' : undefined;
}

/**
 * Gives the variables of a `.env` file whose names start with `prefix`. `parseEnv` reports no errors, and lets a bad
 * line spoil the next, so it gets one checked statement at a time.
 */
export async function readDotenv(path: string, prefix: string): Promise<Map<string, string>> {
  const text = await readText(path);
  const variables = new Map<string, string>();
  for (const { 0: statement, 1: name, 2: quoted = '', 3: rest = '', index } of text.matchAll(STATEMENT)) {
    if (/^\s*#/.test(statement) || !statement.toUpperCase().includes(prefix)) continue;
    // Another program's variable may be written in any way, unless an open quote in it swallows one of ours.
    const isOurs = name?.toUpperCase().startsWith(prefix);
    if (name && !isOurs && !quoted.includes(`\n${prefix}`)) continue;
    const doubt = isOurs ? doubtAbout(quoted, rest) : name ? 'a quote that runs over other variables' : 'no NAME=value';
    if (doubt) throw syntaxError(path, lineAt(text, index), doubt, "Write NAME='value', in single quotes.");
    const value = quoted || rest.replace(/#.*/, '').trim();
    variables.set(name!, (parseEnv(`NAME=${value}\n`) as Record<string, string>).NAME ?? '');
  }
  return variables;
}
