// The data file formats: how each is parsed, and how its errors are reported without quoting the file.
import { extname } from 'node:path';
import type { DslConfigError } from '../error.js';
import { configError, syntaxError } from '../error.js';
import type { LoadMode, Steps } from '../steps.js';
import { lineAt } from './files.js';
import { MAX_DEPTH, type Punctuation, TOML_PUNCTUATION, YAML_PUNCTUATION } from './limits.js';
import { isRealDay, isRounded, wholeIn } from './literals.js';
import { loadParsers, type Parsers } from './peers.js';
import { ParsedDate, type Spelling } from './spelling.js';
import { firstToFail, parseFailure, yamlFailure } from './syntax.js';

type Parse = (text: string) => unknown;

export interface Format extends Spelling {
  readonly parse: Parse;
  readonly punctuation?: Punctuation;
  /** Whether `valueOf` rejects an invalid number such as `01`, or the format has no invalid numbers. */
  readonly checksWords?: boolean;
}

export const DATA_EXTENSIONS = ['.json', '.jsonc', '.yaml', '.yml', '.toml'];

export function isDataFile(path: string): boolean {
  return DATA_EXTENSIONS.includes(extname(path).toLowerCase());
}

export function tooDeep(path: string, { isYaml }: Pick<Format, 'isYaml'>): DslConfigError {
  const fix = isYaml ? 'Flatten it, or look for an alias inside its own anchor.' : 'Flatten it.';
  return configError(path, 'data at most 200 levels deep', 'more', fix);
}

function parseJson(path: string, text: string, parse: Parse): unknown {
  if (!text.replace(/\/\/.*|\/\*[^]*?(\*\/|$)/g, (comment, end) => (end === '' ? comment : '')).trim())
    return undefined;
  try {
    return parse(text);
  } catch (error) {
    const { message } = error as Error;
    const isToken = message.startsWith('Unexpected token') || message.endsWith('is not valid JSON');
    const stated = /at position (\d+)/.exec(message)?.[1] ?? text.trimEnd().length;
    // V8 gives no position for an unexpected token.
    const position = isToken
      ? firstToFail(text.length, (end) => parse(text.slice(0, end)), /^Unexpected token/) - 1
      : Number(stated);
    const reason = isToken ? 'Unexpected token' : message.replace(/( in JSON)? at position.*/, '');
    const mayBeJsonc = parse === JSON.parse && '/}]'.includes(text[position] ?? ' ');
    const line = lineAt(text, position);
    if (/^(NaN|Infinity|undefined)\b/.test(text.slice(position, position + 10))) {
      throw syntaxError(path, line, 'NaN, Infinity or undefined, which JSON lacks', 'Write a number, or null.');
    }
    const fix = mayBeJsonc ? 'Comments and trailing commas need a .jsonc file.' : undefined;
    throw parseFailure(path, text, line, reason, fix);
  }
}

/** Removes trailing `---` and `...` markers, which the parser would treat as further documents. */
function withoutLastMarkers(text: string): string {
  const lines = text.split('\n');
  let end = lines.length;
  for (let index = end - 1; index >= 0 && /^(---|\.\.\.)?(\s+#.*|\s*)$|^#/.test(lines[index]!); index--) {
    if (/^[-.]/.test(lines[index]!)) end = index;
  }
  return end < lines.length ? `${lines.slice(0, end).join('\n')}\n` : text;
}

function parseYaml(path: string, whole: string, parsers: Parsers): unknown {
  const text = withoutLastMarkers(whole);
  if (!text.replace(/#.*/g, '').trim()) return undefined;
  try {
    // The parser counts a scalar as a level, so allow extra. `dataIn` enforces the real limit.
    return parsers.parseYAML(text, { maxDepth: 2 * MAX_DEPTH });
  } catch (error) {
    const { reason = 'nested too deeply', mark } = error as { reason?: string; mark?: { position: number } };
    if (/maxDepth/.test(reason)) throw tooDeep(path, { isYaml: true });
    throw yamlFailure(path, text, reason, mark?.position, (start) => parsers.parseYAML(start));
  }
}

/** `from` is the file's line number at which `text` starts. */
function parseToml(path: string, text: string, parse: Parse, from = 1): unknown {
  try {
    return parse(text);
  } catch (error) {
    const { message, line } = error as Error & { line?: number };
    const reason = message.split('\n')[0]!.replace('Invalid TOML document: ', '');
    throw parseFailure(path, text, line && from + line - 1, reason);
  }
}

function jsonFormat(path: string, parse: Parse = JSON.parse): Format {
  return { parse: (text) => parseJson(path, text, parse), valueOf: Number };
}

/** Matches the YAML 1.2 numbers, which `Number` parses to the same values. */
const YAML_NUMBER = /^([+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|0x[\da-fA-F]+|0o[0-7]+)$/;

function yamlFormat(path: string, parsers: Parsers): Format {
  const parse: Parse = (text) => parseYaml(path, text, parsers);
  // An explicit null must be distinguished from a blank key.
  const words = '(?:!!null +)?(?:null|Null|NULL|~)';
  // Avoid the parser for numbers: starting it for each of a million words would take half a minute.
  const valueOf = (word: string): unknown =>
    YAML_NUMBER.test(word) && (Number.isFinite(Number(word)) || isRounded(word)) ? Number(word) : parse(word);
  return {
    parse,
    isYaml: true,
    punctuation: YAML_PUNCTUATION,
    checksWords: true,
    words,
    valueOf,
  };
}

const TOML_TIME = String.raw`\d\d:\d\d[\d:.]*`;
const TOML_WHOLE = /^([+-]?[1-9](_?\d)*|0x[\da-fA-F](_?[\da-fA-F])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*)$/;

function tomlFormat(path: string, { parseTOML }: Parsers): Format {
  function valueOf(word: string, line: number): unknown {
    // The parser would reject an integer that a number cannot hold.
    if (TOML_WHOLE.test(word)) return Number(wholeIn(word));
    const hasDay = /^\d{4}-/.test(word);
    if (hasDay && !isRealDay(word)) throw syntaxError(path, line, 'a date that is not in the calendar');
    const { value } = parseToml(path, `value = ${word}`, parseTOML, line) as { value: unknown };
    if (!hasDay) return typeof value === 'number' ? value : word;
    // The parser would treat a time with no offset as UTC.
    const isLocal = /[Tt ][\d:.]+$/.test(word);
    if (isLocal) return new ParsedDate(word, new Date(word.replace(/[t ]/, 'T')));
    // Under Jest the parser's dates are of another realm, and would fail `type: Date`.
    return new ParsedDate(word, value instanceof Date ? value : new Date(value as Date));
  }
  return {
    parse: (text) => parseToml(path, text, parseTOML),
    punctuation: TOML_PUNCTUATION,
    checksWords: true,
    words: String.raw`\d{4}-\d\d-\d\d(?:[Tt ]${TOML_TIME}(?:[Zz]|[+-][\d:]+)?)?|${TOML_TIME}|-?\d{16,}`,
    // The parts of a dotted key may have spaces between them.
    except: String.raw`(?<=\.[ \t]*)|[\w.]*\.(?!\w)`,
    valueOf,
  };
}

export function* formatOf(path: string, mode: LoadMode): Steps<Format> {
  const extension = extname(path).toLowerCase();
  if (extension === '.json') return jsonFormat(path);
  const parsers = yield* loadParsers(path, mode);
  if (extension === '.jsonc') return jsonFormat(path, (text) => parsers.parseJSONC(text, { allowTrailingComma: true }));
  return (extension === '.toml' ? tomlFormat : yamlFormat)(path, parsers);
}
