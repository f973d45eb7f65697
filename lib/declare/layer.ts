import { enterTarget, valuesOf } from '../core/all-accessors.js';
import { withoutCreatingResources } from '../core/defaults/index.js';
import { currentValue } from '../core/read.js';
import { isSecret } from '../core/rules/index.js';
import { labelOf, type View } from '../core/state/index.js';
import { viewsOf } from '../core/store/index.js';
import { createGroup, runBlock } from '../kinds/nested.js';
import { defineNonEnumerable, findMember, INSPECT } from '../support/objects.js';
import { runPublic } from '../support/stacks.js';
import type { AnyRecord } from '../support/types.js';
import { MASK, NOT_YET_MADE } from '../support/wording.js';
import type { DslBlock, DslLayer } from '../types/accessors.js';

function ownValues(this: object): AnyRecord {
  return runPublic(ownValues, () => valuesOf(this));
}

/** Shows a default's error in place of its value, since logging is how a broken default gets found. */
function loggedValues(this: object): AnyRecord {
  const logged = (view: View): unknown => {
    if (isSecret(view)) return MASK;
    try {
      return withoutCreatingResources(() => currentValue(view), NOT_YET_MADE);
    } catch (error) {
      return error;
    }
  };
  return Object.fromEntries(viewsOf(this).map((view) => [view.nameRecord.name, logged(view)]));
}

/** Lets `JSON.stringify` and `console.log` show an object's values, which are not ordinary properties. */
export function showValues(target: object): void {
  if (!findMember(target, 'toJSON')) defineNonEnumerable(target, 'toJSON', ownValues);
  if (!findMember(target, INSPECT)) defineNonEnumerable(target, INSPECT, loggedValues);
}

export function runOn(target: object, block: unknown): void {
  runBlock(target, block, () => labelOf(target));
}

export function fillNew(target: object, block: unknown): object {
  if (block !== undefined) runOn(target, block);
  return target;
}

/**
 * Creates an object that has its own writes, and reads everything else from `parent` at the time of the read.
 *
 * @example
 * const mine = dslLayer(defaults, (settings) => settings.theme('dark'));
 */
export function dslLayer<P extends object>(parent: P, block?: DslBlock<DslLayer<P>>): DslLayer<P> {
  return runPublic(dslLayer, () => {
    enterTarget(parent, 'dslLayer');
    const layer = createGroup(parent, 'layer');
    showValues(layer);
    return fillNew(layer, block) as DslLayer<P>;
  });
}
