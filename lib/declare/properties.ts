import { type Batch, type Kind, pathOf } from '../core/state/index.js';
import type { PlainStatic } from '../core/statics/index.js';
import { inCommittedBatch, viewByName } from '../core/store/index.js';
import { listKind } from '../kinds/list.js';
import { mapKind } from '../kinds/map.js';
import { valueKind } from '../kinds/value.js';
import { definitionError } from '../support/error-factories.js';
import { markOf, PLAIN_STATIC } from '../support/keys.js';
import { enumerableKeys, findMember, isObject, isPlainObject } from '../support/objects.js';
import { runPublic } from '../support/stacks.js';
import type { Callback, Descriptor, Name } from '../support/types.js';
import { describe } from '../support/wording.js';
import type { DslProperties } from '../types/properties.js';
import { declareIn } from './declare.js';

/** The plain static that a property replaces, if any. */
function staticOf(target: object, name: Name): Descriptor | undefined {
  const found = findMember(target, name);
  // If the name is already an inherited accessor, the ancestor's value is inherited and does not become the default.
  const isInherited = !Object.hasOwn(target, name) && viewByName(target, name);
  if (isInherited || markOf(found) === name) return undefined;
  return (markOf(found, PLAIN_STATIC) as PlainStatic | undefined)?.descriptor ?? found;
}

function defaultFrom({ get, value }: Descriptor, kind: Kind): { initial?: unknown; default?: Callback } {
  // Libraries use `null` for an empty collection.
  return get ? { default: get } : { initial: kind.isCollection ? (value ?? undefined) : value };
}

function declareProperty(target: object, name: Name, given: unknown, batch: Batch): void {
  const where = pathOf(target, name);
  if (!isPlainObject(given)) {
    throw definitionError(where, 'options', describe(given), `Write ${String(name)}: {} or { default: value }.`);
  }
  const { kind: kindName = 'value', ...options } = given;
  const kind = [valueKind, listKind, mapKind].find((each) => each.name === kindName);
  if (!kind) {
    const fix = "Write kind: 'list' or kind: 'map', or leave it out.";
    throw definitionError(where, "kind to be 'value', 'list' or 'map'", describe(kindName), fix);
  }
  const plainStatic = staticOf(target, name);
  const { initial, ...computed } = plainStatic && !('default' in options) ? defaultFrom(plainStatic, kind) : {};
  declareIn(
    batch,
    target,
    name,
    kind,
    { ...computed, ...options },
    { property: true, initial, enumerable: plainStatic?.enumerable },
  );
}

/**
 * Turns a class's statics into accessors, which are read as `Klass.x` and written by assignment. An own or inherited
 * plain static of that name becomes the default. If one declaration is wrong, none is made.
 *
 * @example
 * class Model {
 *   static table = 'models';
 *   static { dslProperties(this, { table: { writer: (text) => text.toLowerCase() } }); }
 * }
 */
export function dslProperties<C extends object, Names extends keyof C>(
  target: C,
  properties: DslProperties<C, Names>,
): void;
export function dslProperties(target: unknown, properties: unknown): void {
  runPublic(dslProperties, () => {
    if (!isObject(target) || !isPlainObject(properties)) {
      const got = `${describe(target)} and ${describe(properties)}`;
      const fix = 'Write dslProperties(Klass, { name: options }).';
      throw definitionError('dslProperties', 'a class and an object of options', got, fix);
    }
    inCommittedBatch((batch) => {
      for (const name of enumerableKeys(properties)) declareProperty(target, name, properties[name], batch);
    });
  });
}
