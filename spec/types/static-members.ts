import {
  dsl,
  dslMemberDecorator,
  type DslClassMember,
  type DslList,
  type DslMap,
  type DslMemberDecorator,
  type DslStaticDecorator,
} from 'dsl-accessor';
import { expectTypeOf } from 'expect-type';

type Hook = { event: string; run: (record: Model) => unknown };
export type Callback = { method(record: Model): unknown }['method'];

export class Model {
  @dsl.map static hooks: DslMap<Hook>;
  @dsl.map static accessor checks: Readonly<Record<string, () => boolean>> = {};
  @dsl.list static names: DslList<string>;
  id = 0;
}

export const before = dslMemberDecorator(
  Model,
  'hooks',
  (member: DslClassMember<object, Callback>, event: string) => ({
    event,
    run: (record: Model) => member.get(record.constructor).call(record.constructor, record),
  }),
  { static: true, key: (member, hook) => `${hook.event}:${member.name}` },
);
export const listed = dslMemberDecorator(Model, 'names', (member) => String(member.get(Model)), { static: true });
export const checked = dslMemberDecorator(
  Model,
  'checks',
  <Value>(member: DslClassMember<object, Value>, check: (value: Value) => boolean) =>
    () =>
      check(member.get(Model)),
  { static: true, key: (member, check) => member.name + check.length },
);
export const keyed = dslMemberDecorator(
  Model,
  'checks',
  <Value>(member: DslClassMember<Model, Value>, check: (value: Value) => boolean) =>
    () =>
      check(member.get(new Model())),
  { key: (member) => String(member.get(new Model())) },
);
export const named = dslMemberDecorator(Model, 'names', (member) => member.get(new Model()) + member.name, {
  static: false,
});
export const beforeSave = (): DslStaticDecorator<object, Callback> => before('save');

expectTypeOf(before).toEqualTypeOf<(event: string) => DslStaticDecorator<object, Callback>>();
expectTypeOf(listed).toEqualTypeOf<() => DslStaticDecorator<Omit<typeof Model, never>, unknown>>();
expectTypeOf(named).toEqualTypeOf<() => DslMemberDecorator<Model, unknown>>();
expectTypeOf(checked((size: number) => size > 0)).toEqualTypeOf<DslStaticDecorator<object, number>>();
expectTypeOf(keyed((text: string) => !!text)).toEqualTypeOf<DslMemberDecorator<Model, string>>();
expectTypeOf<Parameters<typeof dslMemberDecorator>['length']>().toEqualTypeOf<3>();

// @ts-expect-error an unknown option
dslMemberDecorator(Model, 'names', () => '', { statik: true });
// @ts-expect-error static is a boolean
dslMemberDecorator(Model, 'names', () => '', { static: 'yes' });
// @ts-expect-error a list has no keys
dslMemberDecorator(Model, 'names', () => '', { key: () => '' });
// @ts-expect-error a key is a string
dslMemberDecorator(Model, 'checks', () => () => true, { key: () => 1 });

const symbol = Symbol();
export class User extends Model {
  email = '';
  @before('create') @beforeSave() @listed() static hash(user: User) {
    return user.email;
  }
  @before('save') @listed() private static async hidden() {}
  @before('save') @listed() protected static guarded(_user: User) {}
  @listed() static field = 1;
  @listed() static accessor stored = 1;
  @listed() @checked((size: number) => size > 0) static get size() {
    return this.hidden.length;
  }
  @listed() @checked((size: number) => size > 0) static set limit(_limit: number) {}
  @named() @keyed((text: string) => !!text) set password(_password: string) {}

  // @ts-expect-error the wrong side
  @before('save') notStatic(_user: User) {}
  // @ts-expect-error the wrong side
  @listed() notStaticField = 1;
  // @ts-expect-error the wrong side
  @named() static notOnInstances() {}
  // @ts-expect-error a hook gets a record
  @before('save') static count(_size: number) {}
  // @ts-expect-error the check takes a number
  @checked((size: number) => size > 0) static get label() {
    return '';
  }
  // @ts-expect-error forgotten parentheses
  @listed static bare() {}
  // @ts-expect-error forgotten parentheses
  @listed static bareField = 1;
  // @ts-expect-error a symbol
  @listed() static [symbol]() {}
}

export abstract class Abstract extends Model {
  @before('save') @listed() static touch(_record: Abstract) {}
}

export class WithParameters extends Model {
  constructor(readonly size: number) {
    super();
  }
  @before('save') @listed() static touch(_record: WithParameters) {}
}

export class Stranger {
  // @ts-expect-error it is no Model
  @listed() static touch() {}
}

// @ts-expect-error a class
@listed()
export class Whole extends Model {}

export function byInstances<Base extends abstract new (...args: any[]) => Model>(base: Base) {
  abstract class Mixed extends base {
    @before('save') @listed() static stamp(_record: Mixed) {}
  }
  return Mixed;
}

export function byStatics<Base extends (new (...args: any[]) => Model) & Omit<typeof Model, 'prototype'>>(base: Base) {
  class Mixed extends base {
    @before('save') @listed() static stamp(_record: Mixed) {}
    @listed() static field = 1;
  }
  return Mixed;
}
