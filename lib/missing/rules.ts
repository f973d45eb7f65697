import { definitionError } from '../support/error-factories.js';
import { checkKeys } from '../support/options.js';
import type { Callback } from '../support/types.js';
import { describe } from '../support/wording.js';
import { matcherOf } from './pattern.js';

export interface Rule {
  match(receiver: unknown, name: string): RegExpExecArray | null;
  method?: Callback;
  get?: Callback;
  set?: Callback;
}

export function rulesOf(where: string, rules: unknown = []): Rule[] {
  return [rules].flat().map((rule: unknown): Rule => {
    checkKeys(where, rule, { names: ['match', 'method', 'get', 'set'], example: '{ match, method }' });
    const { match, method, get, set } = rule;
    const handlers = [method, get, set].filter((handler) => handler !== undefined);
    if (!handlers.length || (method && handlers.length > 1) || handlers.some((each) => typeof each !== 'function')) {
      const fix = 'Write { match, method } or { match, get, set }, with functions.';
      throw definitionError(where, 'a method rule or a property rule', 'neither', fix);
    }
    const served = { method, get, set } as Omit<Rule, 'match'>;
    if (typeof match === 'function') {
      return {
        ...served,
        match: (receiver, name) => ((match as Callback).call(receiver, name) ? /^.*$/s.exec(name) : null),
      };
    }
    if (!(match instanceof RegExp)) {
      throw definitionError(where, 'match to be a RegExp or a function', describe(match), 'Write match: /^findBy/.');
    }
    const matcher = matcherOf(match);
    return { ...served, match: (_, name) => matcher(name) };
  });
}
