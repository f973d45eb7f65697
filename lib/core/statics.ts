// A plain static that hides a property accessor counts as its class's own default. This finds them and reads them.
import { MEMBER, PLAIN } from '../support/keys.js';
import type { Descriptor, Members } from '../support/types.js';
import { neverCache } from './cache.js';
import type { Accessor, Link, Route, View, Write } from './model.js';
import { observing, runtime } from './runtime.js';

/** `static x = 5` or `static get x()`. */
export interface PlainStatic {
  readonly descriptor: Descriptor;
  /** The write that its class had when it was defined. It wins over that one, and over no later one. */
  readonly hides: Write | undefined;
  /** When a getter of ours took its place. Until then, reads of it go past us. */
  readonly takenOverAt?: number;
}

/** A getter that is being run to see whether it reads the accessor that it hides. */
export interface Probe {
  readonly owner: object;
  readonly accessor: Accessor;
  readonly getter: unknown;
  reached: boolean;
}

export function accessorBehind(descriptor: PropertyDescriptor | undefined, mark: symbol = MEMBER): unknown {
  return ((descriptor?.get ?? descriptor?.value) as Members | undefined)?.[mark];
}

export function plainOn({ owner, own }: Link, { name }: Accessor): PlainStatic | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  if (!descriptor || (descriptor.get && accessorBehind(descriptor) === name)) return undefined;
  return (accessorBehind(descriptor, PLAIN) as PlainStatic | undefined) ?? { descriptor, hides: own?.write };
}

/** Whether the links of this view can have plain statics at all. */
export function mayBeHidden({ declaration, mirrored }: View): boolean {
  return declaration.property && !mirrored;
}

/** The index of the first link whose plain static counts. A read through `super` has passed by those before it. */
export function firstCounted({ chain, accessor }: View, { place, from, after }: Route): number {
  if (after) return chain.findIndex((link) => plainOn(link, accessor)?.descriptor.get === after) + 1;
  if (from) return chain.findIndex((link) => plainOn(link, accessor) === from);
  if (place === undefined) return 0;
  const hasMember = (link: Link): boolean => Object.hasOwn(link.owner, accessor.name) && !plainOn(link, accessor);
  return chain.findIndex((link) => link.own?.declared || hasMember(link)) + 1;
}

/** Tells a getter's probe that the accessor has been read, and gives that getter. */
export function reachProbe(owner: object, accessor: Accessor): unknown {
  const { probe } = runtime;
  if (probe?.owner !== owner || probe.accessor !== accessor) return undefined;
  probe.reached = true;
  return probe.getter;
}

/** What a plain static gives a reader, or throws. A getter that reads the accessor through `super` overrides it. */
export function ask(
  { descriptor, takenOverAt }: PlainStatic,
  owner: object,
  accessor: Accessor,
): { overrides: boolean; result: () => unknown } {
  if (descriptor.get || !takenOverAt) neverCache();
  if (!descriptor.get) return { overrides: false, result: () => descriptor.value };
  const outer = runtime.probe;
  const probe = (runtime.probe = { owner, accessor, getter: descriptor.get, reached: false });
  try {
    const value = observing(() => descriptor.get!.call(owner));
    return { overrides: probe.reached, result: () => value };
  } catch (error) {
    const result = (): never => {
      throw error;
    };
    return { overrides: probe.reached, result };
  } finally {
    runtime.probe = outer;
  }
}
