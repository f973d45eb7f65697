import { usageError } from '../support/error-factories.js';
import { recorder } from '../support/recorder.js';
import { sharedState } from '../support/shared-state.js';
import { publicFunction, trimStack } from '../support/stacks.js';
import type { AnyRecord, Callback } from '../support/types.js';
import { describe } from '../support/wording.js';
import type { Chain, Recorded } from './types.js';

/** A member's name, or a call's arguments. */
type Step = string | unknown[];

const recorded = /* @__PURE__ */ sharedState('chains', new WeakMap<object, readonly Step[]>());

function show(steps: readonly Step[]): string {
  const text = (step: Step): string => {
    if (typeof step !== 'string') return step.length ? '(…)' : '()';
    return /^\d+$/.test(step) ? `[${step}]` : `.${step}`;
  };
  return `its()${steps.map(text).join('')}`;
}

function chainOf(steps: readonly Step[]): object {
  const chain = recorder({
    member: (name) => chainOf([...steps, name]),
    call: (...args) => chainOf([...steps, args]),
    label: () => show(steps),
  });
  recorded.set(chain, steps);
  return chain;
}

/**
 * Starts a chain that records property reads, indexes and calls, for `toFn` to replay.
 *
 * @example
 * const clean = toFn(its<string>().trim().toLowerCase());
 */
export function its<T>(): Chain<T> {
  return chainOf([]) as Chain<T>;
}

/**
 * Turns a chain from `its` into a function.
 *
 * @example
 * ['a ', ' b'].map(toFn(its<string>().trim())); // ['a', 'b']
 */
export function toFn<In, Out>(chain: Recorded<In, Out>): (value: In) => Out {
  const steps = recorded.get(chain);
  if (!steps) throw trimStack(usageError('toFn', 'a chain', describe(chain), 'Start one with its().'), toFn);
  return publicFunction((input: In) => {
    let receiver: unknown;
    let value: unknown = input;
    steps.forEach((step, index) => {
      const reads = typeof step === 'string';
      if (reads ? value === null || value === undefined : typeof value !== 'function') {
        const expected = `${reads ? 'a value' : 'a function'} at ${show(steps.slice(0, index))}`;
        throw usageError(show(steps), expected, describe(value), 'Use an arrow function with ?. if it may be absent.');
      }
      [receiver, value] = reads
        ? [value, (value as AnyRecord)[step]]
        : [undefined, (value as Callback).apply(receiver, step)];
    });
    return value as Out;
  });
}
