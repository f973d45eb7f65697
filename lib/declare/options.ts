import { isCheck } from '../core/checks.js';
import type { Kind } from '../core/model.js';
import { DslDefinitionError } from '../errors.js';
import { checkKeys } from '../support/options.js';
import type { Members } from '../support/types.js';
import { describe } from '../support/wording.js';

interface Rule {
  readonly expected: string;
  readonly example: string;
  accepts(value: unknown): boolean;
}

function typed(types: string[], expected: string, example: string): Rule {
  return { expected, example, accepts: (value) => value !== null && types.includes(typeof value) };
}

function ruleFor(name: string, kind: Kind): Rule {
  if (name === 'type' || name === 'key') {
    return { expected: 'a class, a Standard Schema or a DSL', example: 'String', accepts: isCheck };
  }
  if (name === 'instance' && kind.name !== 'nested') {
    const accepts = (value: unknown): boolean => typeof value === 'boolean' || value === 'options';
    return { expected: "a boolean or 'options'", example: 'true', accepts };
  }
  if (name === 'writer') {
    const accepts = (value: unknown): boolean => !!value && ['function', 'string', 'symbol'].includes(typeof value);
    return { expected: 'a function or a method name', example: '(value) => …', accepts };
  }
  if (name === 'validate' || name === 'onSet') return typed(['function'], 'a function', '(value) => …');
  if (name === 'copy') return typed(['boolean', 'function'], 'a boolean or a function', 'false');
  if (name === 'meta') return typed(['object'], 'an object', '{ secret: true }');
  if (name === 'env') {
    const accepts = (value: unknown): boolean => [value].flat().every((each) => each && typeof each === 'string');
    return { expected: "a variable's name, or several", example: "'PORT'", accepts };
  }
  if (name === 'singular') return typed(['string'], 'a string', "'add'");
  return typed(['boolean'], 'a boolean', 'true or false');
}

export function checkOptions(where: string, kind: Kind, options: unknown): asserts options is Members {
  const example = kind.name === 'nested' ? '{ inherit: false }' : '{ default: value }';
  checkKeys(where, options, { names: kind.options, called: `a ${kind.name} option`, example });
  for (const [name, value] of Object.entries(options)) {
    const rule = ruleFor(name, kind);
    if (name === 'default' || value === undefined || rule.accepts(value)) continue;
    throw new DslDefinitionError(
      where,
      `${name} to be ${rule.expected}`,
      describe(value),
      `Write ${name}: ${rule.example}.`,
    );
  }
}
