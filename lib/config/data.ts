// Data files: from text to plain data that is safe to walk.
import { isPlainObject } from '../support/objects.js';
import type { Members } from '../support/types.js';
import { describeType } from '../support/wording.js';
import { DslConfigError, peer, syntaxError } from './error.js';
import { isRounded, lineAt, readText } from './text.js';

type Parse = (text: string) => unknown;

export const DATA_EXTENSIONS = ['.json', '.jsonc', '.yaml', '.yml', '.toml'];

const MAX_DEPTH = 200;
/** How many values aliases may add to a file. Without them, it has at most one for each character. */
const MAX_ALIASED = 100_000;

/** V8 gives no position for an unexpected token. It is the end of the shortest start of the text that has it. */
function positionOfToken(text: string, parse: Parse): number {
  let [low, high] = [0, text.length];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    try {
      parse(text.slice(0, middle));
      low = middle;
    } catch (error) {
      if ((error as Error).message.startsWith('Unexpected token')) high = middle;
      else low = middle;
    }
  }
  return low;
}

function parseJson(path: string, text: string, parse: Parse): unknown {
  if (!text.replace(/\/\/.*|\/\*[^]*?(\*\/|$)/g, '').trim()) return undefined;
  try {
    return parse(text);
  } catch (error) {
    const { message } = error as Error;
    const isToken = message.startsWith('Unexpected token') || message.endsWith('is not valid JSON');
    const stated = /at position (\d+)/.exec(message)?.[1] ?? text.trimEnd().length;
    const position = isToken ? positionOfToken(text, parse) : Number(stated);
    const reason = isToken ? 'Unexpected token' : message.replace(/( in JSON)? at position.*/, '');
    const mayBeJsonc = parse === JSON.parse && '/}]'.includes(text[position] ?? ' ');
    throw syntaxError(
      path,
      lineAt(text, position),
      reason,
      mayBeJsonc ? 'Comments and trailing commas need a .jsonc file.' : undefined,
    );
  }
}

function parseYaml(path: string, text: string, parse: Parse): unknown {
  if (!text.replace(/#.*/g, '').trim()) return undefined;
  try {
    return parse(text);
  } catch (error) {
    const { reason = 'nested too deeply', mark } = error as { reason?: string; mark?: { line: number } };
    // A value that starts with * or ! is taken for an alias or a tag, and then quoted in the reason.
    throw syntaxError(path, mark && mark.line + 1, reason.replace(/:? ["!].*|: .*/s, ''));
  }
}

function parseToml(path: string, text: string, parse: Parse): unknown {
  try {
    return parse(text);
  } catch (error) {
    const { message, line } = error as Error & { line?: number };
    throw syntaxError(path, line, message.split('\n')[0]!.replace('Invalid TOML document: ', ''));
  }
}

async function parse(path: string, extension: string, text: string): Promise<unknown> {
  if (extension === '.json') return parseJson(path, text, JSON.parse);
  const confbox = await peer(path, 'confbox', 'YAML, TOML and JSONC', import(/* webpackIgnore: true */ 'confbox'));
  if (extension === '.jsonc')
    return parseJson(path, text, (part) => confbox.parseJSONC(part, { allowTrailingComma: true }));
  return extension === '.toml' ? parseToml(path, text, confbox.parseTOML) : parseYaml(path, text, confbox.parseYAML);
}

/** The whole numbers in a text that a JavaScript number cannot hold, by what they are rounded to, with their places. */
function roundedIn(text: string): Map<number, number> {
  const long = [...text.matchAll(/(?<![\d.])\d{16,308}(?![\d.eE])/g)];
  return new Map(long.filter(([digits]) => isRounded(digits)).map((match) => [Number(match[0]), match.index]));
}

/** Rebuilds parsed data from ordinary objects, with each alias as a copy and YAML's merge keys applied. */
function expand(path: string, text: string, data: unknown, mergeKey: string | undefined): unknown {
  const rounded = roundedIn(text);
  let budget = text.length + MAX_ALIASED;
  const copy = (value: unknown, depth: number): unknown => {
    if (--budget < 0) {
      throw new DslConfigError(path, 'aliases that add at most 100,000 values', 'more', 'Look for aliases of aliases.');
    }
    if (depth > MAX_DEPTH) {
      throw new DslConfigError(
        path,
        'data at most 200 levels deep',
        'more',
        'Look for an alias inside its own anchor.',
      );
    }
    if (typeof value === 'number' && rounded.has(Math.abs(value))) {
      const got = `one that would be rounded, at line ${lineAt(text, rounded.get(Math.abs(value))!)}`;
      throw new DslConfigError(path, 'a number that JavaScript can hold', got, 'Put it in quotes.');
    }
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    if (!isPlainObject(value)) return value;
    const entries = Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)] as const);
    const merged = [entries.find(([key]) => key === mergeKey)?.[1]].flat();
    if (!merged.every(isPlainObject)) return Object.fromEntries(entries);
    // Of merged objects the first wins, and an object's own keys win over all of them.
    return Object.fromEntries([
      ...merged.reverse().flatMap(Object.entries<unknown>),
      ...entries.filter(([key]) => key !== mergeKey),
    ]);
  };
  return copy(data, 0);
}

/** Gives a data file's object of sections. */
export async function readData(path: string, extension: string): Promise<Members> {
  const text = await readText(path);
  const mergeKey = extension === '.yaml' || extension === '.yml' ? '<<' : undefined;
  const data = expand(path, text, await parse(path, extension, text), mergeKey) ?? {};
  if (isPlainObject(data)) return data;
  throw new DslConfigError(
    path,
    'an object of sections',
    describeType(data),
    "Put each section's values under its name.",
  );
}
