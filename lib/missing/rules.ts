import { DslDefinitionError } from '../errors.js';
import { isPlainObject } from '../support/objects.js';
import type { Callback } from '../support/types.js';
import { describe, suggest } from '../support/wording.js';
import { matcherOf } from './pattern.js';

export interface Rule {
  match(receiver: unknown, name: string): readonly string[] | null;
  method?: Callback;
  get?: Callback;
  set?: Callback;
}

export function checkKeys(where: string, value: unknown, known: string[]): asserts value is Record<string, unknown> {
  if (!isPlainObject(value)) {
    throw new DslDefinitionError(where, 'a plain object', describe(value), `Write { ${known.join(', ')} }.`);
  }
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new DslDefinitionError(where, 'a known key', `"${unknown}"`, suggest(unknown, known));
}

export function rulesOf(where: string, rules: unknown = []): Rule[] {
  return [rules].flat().map((rule: unknown): Rule => {
    checkKeys(where, rule, ['match', 'method', 'get', 'set']);
    const { match, method, get, set } = rule;
    const handlers = [method, get, set].filter((handler) => handler !== undefined);
    if (!handlers.length || (method && handlers.length > 1) || handlers.some((each) => typeof each !== 'function')) {
      const fix = 'Write { match, method } or { match, get, set }, with functions.';
      throw new DslDefinitionError(where, 'a method rule or a property rule', 'neither', fix);
    }
    const served = { method, get, set } as Omit<Rule, 'match'>;
    if (typeof match === 'function') {
      return { ...served, match: (receiver, name) => ((match as Callback).call(receiver, name) ? [name] : null) };
    }
    if (!(match instanceof RegExp)) {
      throw new DslDefinitionError(where, 'match to be a RegExp or a function', describe(match), 'Correct the rule.');
    }
    const matcher = matcherOf(match);
    return { ...served, match: (_, name) => matcher(name) };
  });
}
