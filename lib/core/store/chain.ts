import { usageError } from '../../support/error-factories.js';
import { classOf, isObject, parentOf } from '../../support/objects.js';
import type { Name } from '../../support/types.js';
import { describe } from '../../support/wording.js';
import { cacheChain, findCachedChain } from '../cache/index.js';
import { asCallback, findOwnerState, type Link, type NameRecord, pathOf, type View } from '../state/index.js';
import { findNameRecord, nameRecordsOn, ownRecordOf } from './records.js';

/** Whose parent comes next. A copied record leads to its own class's parent, unless that would go in a circle. */
function parentIn(chain: readonly Link[]): object | null {
  const { owner, own } = chain[chain.length - 1]!;
  const parent = parentOf(own?.createdOn ?? owner);
  const circles =
    own?.createdOn && own.createdOn !== owner && chain.findIndex((link) => link.own === own) < chain.length - 1;
  return circles ? null : parent;
}

function mirroringClassOf(instance: object): object | undefined {
  const klass = classOf(instance);
  return klass && (findOwnerState(klass)?.replacedBy ?? klass);
}

/** The view of the class that mirrors an accessor to this object, if it is an instance of one. */
function mirroredBy(instance: object, nameRecord: NameRecord): View | undefined {
  const klass = mirroringClassOf(instance);
  if (!klass) return undefined;
  const walked = findCachedChain(klass, nameRecord);
  const view = walked ? untraced(walked) : walk(klass, nameRecord);
  if (view && !walked) cacheChain(view);
  return view?.declaration.instance ? view : undefined;
}

function untraced(walked: Pick<View, 'owner' | 'nameRecord' | 'declaration' | 'chain' | 'mirrored'>): View {
  const { owner, nameRecord, declaration, chain, mirrored } = walked;
  return {
    owner,
    nameRecord,
    declaration,
    chain,
    mirrored,
    sources: [],
    base: 'nothing',
    plainStatic: undefined,
    reset: undefined,
    depth: 0,
  };
}

/** The one walk: up through the owner's parents, and then down again, merging what each has declared. */
function walk(owner: object, nameRecord: NameRecord): View | undefined {
  const chain: Link[] = [];
  let mirrored: View | undefined;
  for (let link: object | null = owner; link; link = parentIn(chain)) {
    const own = ownRecordOf(link, nameRecord);
    chain.push({ owner: link, own, declaration: undefined });
    // An instance's parent is its class, where that mirrors the name, and else its prototype.
    if (typeof link === 'object' && typeof owner === 'object' && (mirrored = mirroredBy(link, nameRecord))) break;
    // Mostly nothing lies above a declaration, and one look shows that.
    if (own?.declared && own.createdOn === link && !(nameRecord.key in (parentOf(link) ?? {}))) break;
  }

  let declaration = mirrored?.declaration;
  for (let index = chain.length - 1; index >= 0; index--) {
    const link = chain[index]!;
    const declared = link.own?.declared;
    if (declared && declared.kind.name === declaration?.kind.name) declaration = { ...declaration, ...declared };
    else if (declared) {
      // What lies above the first declaration plays no part, even if it has since declared the name as another kind.
      while (chain.length > index + 1) chain.pop();
      [declaration, mirrored] = [declared, undefined];
    }
    link.declaration = declaration;
  }
  return declaration && untraced({ owner, nameRecord, declaration, chain, mirrored });
}

export function findView(owner: object, nameRecord: NameRecord): View | undefined {
  const walked = findCachedChain(owner, nameRecord);
  return walked ? untraced(walked) : walk(owner, nameRecord);
}

/** Names may come from outside the program, so an unknown one leaves nothing behind. */
export function viewByName(owner: object, name: Name): View | undefined {
  const nameRecord = findNameRecord(name);
  return nameRecord && findView(owner, nameRecord);
}

/** As `viewIfAny`, for a receiver that a user chose. */
export function viewOf(owner: unknown, nameRecord: NameRecord): View {
  const view = isObject(owner) && findView(owner, nameRecord);
  if (view) return view;
  // A class decorator may return a function that shares only the prototype of the class it replaces.
  const original = (owner as { prototype?: object } | undefined)?.prototype?.constructor;
  if (original && original !== owner) return viewOf(original, nameRecord);
  const fix = `Call it on its class. ${asCallback(nameRecord.name)}`;
  throw usageError(pathOf(owner, nameRecord.name), 'a receiver that has this accessor', describe(owner), fix);
}

/** Every accessor of an owner, ancestors' first, in the order of declaration. */
export function viewsOf(owner: object): View[] {
  const holders: object[] = [];
  for (let link: object | null = owner; link; link = parentOf(link)) {
    holders.push(link);
    // The prototypes of an instance lead to each class that may mirror accessors to it.
    const klass = typeof link === 'object' && mirroringClassOf(link);
    // A mixin helper may have put that class's statics on a parent of its own making.
    if (klass) holders.push(klass, parentOf(klass) ?? klass);
  }
  const nameRecords = new Set(holders.reverse().flatMap(nameRecordsOn));
  return [...nameRecords].flatMap((nameRecord) => findView(owner, nameRecord) ?? []);
}
