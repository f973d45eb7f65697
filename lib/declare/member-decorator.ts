import { type NameRecord, pathOf } from '../core/state/index.js';
import { viewByName, viewOf, viewsOf } from '../core/store/index.js';
import { assertOwnVersion } from '../core/versions/index.js';
import type { DslDefinitionError } from '../errors.js';
import { definitionError } from '../support/error-factories.js';
import { isClass, isObject, ownValue } from '../support/objects.js';
import { publicFunction, runPublic } from '../support/stacks.js';
import type { AnyRecord, Callback, Name } from '../support/types.js';
import { describe, suggest } from '../support/wording.js';
import type { DslItem } from '../types/accessors.js';
import type { DslCollectionName, Item } from '../types/changes.js';
import type { DslClassMember, DslMemberDecorator } from '../types/member-decorator.js';
import type { Fixed, SomeClass } from '../types/shapes.js';
import { isOldProtocol } from './decorator.js';
import { MemberItems, snapshotOf } from './member-items.js';

/** The decorated member, as either kind of decorator describes it. */
interface Site {
  readonly member: DslClassMember<AnyRecord>;
  readonly isAppliedLate: boolean;
  /** A legacy decorator gets the class. A standard one gets only the class's metadata. */
  readonly klass?: object;
  readonly metadata?: object;
}

function collectionOf(Base: unknown, name: Name): NameRecord {
  if (!isClass(Base))
    throw definitionError(
      'dslMemberDecorator',
      'a class',
      describe(Base),
      'Pass the class that has the list or the map.',
    );
  const view = viewByName(Base, name);
  if (view?.declaration.kind.singular) return view.nameRecord;
  const where = pathOf(Base, name);
  if (view) {
    const got = `a ${view.declaration.kind.name} accessor`;
    throw definitionError(where, 'a list or a map', got, 'Declare it with @dsl.list or @dsl.map.');
  }
  assertOwnVersion(Base, name, definitionError);
  const known = viewsOf(Base).flatMap(({ nameRecord, declaration }) =>
    declaration.kind.singular ? nameRecord.name : [],
  );
  const fix = known.length ? suggest(name, known) : 'Declare it first, with @dsl.list or @dsl.map.';
  throw definitionError(where, 'a list or a map', 'an unknown name', fix);
}

function isContext(value: unknown): value is DecoratorContext {
  return isObject(value) && typeof (value as AnyRecord).addInitializer === 'function';
}

/** Whether a factory's arguments are those that a compiler passes to a decorator. */
function isDecoratorCall([target, context]: unknown[]): boolean {
  const klass = isObject(target) && ownValue(target, 'constructor');
  return (
    isContext(context) ||
    isOldProtocol(target) ||
    (isClass(klass) && klass.prototype === target && context !== undefined)
  );
}

function memberOf(name: string, context: DecoratorContext | undefined): DslClassMember<AnyRecord> {
  // A minifier may rename the member and leave the context's `name`, so prefer the compiler's own getter. The proposal's
  // version of 2022 passed it the object as `this`.
  const read = (context as { access?: { get?: Callback } } | undefined)?.access?.get;
  return Object.freeze({ name, get: (owner: AnyRecord) => (read ? read.call(owner, owner) : owner[name]) });
}

function siteOf(where: string, target: unknown, context: unknown, descriptor: unknown): Site {
  const misplaced = (got: string, fix: string): DslDefinitionError =>
    definitionError(where, 'a member decorator on an instance member', got, fix);
  if (isOldProtocol(target)) {
    const fix = 'Set experimentalDecorators: true in tsconfig.json.';
    throw definitionError(where, 'a standard or a legacy call', 'one of 2018', fix);
  }
  const standard = isContext(context) ? context : undefined;
  const toMember = 'Put it on a field, a method or a getter.';
  if (typeof descriptor === 'number') throw misplaced('a parameter', toMember);
  if (context === undefined || standard?.kind === 'class') throw misplaced('a class', toMember);
  const name = standard ? standard.name : (context as PropertyKey);
  const shown = String(name);
  if (standard?.private) throw misplaced(shown, `Write private ${shown.slice(1)}, without the #.`);
  if (standard ? standard.static : typeof target === 'function') throw misplaced(`static ${shown}`, 'Remove static.');
  if (typeof name === 'symbol') throw misplaced(shown, 'Give the member a name that is a string.');
  const member = memberOf(shown, standard);
  if (!standard) return { member, isAppliedLate: false, klass: (target as object).constructor };
  if (standard.metadata) return { member, isAppliedLate: standard.kind === 'field', metadata: standard.metadata };
  const fix =
    "Call dslMemberDecorator before the class, and use TypeScript 5.2 or later, or version '2023-11' in Babel and SWC.";
  throw definitionError(where, `context.metadata for ${shown}`, 'none', fix);
}

/**
 * Makes a decorator factory, such as `@column()`, that adds to a list or a map of `Base` for each decorated member.
 * `build` gets the member and the factory's arguments, and returns the item. A map stores it under the member's name.
 *
 * ```ts
 * const column = dslMemberDecorator(Model, 'columns', (member, type: string = 'text') => ({ type }));
 * class User extends Model {@column() email = '';}
 * User.columns(); // { email: { type: 'text' } }
 * ```
 */
export function dslMemberDecorator<
  C extends SomeClass,
  K extends DslCollectionName<C>,
  Args extends unknown[],
  This = C['prototype'],
  Value = unknown,
>(
  Base: C,
  name: K,
  build: (
    member: DslClassMember<This, Value>,
    ...args: Args
  ) => DslItem<Item<NonNullable<Fixed<C>[Fixed<K>]>, 'itemInput'>>,
): (...args: Args) => DslMemberDecorator<This, Value>;
export function dslMemberDecorator(Base: object, name: Name, build: unknown): unknown {
  return runPublic(dslMemberDecorator, () => {
    const nameRecord = collectionOf(Base, name);
    const where = pathOf(Base, name);
    if (typeof build !== 'function') {
      const fix = 'Pass one that returns the item, as in (member) => member.name.';
      throw definitionError(where, 'a build function', describe(build), fix);
    }
    // Without this symbol, TypeScript passes no `context.metadata`.
    (Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');
    const items = (nameRecord.members ??= new MemberItems(nameRecord)) as MemberItems;

    return publicFunction((...args: unknown[]) => {
      if (isDecoratorCall(args))
        throw definitionError(where, 'a call of the decorator factory', 'no parentheses', 'Write @name(), not @name.');
      const position = ++items.positions;
      // A decorator is created for each member, so avoid the cost of wrapping it with `publicFunction`.
      const decorate = (target: unknown, context: unknown, descriptor: unknown): void =>
        runPublic(decorate, () => {
          const { member, isAppliedLate, klass, metadata } = siteOf(where, target, context, descriptor);
          const value = (build as Callback)(member, ...args);
          const given = isObject(value) ? snapshotOf(viewOf(Base, nameRecord), value) : undefined;
          const item = { Base, name: member.name, value, given, isAppliedLate, position };
          if (klass) items.addToClass(klass, item);
          else items.addToMetadata(metadata!, item);
        });
      return decorate;
    });
  });
}
