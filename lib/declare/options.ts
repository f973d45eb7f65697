import { isCheck } from '../core/checks.js';
import type { Kind } from '../core/model.js';
import { DslDefinitionError } from '../errors.js';
import { isPlainObject } from '../support/objects.js';
import type { Members } from '../support/types.js';
import { describe, suggest } from '../support/wording.js';

type Rule = [expected: string, accepts: (value: unknown) => boolean];

const is = (type: string): Rule => [`a ${type}`, (value) => typeof value === type];
const check: Rule = ['a class, a Standard Schema or a DSL', isCheck];

const RULES: Record<string, Rule> = {
  writer: [
    'a function or a method name',
    (value) => !!value && ['function', 'string', 'symbol'].includes(typeof value),
  ],
  instance: ["a boolean or 'options'", (value) => typeof value === 'boolean' || value === 'options'],
  meta: ['an object', (value) => !!value && typeof value === 'object'],
  singular: is('string'),
  validate: is('function'),
  onSet: is('function'),
  type: check,
  key: check,
};

export function checkOptions(where: string, kind: Kind, options: unknown): asserts options is Members {
  if (!isPlainObject(options)) {
    throw new DslDefinitionError(where, 'options', describe(options), 'Write { default: value }.');
  }
  for (const [name, value] of Object.entries(options)) {
    if (!kind.options.includes(name)) {
      throw new DslDefinitionError(where, `a ${kind.name} option`, `"${name}"`, suggest(name, kind.options));
    }
    const flag = !RULES[name] || (name === 'instance' && kind.name === 'nested');
    const [expected, accepts] = flag ? is('boolean') : RULES[name]!;
    if (name !== 'default' && value !== undefined && !accepts(value)) {
      throw new DslDefinitionError(where, `${name} to be ${expected}`, describe(value), 'Correct this option.');
    }
  }
}
