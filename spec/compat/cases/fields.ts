// What works with standard and with experimental decorators.
import { defineDsl, dsl, dslValues } from 'dsl-accessor';
import type { Dsl, DslAdd, DslEntry, DslList, DslMap, DslNested } from 'dsl-accessor';
import { its, toFn } from 'dsl-accessor/fn';
import { withMissing } from 'dsl-accessor/missing';
import { defineTree, findDeferred } from 'dsl-accessor/tree';
import './adoption.js';
import './bare.js';
import './members.js';
import './plain.js';
import { codeOf, same } from './check.js';

export { passed } from './check.js';

const Retry = defineDsl((t) => ({ times: t.number({ default: 1 }), wait: t.number({ default: 0 }) }));

class Model {
  @dsl({ default: 'id', writer: String }) static primaryKey: Dsl<string, string | number>;
  @dsl({ default: (model) => [model] }) static self: Dsl<unknown[]>;
  @dsl({ default: { a: 1 } }) static data: Dsl<{ a: number }>;
  @dsl({ default: true, instance: 'options' }) static enabled: Dsl<boolean>;
  @dsl({ writer: toFn(its<string>().trim()), type: String }) static slug: Dsl<string>;
  @dsl.list static hooks: DslList<string>;
  @dsl.map({ type: Number }) static sizes: DslMap<number>;
  @dsl.nested(Retry) static retry: DslNested<ReturnType<typeof Retry.create>>;
  declare static hook: DslAdd<string>;
  declare static size: DslEntry<number>;
  declare enabled: Dsl<boolean>;
  options = { enabled: false };
}

class Item extends Model {}
class User extends Model {
  static {
    this.primaryKey(7);
    this.retry((retry) => retry.times(3));
    this.hook('user');
  }
}
Model.hook('model');
Model.retry().wait(5);
User.data().a = 2;

same('inheritance', [Item.primaryKey(), User.primaryKey()], ['id', '7']);
same('computed default', [Model.self()[0] === Model, User.self()[0] === User], [true, true]);
same('copies', [Item.data(), User.data()], [{ a: 1 }, { a: 2 }]);
same('instances', new User().enabled(), false);
same('recorded calls', User.slug(' a '), 'a');
same('lists', User.hooks(), ['model', 'user']);
same(
  'checks',
  codeOf(() => User.size('a', NaN)),
  'ERR_DSL_VALIDATION',
);
same('groups', dslValues(User).retry, { times: 3, wait: 5 });

const withInitializer = () => {
  class Wrong {
    // @ts-expect-error it holds a function
    @dsl static key = 'id';
  }
  return Wrong;
};
same('initializer', codeOf(withInitializer), 'ERR_DSL_DEFINITION');

class Dynamic extends withMissing<{ static: { shout: string } }, typeof User>(User, {
  static: { match: /^sh/, get: (name) => name.toUpperCase() },
}) {}
same('missing', [Dynamic.shout, Dynamic.primaryKey()], ['SHOUT', '7']);
same(
  'tree',
  findDeferred(
    defineTree().build((f) => f.size(0)),
    'prod',
    'size',
  ),
  0,
);
