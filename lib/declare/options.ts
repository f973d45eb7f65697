import { isCheck } from '../core/rules/index.js';
import type { Kind } from '../core/state/index.js';
import { definitionError } from '../support/error-factories.js';
import { checkKeys } from '../support/options.js';
import type { AnyRecord } from '../support/types.js';
import { describe } from '../support/wording.js';

/** The valid values of one option. */
interface Rule {
  readonly expected: string;
  readonly example: string;
  accepts(value: unknown): boolean;
}

const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isText = (value: unknown): boolean => typeof value === 'string' && !!value;

const FLAG: Rule = { expected: 'a boolean', example: 'true or false', accepts: isBoolean };
const CALLBACK: Rule = { expected: 'a function', example: '(value) => …', accepts: isFunction };
const CHECK: Rule = {
  expected: 'a class, a Standard Schema or a DSL',
  example: 'String, Number or the like',
  accepts: isCheck,
};

/** Any option that is not listed is a boolean. */
const RULES: Record<string, Rule> = {
  type: CHECK,
  key: CHECK,
  validate: CALLBACK,
  onSet: CALLBACK,
  parse: CALLBACK,
  writer: {
    expected: 'a function or a method name',
    example: '(value) => …',
    accepts: (value) => isFunction(value) || isText(value) || typeof value === 'symbol',
  },
  instance: {
    expected: "a boolean or 'options' or 'copy'",
    example: "true, 'options' or 'copy'",
    accepts: (value) => isBoolean(value) || value === 'options' || value === 'copy',
  },
  copy: {
    expected: 'a boolean or a function',
    example: '(value) => …, or false to share the value',
    accepts: (value) => isBoolean(value) || isFunction(value),
  },
  meta: {
    expected: 'an object',
    example: '{ secret: true }',
    accepts: (value) => typeof value === 'object' && !!value,
  },
  env: {
    expected: 'a string or an array of strings',
    example: "'PORT'",
    accepts: (value) => [value].flat().every(isText),
  },
  singular: { expected: 'a string', example: "'add'", accepts: (value) => typeof value === 'string' },
};

export function checkOptions(where: string, kind: Kind, options: unknown): asserts options is AnyRecord {
  const isGroup = kind.name === 'nested';
  const example = isGroup ? '{ inherit: false }' : '{ default: value }';
  checkKeys(where, options, { names: kind.options, called: `a ${kind.name} option`, example });
  for (const [name, value] of Object.entries(options)) {
    const rule = isGroup && name === 'instance' ? FLAG : (RULES[name] ?? FLAG);
    if (name === 'default' || value === undefined || rule.accepts(value)) continue;
    throw definitionError(where, `${name} to be ${rule.expected}`, describe(value), `Write ${name}: ${rule.example}.`);
  }
}
