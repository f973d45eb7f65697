import type { Kind } from '../core/state/index.js';
import { listKind } from '../kinds/list.js';
import { mapKind } from '../kinds/map.js';
import { valueKind } from '../kinds/value.js';
import { isPlainObject } from '../support/objects.js';
import { publicFunction, runPublic } from '../support/stacks.js';
import type { DslAccessorFunction, DslBaseClass } from '../types/declarers.js';
import { declare, declareNested } from './declare.js';

/** Any argument but a plain object is shorthand for the default. */
function toOptions(shorthand: unknown): object {
  if (shorthand === undefined) return {};
  return isPlainObject(shorthand) ? shorthand : { default: shorthand };
}

function declarerFor(kind: Kind): (target: unknown, name: unknown, options?: unknown) => unknown {
  return publicFunction((target, name, options) => declare(target, name, kind, toOptions(options)));
}

/**
 * Installs an accessor on a class or any object, and returns it with its types inferred.
 *
 * @example
 * class Job {
 *   static retries = dslAccessor(this, 'retries', { default: 3 }); // Dsl<number>
 * }
 */
export const dslAccessor = /* @__PURE__ */ (() =>
  Object.assign(declarerFor(valueKind), {
    list: declarerFor(listKind),
    map: declarerFor(mapKind),
    nested: publicFunction(declareNested),
  }))() as DslAccessorFunction;

/**
 * A base class whose subclasses can declare accessors without decorators.
 *
 * @example
 * class Job extends DslBase {
 *   static queue = this.dslAccessor('queue', { default: 'main' });
 * }
 */
export const DslBase = class DslBase {
  static dslAccessor(name: unknown, options?: unknown): unknown {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only names the frame
    return runPublic(DslBase.dslAccessor, () => declare(this, name, valueKind, toOptions(options)));
  }
} as DslBaseClass;
export type DslBase = object;
