// Walks the data of a file or a variable, and applies the conversion rules to each part with its target type.
//
// This folder converts a load's keys to setting names, and its text to values.
import { blueprintOf, isSecret, withOptions } from '../../core/rules/index.js';
import type { View } from '../../core/state/index.js';
import { viewByName } from '../../core/store/index.js';
import { validationError } from '../../support/error-factories.js';
import { isPlainObject, mapValues, ownValue } from '../../support/objects.js';
import type { AnyRecord } from '../../support/types.js';
import { MAX_ITEMS, NOT_A_CONFIG } from '../sources/limits.js';
import { ParsedDate, ParsedNumber, toPlainData } from '../sources/spelling.js';
import type { Check } from '../types.js';
import { parseText } from './parse.js';
import { fromDate, fromNumber, fromText, hasSchema, itemsIn, objectIn, partOf, type TargetType } from './rules.js';
import { partsOf, sampleOf, typeOf } from './samples.js';
import { keyResolverFor } from './setting-names.js';
import { assertMatchesDefault, BLANK, strictDefaultOf, strictTypeOf } from './strict.js';
import { Trial } from './trials.js';

/** Narrows the strict default to one key's, and adds that key to the error's path. */
function strictDefaultUnder(
  { strictDefault, where }: TargetType,
  key: string | undefined,
): Pick<TargetType, 'strictDefault' | 'where'> {
  const own = key !== undefined && isPlainObject(strictDefault) ? ownValue(strictDefault, key) : undefined;
  return { strictDefault: own, where: own === undefined ? where : `${where}.${key}` };
}

/** Converts the data and text of one load to values. */
export class Converter {
  #items = 0;

  constructor(readonly check: Check) {}

  /** Returns the value to write through `withTrialResults(view)`, or `undefined` if the data sets nothing. */
  convert(view: View, data: unknown, where: string, { isVariable }: { isVariable: boolean }): unknown {
    return this.#convert(view, data, where, isVariable, view.declaration.writer ? view : undefined);
  }

  /** `direct` is the one view that accepts a `Trial`. For any other, the trial is unwrapped to its input. */
  #convert(view: View, data: unknown, where: string, isVariable: boolean, direct: View | undefined): unknown {
    const { kind, type, writer, required, parse } = view.declaration;
    const isUntyped = !type && !writer;
    const strictDefault = this.check === 'strict' ? strictDefaultOf(view) : undefined;
    const fromData = (part: unknown, target: TargetType): unknown => {
      const value =
        target.strictDefault === undefined ? this.#fromData(part, target) : this.#fromStrictData(part, target);
      return value instanceof Trial && target.view !== direct ? value.input : value;
    };
    const whole: TargetType = {
      where,
      type,
      sample: sampleOf(view),
      view,
      isVariable,
      isItem: false,
      isUntyped,
      strictDefault,
      fromData,
    };
    if (kind.name === 'nested') return data === undefined || data === null ? undefined : fromData(data, whole);
    if (data === undefined) {
      const holdsMany =
        kind.name !== 'value' || ([Array, Object] as unknown[]).includes(type ?? typeOf(whole.sample(false)));
      // With `check`, a blank required key counts as missing, and not as `null`.
      if (holdsMany || (required && this.check && !strictTypeOf(strictDefault))) return undefined;
    }
    if (parse && typeof data === 'string') return parseText(view, data, where);
    if (parse && data !== undefined) return toPlainData(data, where);
    if (kind.name === 'value') return fromData(data, whole);

    const part = partsOf(whole.sample);
    const targetFor = (key?: string): TargetType => ({
      ...whole,
      sample: part(key),
      isVariable: false,
      isItem: kind.name === 'list',
      ...strictDefaultUnder(whole, key),
    });
    if (kind.name === 'map') {
      const entries = typeof data === 'string' ? objectIn(data, whole) : data;
      return isPlainObject(entries)
        ? mapValues(entries, (each, key) => fromData(each, targetFor(key)))
        : toPlainData(entries, where);
    }
    if (typeof data === 'string') return itemsIn(data, whole, targetFor);
    const item = targetFor();
    return Array.isArray(data) ? data.map((each) => fromData(each, item)) : toPlainData(data, where);
  }

  #fromStrictData(data: unknown, target: TargetType): unknown {
    const type = strictTypeOf(target.strictDefault);
    if (!type) return this.#fromData(data, target);
    const value = this.#fromData(data, { ...target, type });
    assertMatchesDefault(value, target.strictDefault, target.where, data === undefined ? BLANK : undefined);
    return value;
  }

  #fromData(data: unknown, target: TargetType): unknown {
    if (typeof data === 'string') return fromText(data, target);
    if (typeof data === 'number' || data instanceof ParsedNumber) return fromNumber(data, target);
    if (data instanceof ParsedDate) return fromDate(data, target);
    const template = blueprintOf(target.type)?.template;
    if (template && isPlainObject(data)) return this.#membersOf(template, data, target);
    if (hasSchema(target)) return toPlainData(data, target.where);
    if (Array.isArray(data)) {
      const item = partOf(target, partsOf(target.sample)(), true);
      return data.map((each) => target.fromData(each, item));
    }
    if (!isPlainObject(data)) return data ?? null;
    const part = partsOf(target.sample);
    return mapValues(data, (each, key) =>
      target.fromData(each, { ...partOf(target, part(key), false), ...strictDefaultUnder(target, key) }),
    );
  }

  /** Converts the members of a DSL's group or item. An unknown key is kept, so that the write rejects it. */
  #membersOf(template: object, data: AnyRecord, { where, view: host }: TargetType): AnyRecord {
    if (++this.#items > MAX_ITEMS)
      throw validationError(where, 'at most 250,000 items of a DSL in one load', 'more', NOT_A_CONFIG);
    const secret = isSecret(host!) ? { secret: true } : {};
    const nameOf = keyResolverFor(template);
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
