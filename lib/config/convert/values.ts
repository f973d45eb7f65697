// Walks what a file or a variable holds, and tells the rules what each part of it is meant to be.
import { blueprintOf, isSecret, withOptions } from '../../core/rules/index.js';
import type { View } from '../../core/state/index.js';
import { viewByName } from '../../core/store/index.js';
import { validationError } from '../../support/error-factories.js';
import { isPlainObject, mapValues, ownValue } from '../../support/objects.js';
import type { AnyRecord } from '../../support/types.js';
import { MAX_ITEMS, NOT_A_CONFIG } from '../sources/limits.js';
import { Spelt, SpeltDate, toPlainData } from '../sources/spelling.js';
import type { Check } from '../types.js';
import { parseText } from './parse.js';
import { fromDate, fromNumber, fromText, hasSchema, itemsIn, objectIn, partOf, type Wanted } from './rules.js';
import { partsOf, sampleOf, typeOf } from './samples.js';
import { spellerFor } from './setting-names.js';
import { assertHeld, BLANK, defaultToHoldTo, heldTypeOf } from './strict.js';
import { Tried } from './trials.js';

/** A key is held to its own default, and its error names it. */
function heldUnder({ held, where }: Wanted, key: string | undefined): Pick<Wanted, 'held' | 'where'> {
  const own = key !== undefined && isPlainObject(held) ? ownValue(held, key) : undefined;
  return { held: own, where: own === undefined ? where : `${where}.${key}` };
}

/** Turns the data and the text of one load into values. */
export class Converter {
  #items = 0;

  constructor(readonly check: Check) {}

  /** What to write through `takingTried(view)`. It is `undefined` where the data sets nothing. */
  convert(view: View, data: unknown, where: string, { isVariable }: { isVariable: boolean }): unknown {
    return this.#convert(view, data, where, isVariable, view.declaration.writer ? view : undefined);
  }

  /** `direct` is the accessor that can take what its writer has given already. */
  #convert(view: View, data: unknown, where: string, isVariable: boolean, direct: View | undefined): unknown {
    const { kind, type, writer, required, parse } = view.declaration;
    const isUntyped = !type && !writer;
    const held = this.check === 'strict' ? defaultToHoldTo(view) : undefined;
    const fromData = (part: unknown, wanted: Wanted): unknown => {
      const value = wanted.held === undefined ? this.#fromData(part, wanted) : this.#fromHeld(part, wanted);
      return value instanceof Tried && wanted.view !== direct ? value.input : value;
    };
    const whole: Wanted = {
      where,
      type,
      sample: sampleOf(view),
      view,
      isVariable,
      isItem: false,
      isUntyped,
      held,
      fromData,
    };
    if (kind.name === 'nested') return data === undefined || data === null ? undefined : fromData(data, whole);
    if (data === undefined) {
      const holdsMany =
        kind.name !== 'value' || ([Array, Object] as unknown[]).includes(type ?? typeOf(whole.sample(false)));
      // With `check`, a required key that has nothing after it is a missing value, and not `null`.
      if (holdsMany || (required && this.check && !heldTypeOf(held))) return undefined;
    }
    if (parse && typeof data === 'string') return parseText(view, data, where);
    if (parse && data !== undefined) return toPlainData(data, where);
    if (kind.name === 'value') return fromData(data, whole);

    const part = partsOf(whole.sample);
    const wantedFor = (key?: string): Wanted => ({
      ...whole,
      sample: part(key),
      isVariable: false,
      isItem: kind.name === 'list',
      ...heldUnder(whole, key),
    });
    if (kind.name === 'map') {
      const entries = typeof data === 'string' ? objectIn(data, whole) : data;
      return isPlainObject(entries)
        ? mapValues(entries, (each, key) => fromData(each, wantedFor(key)))
        : toPlainData(entries, where);
    }
    if (typeof data === 'string') return itemsIn(data, whole, wantedFor);
    const item = wantedFor();
    return Array.isArray(data) ? data.map((each) => fromData(each, item)) : toPlainData(data, where);
  }

  #fromHeld(data: unknown, wanted: Wanted): unknown {
    const type = heldTypeOf(wanted.held);
    if (!type) return this.#fromData(data, wanted);
    const value = this.#fromData(data, { ...wanted, type });
    assertHeld(value, wanted.held, wanted.where, data === undefined ? BLANK : undefined);
    return value;
  }

  #fromData(data: unknown, wanted: Wanted): unknown {
    if (typeof data === 'string') return fromText(data, wanted);
    if (typeof data === 'number' || data instanceof Spelt) return fromNumber(data, wanted);
    if (data instanceof SpeltDate) return fromDate(data, wanted);
    const template = blueprintOf(wanted.type)?.template;
    if (template && isPlainObject(data)) return this.#membersOf(template, data, wanted);
    if (hasSchema(wanted)) return toPlainData(data, wanted.where);
    if (Array.isArray(data)) {
      const item = partOf(wanted, partsOf(wanted.sample)(), true);
      return data.map((each) => wanted.fromData(each, item));
    }
    if (!isPlainObject(data)) return data ?? null;
    const part = partsOf(wanted.sample);
    return mapValues(data, (each, key) =>
      wanted.fromData(each, { ...partOf(wanted, part(key), false), ...heldUnder(wanted, key) }),
    );
  }

  /** The values for a group, or an item, of a DSL. What names no member is left for the write to refuse. */
  #membersOf(template: object, data: AnyRecord, { where, view: host }: Wanted): AnyRecord {
    if (++this.#items > MAX_ITEMS)
      throw validationError(where, 'at most 250,000 items of a DSL in one load', 'more', NOT_A_CONFIG);
    const secret = isSecret(host!) ? { secret: true } : {};
    const nameOf = spellerFor(template);
    return Object.fromEntries(
      Object.entries(data).map(([key, item]) => {
        const name = nameOf(key, where);
        const member = name === undefined ? undefined : viewByName(template, name);
        if (!member) return [key, null];
        return [name!, this.#convert(withOptions(member, secret), item, `${where}.${name}`, false, undefined)];
      }),
    );
  }
}
