import { pathOf, type View } from '../core/state/index.js';
import { viewByName, viewOf, viewsOf } from '../core/store/index.js';
import { assertOwnVersion } from '../core/versions/index.js';
import { definitionError } from '../support/error-factories.js';
import { isClass, isObject } from '../support/objects.js';
import { checkKeys } from '../support/options.js';
import { publicFunction, runPublic } from '../support/stacks.js';
import type { Callback, Name } from '../support/types.js';
import { clip, describe, suggest } from '../support/wording.js';
import type { DslCollectionName } from '../types/changes.js';
import type {
  BuiltItem,
  DslClassMember,
  DslMemberDecorator,
  DslStaticDecorator,
  KeyOption,
} from '../types/member-decorator.js';
import type { Fixed, SomeClass } from '../types/shapes.js';
import { MemberItems, snapshotOf } from './member-items.js';
import { isDecoratorCall, siteOf } from './member-site.js';

function collectionOf(Base: unknown, name: Name): View {
  if (!isClass(Base))
    throw definitionError(
      'dslMemberDecorator',
      'a class',
      describe(Base),
      'Pass the class that has the list or the map.',
    );
  const view = viewByName(Base, name);
  if (view?.declaration.kind.isCollection) return view;
  const where = pathOf(Base, name);
  if (view) {
    const got = `a ${view.declaration.kind.name} accessor`;
    throw definitionError(where, 'a list or a map', got, 'Declare it with @dsl.list or @dsl.map.');
  }
  assertOwnVersion(Base, name, definitionError);
  const known = viewsOf(Base).flatMap(({ nameRecord, declaration }) =>
    declaration.kind.isCollection ? nameRecord.name : [],
  );
  const fix = known.length ? suggest(name, known) : 'Declare it first, with @dsl.list or @dsl.map.';
  throw definitionError(where, 'a list or a map', 'an unknown name', fix);
}

function optionsOf(where: string, { declaration }: View, options: unknown): { isStatic: boolean; keyOf?: Callback } {
  checkKeys(where, options, { names: ['static', 'key'], example: '{ static: true }' });
  const { static: isStatic = false, key } = options;
  if (typeof isStatic !== 'boolean')
    throw definitionError(where, 'static to be a boolean', describe(isStatic), 'Write static: true.');
  if (key === undefined) return { isStatic };
  if (typeof key !== 'function')
    throw definitionError(where, 'key to be a function', describe(key), 'Write key: (member, item) => ….');
  if (declaration.kind.name === 'map') return { isStatic, keyOf: key as Callback };
  throw definitionError(where, 'a map for the key option', 'a list', 'Declare it with @dsl.map, or leave key out.');
}

/**
 * Makes a decorator factory, such as `@column()`, that adds to a list or a map of `Base` for each decorated member.
 * `build` gets the member and the factory's arguments, and returns the item. A map stores it under the member's name.
 * The option `static` makes a decorator for static members, and `key` chooses another key in a map.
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
  This = Omit<C, never>,
  Value = unknown,
>(
  Base: C,
  name: K,
  build: (member: DslClassMember<This, Value>, ...args: Args) => BuiltItem<Fixed<C>[Fixed<K>]>,
  options: { static: true; key?: KeyOption<Omit<Fixed<C>, never>, Fixed<C>[Fixed<K>]> },
): (...args: Args) => DslStaticDecorator<This, Value>;
export function dslMemberDecorator<
  C extends SomeClass,
  K extends DslCollectionName<C>,
  Args extends unknown[],
  This = C['prototype'],
  Value = unknown,
>(
  Base: C,
  name: K,
  build: (member: DslClassMember<This, Value>, ...args: Args) => BuiltItem<Fixed<C>[Fixed<K>]>,
  options: { static?: false; key?: KeyOption<Fixed<C>['prototype'], Fixed<C>[Fixed<K>]> } | undefined,
): (...args: Args) => DslMemberDecorator<This, Value>;
export function dslMemberDecorator<
  C extends SomeClass,
  K extends DslCollectionName<C>,
  Args extends unknown[],
  This = C['prototype'],
  Value = unknown,
>(
  Base: C,
  name: K,
  build: (member: DslClassMember<This, Value>, ...args: Args) => BuiltItem<Fixed<C>[Fixed<K>]>,
): (...args: Args) => DslMemberDecorator<This, Value>;
export function dslMemberDecorator(Base: object, name: Name, build: unknown, options: unknown = {}): unknown {
  return runPublic(dslMemberDecorator, () => {
    const collection = collectionOf(Base, name);
    const { nameRecord } = collection;
    const where = pathOf(Base, name);
    if (typeof build !== 'function') {
      const fix = 'Pass one that returns the item, as in (member) => member.name.';
      throw definitionError(where, 'a build function', describe(build), fix);
    }
    const { isStatic, keyOf } = optionsOf(where, collection, options);
    // Without this symbol, TypeScript passes no `context.metadata`.
    (Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');
    const items = (nameRecord.members ??= new MemberItems(nameRecord)) as MemberItems;

    return publicFunction((...args: unknown[]) => {
      if (isDecoratorCall(args, isStatic))
        throw definitionError(where, 'a call of the decorator factory', 'no parentheses', 'Write @name(), not @name.');
      const position = ++items.positions;
      // A decorator is created for each member, so avoid the cost of wrapping it with `publicFunction`.
      const decorate = (target: unknown, context: unknown, descriptor: unknown): void =>
        runPublic(decorate, () => {
          const { member, kind, klass, metadata } = siteOf(where, isStatic, [target, context, descriptor]);
          const value = (build as Callback)(member, ...args);
          const key = keyOf ? keyOf(member, value) : member.name;
          if (typeof key !== 'string') {
            const expected = `key to return a string for the member ${clip(member.name)}`;
            throw definitionError(where, expected, describe(key), 'Return one such as member.name.');
          }
          const given = isObject(value) ? snapshotOf(viewOf(Base, nameRecord), value) : undefined;
          const item = { Base, name: member.name, isStatic, kind, position, key, value, given };
          if (klass) items.addToClass(klass, item);
          else items.addToMetadata(metadata!, item);
        });
      return decorate;
    });
  });
}
