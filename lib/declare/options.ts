import { isCheck } from '../core/checks.js';
import type { Kind } from '../core/model.js';
import { checkKeys } from '../support/options.js';
import { definitionError } from '../support/raise.js';
import type { Members } from '../support/types.js';
import { describe } from '../support/wording.js';

/** What an option must be, in words and by example, and whether this value is that. */
function ruleFor(name: string, value: unknown, kind: Kind): [expected: string, example: string, isMet: boolean] {
  const is = (type: string): boolean => typeof value === type;
  if (name === 'type' || name === 'key')
    return ['a class, a Standard Schema or a DSL', 'String, Number or the like', isCheck(value)];
  if (name === 'instance' && kind.name !== 'nested')
    return [
      "a boolean or 'options' or 'copy'",
      "true, 'options' or 'copy'",
      is('boolean') || value === 'options' || value === 'copy',
    ];
  if (name === 'writer')
    return ['a function or a method name', '(value) => …', is('function') || is('symbol') || isText(value)];
  if (name === 'validate' || name === 'onSet') return ['a function', '(value) => …', is('function')];
  if (name === 'copy')
    return ['a boolean or a function', '(value) => …, or false to share the value', is('boolean') || is('function')];
  if (name === 'meta') return ['an object', '{ secret: true }', is('object') && !!value];
  if (name === 'env') return ['a string or an array of strings', "'PORT'", [value].flat().every(isText)];
  if (name === 'singular') return ['a string', "'add'", is('string')];
  return ['a boolean', 'true or false', is('boolean')];
}

function isText(value: unknown): boolean {
  return typeof value === 'string' && !!value;
}

export function checkOptions(where: string, kind: Kind, options: unknown): asserts options is Members {
  const example = kind.name === 'nested' ? '{ inherit: false }' : '{ default: value }';
  checkKeys(where, options, { names: kind.options, called: `a ${kind.name} option`, example });
  for (const [name, value] of Object.entries(options)) {
    const [expected, example, isMet] = ruleFor(name, value, kind);
    if (name === 'default' || value === undefined || isMet) continue;
    throw definitionError(where, `${name} to be ${expected}`, describe(value), `Write ${name}: ${example}.`);
  }
}
