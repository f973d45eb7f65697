import {
  dsl,
  dslEdit,
  dslMemberDecorator,
  type Dsl,
  type DslClassMember,
  type DslList,
  type DslMap,
  type DslMemberDecorator,
} from 'dsl-accessor';
import { expectTypeOf } from 'expect-type';

export abstract class Model {
  @dsl({ default: 'id' }) static primaryKey: Dsl<string>;
  @dsl.map static columns: DslMap<{ type: 'text' | 'integer' }>;
  @dsl.list static hooks: DslList<{ name: string; run: (record: Model) => unknown }>;
  @dsl.list static checks: DslList<(record: Model) => boolean>;
  @dsl.list static accessor names: readonly string[] = [];
  save() {}
}

export const column = dslMemberDecorator(Model, 'columns', (member, type: 'text' | 'integer' = 'text') => ({ type }));
export const named = dslMemberDecorator(Model, 'names', (member) => member.name);
export const hook = dslMemberDecorator(Model, 'hooks', (member: DslClassMember<Model, () => unknown>) => ({
  name: member.name,
  run: (record) => member.get(record).call(record),
}));
export const validates = dslMemberDecorator(
  Model,
  'checks',
  <Value>(member: DslClassMember<Model, Value>, check: (value: Value) => boolean) =>
    (record: Model) =>
      check(member.get(record)),
);
export const present = (): DslMemberDecorator<Model> => validates((value: unknown) => value !== undefined);
expectTypeOf(column).toEqualTypeOf<(type?: 'text' | 'integer') => DslMemberDecorator<Model, unknown>>();
expectTypeOf(hook).toEqualTypeOf<() => DslMemberDecorator<Model, () => unknown>>();

// @ts-expect-error a misspelt name
dslMemberDecorator(Model, 'colums', () => ({ type: 'text' }));
// @ts-expect-error no collection
dslMemberDecorator(Model, 'primaryKey', () => 'id');
// @ts-expect-error a wrong item
dslMemberDecorator(Model, 'columns', () => ({ type: 'blob' }));
// @ts-expect-error no build
dslMemberDecorator(Model, 'columns');

const key = Symbol();
export class User extends Model {
  @column() @named() @present() email = '';
  @column('integer') id!: number;
  @column() nickname?: string;
  @column() protected salt = '';
  @column() private hash = '';
  @column() accessor role = '';
  @column() get initial() {
    return this.hash[0];
  }
  @validates((text: string) => text.includes('@')) backup = '';
  @validates((text: string | undefined) => !!text) city?: string;
  @hook() downcase() {}
  @hook() protected async audit() {}
  @hook() arrow = () => 1;

  // @ts-expect-error a wrong argument
  @column('blob') photo = '';
  // @ts-expect-error forgotten parentheses
  @column bio = '';
  // @ts-expect-error a hook is a function
  @hook() title = '';
  // @ts-expect-error a hook gets no argument
  @hook() rename(name: string) {
    return name;
  }
  // @ts-expect-error the callback takes text
  @validates((text: string) => text.includes('@')) age = 0;
  // @ts-expect-error the member may be undefined
  @validates((text: string) => text.includes('@')) zip?: string;
  // @ts-expect-error a static
  @column() static count = 0;
  // @ts-expect-error a symbol
  @column() [key] = 0;
}

export class Stranger {
  // @ts-expect-error it is no Model
  @column() email = '';
}

// @ts-expect-error a class
@column()
export class Whole extends Model {}

export function softDeleting<Base extends abstract new (...args: any[]) => Model>(base: Base) {
  abstract class SoftDeleting extends base {
    @column('integer') deletedAt?: number;
    @hook() stamp() {}
  }
  return SoftDeleting;
}

dslEdit(User, 'hooks', { remove: ({ name }) => name === 'audit' });
dslEdit(User, 'columns', { remove: ['email'] });
// @ts-expect-error a map takes keys
dslEdit(User, 'columns', { remove: [{ type: 'text' }] });
