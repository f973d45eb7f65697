import { usageError } from '../../support/error-factories.js';
import { classOf, isObject, parentOf } from '../../support/objects.js';
import type { Name } from '../../support/types.js';
import { describe } from '../../support/wording.js';
import { cacheChain, findCachedChain } from '../cache/index.js';
import { asCallback, findOwnerState, type Link, type NameRecord, pathOf, type View } from '../state/index.js';
import { findNameRecord, nameRecordsOn, ownRecordOf } from './records.js';

/** The next owner in the chain. A copied record leads to its original class's parent, unless that is a cycle. */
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

/** If the object is an instance of a class with the `instance` option, returns that class's view. */
function classViewOf(instance: object, nameRecord: NameRecord): View | undefined {
  const klass = mirroringClassOf(instance);
  if (!klass) return undefined;
  const walked = findCachedChain(klass, nameRecord);
  const view = walked ? untraced(walked) : walk(klass, nameRecord);
  if (view && !walked) cacheChain(view);
  return view?.declaration.instance ? view : undefined;
}

function untraced(walked: Pick<View, 'owner' | 'nameRecord' | 'declaration' | 'chain' | 'classView'>): View {
  const { owner, nameRecord, declaration, chain, classView } = walked;
  return {
    owner,
    nameRecord,
    declaration,
    chain,
    classView,
    sources: [],
    base: 'nothing',
    plainStatic: undefined,
    reset: undefined,
    scopeId: 0,
  };
}

/** Builds a view: collects the owner's ancestors, and then merges their declarations from the top down. */
function walk(owner: object, nameRecord: NameRecord): View | undefined {
  const chain: Link[] = [];
  let classView: View | undefined;
  for (let link: object | null = owner; link; link = parentIn(chain)) {
    const own = ownRecordOf(link, nameRecord);
    chain.push({ owner: link, own, declaration: undefined });
    // An instance inherits from its class if that has the `instance` option, and otherwise from its prototype.
    if (typeof link === 'object' && typeof owner === 'object' && (classView = classViewOf(link, nameRecord))) break;
    // Usually no ancestor of a declaration has this name, and one `in` test confirms that.
    if (own?.declared && own.createdOn === link && !(nameRecord.key in (parentOf(link) ?? {}))) break;
  }

  let declaration = classView?.declaration;
  for (let index = chain.length - 1; index >= 0; index--) {
    const link = chain[index]!;
    const declared = link.own?.declared;
    if (declared && declared.kind.name === declaration?.kind.name) declaration = { ...declaration, ...declared };
    else if (declared) {
      // Ignore everything above the first declaration, even if an ancestor has since declared the name as another kind.
      while (chain.length > index + 1) chain.pop();
      [declaration, classView] = [declared, undefined];
    }
    link.declaration = declaration;
  }
  return declaration && untraced({ owner, nameRecord, declaration, chain, classView });
}

export function findView(owner: object, nameRecord: NameRecord): View | undefined {
  const walked = findCachedChain(owner, nameRecord);
  return walked ? untraced(walked) : walk(owner, nameRecord);
}

/** Names may come from outside the program, so looking up an unknown one allocates no record. */
export function viewByName(owner: object, name: Name): View | undefined {
  const nameRecord = findNameRecord(name);
  return nameRecord && findView(owner, nameRecord);
}

/** Like `findView`, but throws if the user's receiver lacks the accessor. */
export function viewOf(owner: unknown, nameRecord: NameRecord): View {
  const view = isObject(owner) && findView(owner, nameRecord);
  if (view) return view;
  // A class decorator may return a function that shares only the prototype of the class it replaces.
  const original = (owner as { prototype?: object } | undefined)?.prototype?.constructor;
  if (original && original !== owner) return viewOf(original, nameRecord);
  const fix = `Call it on its class. ${asCallback(nameRecord.name)}`;
  throw usageError(pathOf(owner, nameRecord.name), 'a receiver that has this accessor', describe(owner), fix);
}

/** A view's chain followed, for an instance, by its class's chain. */
export function linksOf({ chain, classView }: View): Link[] {
  return [...chain, ...(classView?.chain ?? [])];
}

/** Every accessor of an owner, ancestors' first, in the order of declaration. */
export function viewsOf(owner: object): View[] {
  const holders: object[] = [];
  for (let link: object | null = owner; link; link = parentOf(link)) {
    holders.push(link);
    // Each prototype of an instance leads to a class whose accessors the instance may have.
    const klass = typeof link === 'object' && mirroringClassOf(link);
    // A mixin helper may have copied that class's statics to a generated parent.
    if (klass) holders.push(klass, parentOf(klass) ?? klass);
  }
  const nameRecords = new Set(holders.reverse().flatMap(nameRecordsOn));
  return [...nameRecords].flatMap((nameRecord) => findView(owner, nameRecord) ?? []);
}
