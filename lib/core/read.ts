import { DslUsageError } from '../errors.js';
import { selfOf } from './checks.js';
import { copyFor, freshCopy } from './copy.js';
import { locate, sourcesOf } from './lookup.js';
import { remember, report } from './memo.js';
import type { Callback, Members, Name, Reading, Slot, View } from './model.js';
import { isObject } from '../support/objects.js';
import { pathOf, pathOfCell } from './owner.js';
import { runtime } from './runtime.js';
import { describe } from '../support/wording.js';

/** Stands for a read that threw. No later value equals it. */
const FAILED = {};

/** Checks a value that is not being written, so no `onSet` follows. */
export function admitUnwritten(owner: object, view: View, input: unknown): unknown {
  return view.declaration.kind.admit!({ owner, view, batch: { hooks: [] } }, input);
}

export function optionEntry(instance: object, name: Name): unknown {
  const { options } = instance as { options?: unknown };
  if (!isObject(options)) {
    const expected = 'this.options to be an object or a Map';
    throw new DslUsageError(pathOf(instance, name), expected, describe(options), 'Set it before reading.');
  }
  if (options instanceof Map) return options.get(name);
  const entry = (options as Members)[name];
  // An accessor named valueOf must not find Object's method.
  return entry === (Object.prototype as Members)[name] ? undefined : entry;
}

function unchanged([owner, slot, key, value]: Reading): boolean {
  try {
    return Object.is(read(owner, slot, key, true), value);
  } catch {
    // Computing the default again meets the same error, which it may handle.
    return false;
  }
}

function defaultOf(owner: object, view: View): unknown {
  const { default: fallback, writer, type, validate, key, kind } = view.declaration;
  const { held, computed } = fallback!;
  const input = copyFor(view, held, sourcesOf(view).reset);
  // A single literal that no callback sees leaves nothing to remember.
  if (!(computed || writer || type || validate || kind.singular)) return input;
  const compute = (): unknown => {
    const self = selfOf({ owner, view });
    if (computed) return admitUnwritten(owner, view, (input as Callback).call(self, self));
    // A writer may edit what it is given, and must not meet its own edits when it runs again.
    return admitUnwritten(owner, view, writer && input !== held.value ? freshCopy(held) : input);
  };
  return (view.memo = remember(view, [input, writer, type, validate, key], compute, unchanged)).value;
}

/** What lies beneath the writes: the default or, for an instance, its options entry or its class's value. */
function baseOf(owner: object, view: View, key: string | undefined, lenient: boolean | undefined): unknown {
  const { base } = sourcesOf(view);
  const { slot } = view.cell;
  let value: unknown;
  if (base === 'default') value = view.memo ? view.memo.value : defaultOf(owner, view);
  if (base === 'class') {
    const entry = view.declaration.instance === 'options' ? optionEntry(owner, slot.name) : undefined;
    if (entry === undefined) return read(view.klass, slot, key, lenient || view.sources!.layers.length > 0);
    value = admitUnwritten(owner, view, entry);
  }
  return key === undefined ? value : (value as Members | undefined)?.[key];
}

function entryOf(owner: object, view: View, key: string, lenient: boolean | undefined): unknown {
  return view.declaration.kind.entry!(view, key, () => baseOf(owner, view, key, lenient));
}

function valueOf(owner: object, view: View, lenient: boolean | undefined): unknown {
  const base = baseOf(owner, view, undefined, lenient);
  if (!view.ready || !Object.is(base, view.base)) {
    view.value = view.declaration.kind.merge(view, base);
    view.base = base;
    view.ready = true;
  }
  return view.value;
}

/** Reads a value, or with `key` one entry of it. A lenient read does not mind that a required one is unset. */
export function read(owner: unknown, slot: Slot, key?: string, lenient?: boolean): unknown {
  const view = locate(owner, slot);
  const { frame } = runtime;
  // What the hot array cannot serve ends here: scoped names, proxies, frozen classes, names that lost their place.
  if (view.settled && key === undefined && !frame) return view.value;
  const { cell } = view;
  const { layers, base } = sourcesOf(view);
  const missing = view.declaration.required && !base && !layers.length;
  let value: unknown = FAILED;
  try {
    if (missing && !lenient) {
      const path = pathOfCell(cell);
      const fix = `Set it first, as in ${path}${view.declaration.property ? ' = value' : '(value)'}.`;
      throw new DslUsageError(path, 'a required value', 'none', fix);
    }
    if (key !== undefined) return (value = entryOf(owner as object, view, key, lenient));
    value = valueOf(owner as object, view, lenient);
    view.settled = !missing && base !== 'class';
    const { hot } = cell.state;
    // A deep freeze of the owner reaches its hot array.
    if (view.settled && !slot.scoped && cell.view === view && Object.isExtensible(hot)) {
      hot[slot.index] = view.stamp;
      hot[slot.index + 1] = value;
    }
    return value;
  } finally {
    if (frame) report(frame, view, [owner as object, slot, key, value]);
  }
}
