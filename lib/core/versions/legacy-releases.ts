// Compatibility with releases 0.1, 0.2 and 0.3. They predate the version registry, so their internal state is read
// directly. Their shapes are fixed, so the field names here must not change.
import { VERSION } from '../../support/keys.js';
import { classOf, findMember, ownValue, parentOf } from '../../support/objects.js';
import type { AnyRecord, Callback, Name } from '../../support/types.js';
import { FOR_THIS_READ, limitCacheLifetime } from '../cache/index.js';
import { runtime, type TrackedRead } from '../state/index.js';
import { nameRecordOf } from '../store/index.js';

const RUNTIME_0_1 = Symbol.for('dsl-accessor.1');
const STATE_0_1 = Symbol.for('dsl-accessor.1.state');
const RUNTIME_0_2 = Symbol.for('dsl-accessor.2');
const STORAGE_0_2 = Symbol.for('dsl-accessor.2.storage');
const RUNTIME_0_3 = Symbol.for('dsl-accessor.c');

/** 0.1's mark on its members. All three releases refuse to declare over a marked member, so ours have it too. */
export const TAKEN = Symbol.for('dsl-accessor.1.member');

/** An `AsyncLocalStorage`. */
interface Storage<Store> {
  getStore(): Store | undefined;
  run<T>(store: Store | undefined, work: () => T): T;
}

type Accessors = { get(name: Name): { key: symbol } | undefined };

/** A running default of 0.1, whose cell has a state, or a later version's listener that imitates one. */
interface Frame {
  readonly parent: Frame | undefined;
  readonly cell: { readonly state?: object; readonly version?: string };
  readonly reads: { push(read: [owner: object, slot: { name: Name }, key: string | undefined, value: unknown]): void };
}

interface Release01 {
  frame: Frame | undefined;
  readonly slots: Map<Name, object>;
  readonly scopes?: Storage<{ depth: number }>;
}

interface Release02 {
  readonly accessors: Accessors;
  readonly accessorsBySymbol: Accessors;
  readonly computation?: object;
  readonly [STORAGE_0_2]?: Storage<{ computation?: { running?: object } }>;
}

/** The runtime of 0.3, whose build minified its field names. */
interface Release03 {
  /** `accessors` */
  readonly U: Accessors;
  /** `accessorsBySymbol` */
  readonly Ew: Accessors;
  /** `parts`, in which `i` is `current`, `a` is `scopes` and `M` is `running`. */
  readonly Ed: { defaults?: { i?: object }; storage?: Storage<{ a: unknown[]; computation?: { M?: object } }> };
}

const world = globalThis as { [RUNTIME_0_1]?: Release01; [RUNTIME_0_3]?: Release03 };

const RUNTIMES = [RUNTIME_0_1, RUNTIME_0_2, RUNTIME_0_3];
export const legacyReleases = { mayBeLoaded: RUNTIMES.some((key) => ownValue(world, key)) };

// A legacy release may load in the middle of a request, and checking at each read would double the read's time. Each
// release reads its key as it loads, so a getter there detects it, calls any other version's getter, and removes
// itself.
for (const key of legacyReleases.mayBeLoaded ? [] : RUNTIMES) {
  const earlier = findMember(world, key)?.get;
  const get = (): undefined => {
    legacyReleases.mayBeLoaded = true;
    Reflect.deleteProperty(world, key);
    earlier?.();
  };
  Reflect.defineProperty(world, key, { get, configurable: true });
}

/** Reads only a data property, since 0.3 leaves a getter that throws under this key. */
function release02(): Release02 | undefined {
  return ownValue(world, RUNTIME_0_2) as Release02 | undefined;
}

function isDeclaredBy01(owner: object | null | undefined, slot: object): boolean {
  if (!owner) return false;
  const state = ownValue(owner, STATE_0_1) as { cells: Map<object, { declared?: object }> } | undefined;
  return !!state?.cells.get(slot)?.declared || isDeclaredBy01(parentOf(owner), slot);
}

