// Finds and evaluates plain statics.
import { markOf, PLAIN_STATIC } from '../../support/keys.js';
import { sharedState } from '../../support/shared-state.js';
import type { Descriptor } from '../../support/types.js';
import { FOR_THIS_READ, limitCacheLifetime } from '../cache/index.js';
import { forThisScope } from '../rules/index.js';
import { type AccessPath, type Link, type NameRecord, observing, type View, type Write } from '../state/index.js';

/** `static x = 5` or `static get x()`. */
export interface PlainStatic {
  readonly descriptor: Descriptor;
  /** The class's write at the time that the static was defined. The static hides that write, but no later one. */
  readonly hides: Write | undefined;
  /** When the static was replaced by our getter. Until then, its reads cannot be intercepted. */
  readonly takenOverAt?: number;
}

/** A getter that is being run to detect whether it reads the accessor that it hides. */
interface Probe {
  readonly owner: object;
  readonly nameRecord: NameRecord;
  readonly getter: unknown;
  reached: boolean;
}

const probing = sharedState<{ probe?: Probe }>('getters', {});

export function plainStaticOn(
  { owner, own }: Pick<Link, 'owner' | 'own'>,
  { name }: NameRecord,
): PlainStatic | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  if (!descriptor || (descriptor.get && markOf(descriptor) === name)) return undefined;
  return (markOf(descriptor, PLAIN_STATIC) as PlainStatic | undefined) ?? { descriptor, hides: own?.write };
}

/** Whether a class in the chain has a getter or a method of its own in the accessor's place. */
export function hasGetterOrMethod({ chain, nameRecord, declaration }: View): boolean {
  return chain.some((link) => {
    const member = plainStaticOn(link, nameRecord)?.descriptor;
    return member?.get ?? (!declaration.property && typeof member?.value === 'function' && !markOf(member));
  });
}

/** Whether the links of this view can have plain statics at all. */
export function mayBeHidden({ declaration, classView }: View): boolean {
  return declaration.property && !classView;
}

/** The index of the first link whose plain static counts. A read through `super` has passed the earlier ones. */
function firstCounted({ chain, nameRecord }: View, { slot, from, after }: AccessPath): number {
  if (after) return chain.findIndex((link) => plainStaticOn(link, nameRecord)?.descriptor.get === after) + 1;
  if (from) return chain.findIndex((link) => plainStaticOn(link, nameRecord) === from);
  if (slot === undefined) return 0;
  const hasMember = (link: Link): boolean =>
    Object.hasOwn(link.owner, nameRecord.name) && !plainStaticOn(link, nameRecord);
  return chain.findIndex((link) => link.own?.declared || hasMember(link)) + 1;
}

/** The owner's own field or getter with the accessor's name. */
export function ownStatic({ chain, nameRecord, classView }: View): PlainStatic | undefined {
  return classView ? undefined : plainStaticOn(chain[0]!, nameRecord);
}

/** Returns a function from a chain index to the plain static that counts for this read, if the view can have any. */
export function staticsAlong(view: View, access: AccessPath): ((index: number) => PlainStatic | undefined) | undefined {
  if (!mayBeHidden(view)) return undefined;
  const { chain, nameRecord } = view;
  const first = firstCounted(view, access);
  return (index) =>
    index >= first && chain[index]!.declaration!.property ? plainStaticOn(chain[index]!, nameRecord) : undefined;
}

/** If a getter is being probed for this accessor, marks the probe as reached and returns the getter. */
export function reachProbe(owner: object, nameRecord: NameRecord): unknown {
  const { probe } = probing;
  if (probe?.owner !== owner || probe.nameRecord !== nameRecord) return undefined;
  probe.reached = true;
  return probe.getter;
}

/** Corrects the access path of a read that a probed getter made through `super`. */
export function accessPathFor(owner: object, nameRecord: NameRecord, access: AccessPath): AccessPath {
  const after = reachProbe(owner, nameRecord);
  return after ? { key: access.key, after } : access;
}

/** Evaluates a plain static. `result` returns its value or throws its error. A getter that reads `super` overrides. */
export function evaluateStatic(
  { descriptor, takenOverAt }: PlainStatic,
  owner: object,
  nameRecord: NameRecord,
): { overrides: boolean; result: () => unknown } {
  if (descriptor.get || !takenOverAt) limitCacheLifetime(FOR_THIS_READ);
  if (!descriptor.get) return { overrides: false, result: () => descriptor.value };
  const outer = probing.probe;
  const probe = (probing.probe = { owner, nameRecord, getter: descriptor.get, reached: false });
  try {
    const value = observing(() => descriptor.get!.call(owner));
    return { overrides: probe.reached, result: () => value };
  } catch (error) {
    const result = (): never => {
      throw error;
    };
    return { overrides: probe.reached, result };
  } finally {
    probing.probe = outer;
  }
}

/** Makes a plain static the base of a view, unless it is a getter that overrides the accessor. */
export function useAsBase(view: View, link: Link, plainStatic: PlainStatic): boolean {
  const { overrides, result } = evaluateStatic(plainStatic, view.owner, view.nameRecord);
  if (overrides) return false;
  view.base = 'static';
  view.plainStatic = {
    owner: link.owner,
    result: plainStatic.descriptor.get ? result : () => forThisScope(view, result()),
  };
  return true;
}
