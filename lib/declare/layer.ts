import type { Members } from '../core/model.js';
import { defineMethod, findMember, INSPECT } from '../core/objects.js';
import { labelOf } from '../core/owner.js';
import { assertTarget, valuesOf } from '../core/values.js';
import { createGroup, runBlock } from '../kinds/nested.js';
import type { DslBlock, DslLayer } from '../types/accessors.js';

function ownValues(this: object): Members {
  return valuesOf(this);
}

/** Lets `JSON.stringify` and `console.log` show an object's values, which are not properties of it. */
export function showValues(target: object): void {
  for (const name of ['toJSON', INSPECT]) {
    if (!findMember(target, name)) defineMethod(target, name, ownValues);
  }
}

export function runOn(target: object, block: unknown): void {
  runBlock(target, block, () => labelOf(target));
}

export function fillNew(target: object, block: unknown): object {
  if (block !== undefined) runOn(target, block);
  return target;
}

/**
 * Makes an object with its own writes that falls through to `parent`, live, for everything else.
 *
 * @example
 * const mine = dslLayer(defaults, (settings) => settings.theme('dark'));
 */
export function dslLayer<P extends object>(parent: P, block?: DslBlock<DslLayer<P>>): DslLayer<P> {
  assertTarget(parent, 'dslLayer');
  const layer = createGroup(parent, 'layer');
  showValues(layer);
  return fillNew(layer, block) as DslLayer<P>;
}