/** Returns the legacy release that has declared this name on the owner, if any. */
export function legacyReleaseWith(owner: object, name: Name): string | undefined {
  const [two, three] = [release02(), world[RUNTIME_0_3]];
  const hasRecord = (accessors: Accessors): boolean => (accessors.get(name)?.key ?? Symbol()) in owner;
  if (three && [three.U, three.Ew].some(hasRecord)) return '0.3.0';
  if (two && [two.accessors, two.accessorsBySymbol].some(hasRecord)) return '0.2.0';
  const slot = world[RUNTIME_0_1]?.slots.get(name);
  return slot && [owner, classOf(owner)].some((each) => isDeclaredBy01(each, slot)) ? '0.1.0' : undefined;
}

/** Returns a token for the legacy release's default that is running now, if that can be detected. */
export function legacyReleaseDefault(): object | undefined {
  if (!legacyReleases.mayBeLoaded) return undefined;
  for (let frame = world[RUNTIME_0_1]?.frame; frame; frame = frame.parent) if (frame.cell.state) return frame;

  const two = release02();
  const late = two?.[STORAGE_0_2]?.getStore()?.computation;
  if (two) return two.computation ?? (late?.running && late);

  const { defaults, storage } = world[RUNTIME_0_3]?.Ed ?? {};
  const context = storage?.getStore();
  if (defaults?.i) return defaults.i;
  if (context?.computation) return context.computation.M && context.computation;
  // A `once` default runs in a context with no scopes.
  return context?.a.length === 0 ? context : undefined;
}

function outside<T>(storage: Storage<object> | undefined, work: () => T): T {
  return storage?.getStore() ? storage.run(undefined, work) : work();
}

/** Imitates the cell of a running 0.1 default. It needs no dependents, as we recheck at each read. */
const LISTENER = { version: VERSION, slot: { scoped: true, dependents: [] } };

const repeat: TrackedRead['repeat'] = (owner, { name }, { key }) => {
  const member = (owner as AnyRecord)[name];
  const value = findMember(owner, name)?.get ? member : (member as Callback).call(owner);
  return key === undefined ? value : (value as AnyRecord)[key];
};

/** Runs `work`, and tracks its reads of 0.1's accessors. The scopes of 0.1 are visible until `work` returns. */
function trackingLegacyReads<T>(older: Release01, work: () => T, track: (read: TrackedRead) => void): T {
  const push: Frame['reads']['push'] = ([owner, { name }, key, value]) => {
    limitCacheLifetime(FOR_THIS_READ);
    // 0.1 does not report its writes and scopes, so assume a change between any two reads.
    runtime.changes++;
    track({ owner, nameRecord: nameRecordOf(name), access: { key }, repeat, value, scopeId: 0 });
  };
  const { frame: parent, scopes } = older;
  const open = scopes?.getStore();
  // Hide the scopes from another version's default, which would memoize our result without tracking its dependencies.
  const shown = !parent || parent.cell.version === VERSION ? open : undefined;
  // An empty 0.1 scope. It is detached from the outer scopes at the first `await`, since later reads cannot be tracked.
  const gate = open && { parent: shown, depth: open.depth + 1, shelves: new WeakMap(), views: new WeakMap() };
  older.frame = { parent, cell: LISTENER, reads: { push } };
  try {
    return gate ? scopes!.run(gate, work) : work();
  } finally {
    older.frame = parent;
    if (gate) Object.assign(gate, { parent: undefined, views: new WeakMap() });
  }
}

/** Runs a default outside the legacy releases' scopes. With `track`, reads of 0.1 see theirs and are tracked. */
export function outsideLegacyScopes<T>(work: () => T, track?: (read: TrackedRead) => void): T {
  const one = world[RUNTIME_0_1];
  const storage = release02()?.[STORAGE_0_2] ?? world[RUNTIME_0_3]?.Ed.storage;
  return outside(storage, () => (one && track ? trackingLegacyReads(one, work, track) : outside(one?.scopes, work)));
}
