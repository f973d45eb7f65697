import { type Blueprint, type Kind, ownerStateOf, pathOf } from '../core/state/index.js';
import { listKind } from '../kinds/list.js';
import { mapKind } from '../kinds/map.js';
import { buildItem, createGroup, nestedKind } from '../kinds/nested.js';
import { valueKind } from '../kinds/value.js';
import type { Section } from '../support/block.js';
import { definitionError } from '../support/error-factories.js';
import { BLUEPRINT, SECTION } from '../support/keys.js';
import { defineNonEnumerable, isClass, isPlainObject, nameAfter } from '../support/objects.js';
import { publicFunction, runPublic } from '../support/stacks.js';
import type { Callback, Name } from '../support/types.js';
import { describe } from '../support/wording.js';
import type { DslBuilder, DslDefinition, DslMember, InstanceMembersOf, MembersOf } from '../types/definition.js';
import { declare, declareNested } from './declare.js';
import { fillNew, showValues } from './layer.js';
import { checkOptions } from './options.js';

/** A member of a DSL that has not been declared on anything yet. */
class Member {
  constructor(
    readonly kind: Kind,
    readonly type: unknown,
    readonly options: unknown = {},
  ) {}

  declareOn(target: object, name: Name): void {
    const { kind, type } = this;
    checkOptions(pathOf(target, name), kind, this.options);
    const options = { ...this.options };
    if (type !== undefined && 'type' in options) {
      throw definitionError(pathOf(target, name), 'one type', 'a type option as well', 'Write t.of(type, options).');
    }
    // The same DSL serves classes and plain objects, and only classes have instances.
    if (typeof target !== 'function') delete options.instance;
    if (kind === nestedKind) declareNested(target, name, type, options);
    else declare(target, name, kind, type === undefined ? options : { ...options, type }, { inDsl: true });
  }
}

function createBuilder(): DslBuilder {
  const typed = (type?: unknown) => (options?: unknown) => new Member(valueKind, type, options);
  const collection = (kind: Kind) => (type?: unknown, options?: unknown) =>
    // The type may be left out, and some schemas are plain objects too.
    options === undefined && isPlainObject(type) && !('~standard' in type || BLUEPRINT in type)
      ? new Member(kind, undefined, type)
      : new Member(kind, type, options);
  return {
    string: typed(String),
    number: typed(Number),
    boolean: typed(Boolean),
    symbol: typed(Symbol),
    callable: typed(Function),
    any: typed(),
    // A missing type becomes null, which the option check rejects. It would accept undefined.
    of: (type: unknown, options?: unknown) => new Member(valueKind, type ?? null, options),
    list: collection(listKind),
    map: collection(mapKind),
    nested: (group: unknown, options?: unknown) => new Member(nestedKind, group, options),
  } as unknown as DslBuilder;
}

function membersOf(build: unknown): [Name, Member][] {
  const shape: unknown = typeof build === 'function' ? (build as Callback)(createBuilder()) : build;
  if (typeof build !== 'function' || !isPlainObject(shape)) {
    const fix = 'Write defineDsl((t) => ({ name: t.string() })).';
    throw definitionError('defineDsl', 'a function that returns the members', describe(shape), fix);
  }
  return Reflect.ownKeys(shape).map((name) => {
    const member = shape[name];
    if (member instanceof Member) return [name, member];
    const fix = 'Call one of its methods, such as t.string().';
    throw definitionError(`defineDsl.${String(name)}`, 'a member made by t', describe(member), fix);
  });
}

function definitionOf(members: [Name, Member][]): object {
  const declareAll = (target: object): void => members.forEach(([name, member]) => member.declareOn(target, name));

  const template = {};
  Object.assign(ownerStateOf(template), { label: 'defineDsl', isTemplate: true });
  declareAll(template);
  showValues(template);

  const blueprint: Blueprint = {
    template,
    nested: nestedKind,
    item: (view, input, where, batch) => buildItem(template, view, input, where, batch),
  };
  const section: Section = { start: (label) => createGroup(template, label) };
  const applied = Symbol('mixed in');

  return Object.freeze({
    [BLUEPRINT]: blueprint,
    [SECTION]: section,
    create: publicFunction((block?: unknown) => fillNew(section.start('settings'), block)),
    mixin: publicFunction((Base: new () => object = class Dsl {}) => {
      if (!isClass(Base)) {
        throw definitionError('mixin', 'a class', describe(Base), 'Pass the class to extend, or nothing.');
      }
      const mixed = class extends Base {};
      nameAfter(mixed, Base);
      ownerStateOf(mixed).isTemplate = true;
      // Declaring the defaults again would hide everything written since the first declaration.
      if (!(applied in Base)) declareAll(mixed);
      defineNonEnumerable(mixed, applied, true);
      return mixed;
    }),
  });
}

/**
 * Defines a set of accessors once, for use as a mixin, a settings object, a nested group or a list's items.
 *
 * @example
 * const Retry = defineDsl((t) => ({ attempts: t.number({ default: 3 }), codes: t.list(Number) }));
 * class Job extends Retry.mixin() {}
 * const policy = Retry.create((retry) => retry.code(503));
 */
export function defineDsl<Shape extends Record<PropertyKey, DslMember>>(
  build: (t: DslBuilder) => Shape,
): DslDefinition<
  { [K in keyof MembersOf<Shape>]: MembersOf<Shape>[K] },
  { [K in keyof InstanceMembersOf<Shape>]: InstanceMembersOf<Shape>[K] }
>;
export function defineDsl(build: unknown): unknown {
  return runPublic(defineDsl, () => definitionOf(membersOf(build)));
}
