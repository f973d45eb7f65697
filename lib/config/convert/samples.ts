// A sample is the value that an accessor would have without the load. It indicates the type where none is declared.
import { withoutCreatingResources } from '../../core/defaults/index.js';
import { trace } from '../../core/lookup.js';
import type { View } from '../../core/state/index.js';
import { staticsAlong } from '../../core/statics/index.js';
import { valuesIn } from '../../kinds/written-values.js';
import { getOrCreate, isAsyncFunction, isPlainObject, ownValue, silenceIfAsync } from '../../support/objects.js';
import type { Callback } from '../../support/types.js';

/** Returns the sample. A computed default may be costly, so it runs only if its type could change the conversion. */
export type Sample = (mayCompute: boolean) => unknown;

/** The defaults and plain statics along a chain, nearest first. A computed default is `undefined`. */
export function literalsOf(view: View): unknown[] {
  const staticAt = staticsAlong(view, {});
  return view.chain.flatMap((link, index) => {
    const [plainStatic, fallback] = [staticAt?.(index), link.own?.declared?.default];
    const declared = fallback ? [fallback.computed ? undefined : fallback.value] : [];
    return plainStatic ? [plainStatic.descriptor.value, ...declared] : declared;
  });
}

/** Runs a default or a getter. Returns `undefined` if it throws, is async or needs a resource. */
function resultOf(compute: () => unknown): unknown {
  try {
    const result = withoutCreatingResources(compute, undefined);
    return silenceIfAsync(result) ? undefined : result;
  } catch {
    return undefined;
  }
}

function writtenOf({ sources, declaration, plainStatic }: View): unknown {
  const values = sources.flatMap(({ write }) => [...valuesIn(write)]);
  if (!values.length) return plainStatic && resultOf(plainStatic.result);
  if (declaration.kind.name === 'map') return Object.fromEntries(values.map(({ key, value }) => [key!, value]));
  return declaration.kind.name === 'list' ? values.map(({ value }) => value) : values[0]!.value;
}

export function sampleOf(view: View): Sample {
  const { owner, declaration } = view;
  const [own, ...above] = view.chain;
  let computed: [unknown] | undefined;
  return (mayCompute) => {
    const before = trace({
      ...view,
      chain: [{ ...own!, own: own!.own && { ...own!.own, write: undefined } }, ...above],
    });
    const [written, literal] = [
      writtenOf(before),
      literalsOf(view).find((each) => each !== undefined && each !== null),
    ];
    // Prefer the literal where a write would mislead: a write is the writer's output, and a written 'auto' does not
    // make a numeric setting text.
    const known = declaration.writer || typeof written === 'string' ? (literal ?? written) : (written ?? literal);
    const { computed: isComputed, value: compute } = declaration.default ?? {};
    const canCompute = before.base === 'default' && isComputed && !declaration.once && !isAsyncFunction(compute);
    if ((known ?? undefined) !== undefined || !mayCompute || !canCompute) return known;
    return (computed ??= [resultOf(() => (compute as Callback).call(owner, owner))])[0];
  };
}

/** The constructor that the `type` option would have for this value. */
export function typeOf(sample: unknown): unknown {
  if (sample instanceof Date) return Date;
  return Array.isArray(sample) ? Array : isPlainObject(sample) ? Object : sample?.constructor;
}

/** Returns each part's sample: the value under a key or, with no key, an array's item if all have one type. */
export function partsOf(sample: Sample): (key?: string) => Sample {
  const found = new Map<boolean, { whole: Record<string, unknown>; common: unknown }>();
  function look(mayCompute: boolean): { whole: Record<string, unknown>; common: unknown } {
    const given = sample(mayCompute);
    const whole = (Array.isArray(given) || isPlainObject(given) ? given : {}) as Record<string, unknown>;
    const parts = Object.values(whole);
    const areAlike = Array.isArray(given) && new Set(parts.map(typeOf)).size === 1;
    return { whole, common: areAlike ? parts[0] : undefined };
  }
  return (key) => (mayCompute) => {
    const { whole, common } = getOrCreate(found, mayCompute, () => look(mayCompute));
    return key === undefined ? common : ownValue(whole, key);
  };
}
