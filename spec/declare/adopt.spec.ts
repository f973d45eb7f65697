import { expect } from 'chai';
import { defineDsl, dsl, dslAccessor, dslAdopt, dslProperties } from '../../lib/index.js';
import { dslAssign, dslInfo, dslReset, dslSeal, dslValues } from '../../lib/index.js';
import { family, misused, refused } from '../support/helpers.js';

function models(onSet?): any {
  class Model {
    static table = 'models';
    static hooks = ['log'];
    static sizes = { a: 1 };
  }
  dslProperties(Model, {
    table: { writer: (text) => text.toLowerCase(), onSet },
    hooks: { kind: 'list', type: String },
    sizes: { kind: 'map' },
  });
  return Model;
}

describe('adopting', () => {
  it('writes values, adds to lists and overlays maps, on the class and its ancestors, and stays live', () => {
    const Model = models();
    class User extends Model {
      static table = 'Users';
      static hooks = ['audit'];
    }
    class Admin extends User {
      static hooks = ['admin'];
      static sizes = { b: 2 };
    }
    expect(dslAdopt(Admin)).to.equal(Admin);
    expect([Admin.table, Admin.hooks, Admin.sizes]).to.eql(['users', ['log', 'audit', 'admin'], { a: 1, b: 2 }]);
    Model.hooks = ['new'];
    expect([Admin.hooks, dslInfo(User, 'table').source]).to.eql([['new', 'audit', 'admin'], 'own']);
    dslReset(User);
    expect(Admin.table).to.equal('models');
  });

  it('is what @dsl and @dsl() do to a class, once its fields are defined', () => {
    for (const decorate of [dsl, dsl()]) {
      @decorate
      class User extends models() {
        static table = 'Users';
      }
      expect(User.table).to.equal('users');
    }
  });

  it('runs onSet once, however often it is called, and finds a field that is added later', () => {
    const seen = [];
    class User extends models((table) => seen.push(table)) {
      static table = 'Users';
    }
    dslAdopt(dslAdopt(User));
    Object.defineProperty(User, 'hooks', { value: ['late'], enumerable: true, configurable: true });
    expect([dslAdopt(User).hooks, seen]).to.eql([['log', 'late'], ['users']]);
  });

  it('changes nothing if one field is refused, locked or sealed', () => {
    class User extends models() {
      static table = 'Users';
    }
    class Admin extends User {
      static hooks = [1];
    }
    refused(() => dslAdopt(Admin), 'Admin.hooks[1]');
    Object.defineProperty(Admin, 'hooks', { configurable: false });
    misused(() => dslAdopt(Admin), 'Admin.hooks', 'a locked one');
    expect([dslValues(Admin).table, User.table, Admin.hooks]).to.eql(['Users', 'Users', [1]]);
    dslSeal(User);
    misused(() => dslAdopt(User), 'sealed');
    misused(() => dslAdopt(new User()), 'dslAdopt', 'a class');
  });

  it('works for the method form and groups, and leaves an override alone', () => {
    const { Base } = family({ writer: String });
    dslAccessor.nested(
      Base,
      'retry',
      defineDsl((t) => ({ times: t.number() })),
    );
    class Mid extends Base {
      static x(...args) {
        return `${super.x(...args)}!`;
      }
    }
    class Leaf extends Mid {
      static x = 1;
      static retry = { times: 2 };
    }
    dslAdopt(Leaf);
    expect([Leaf.x(), Leaf.retry().times()]).to.eql(['1!', 2]);
  });

  it('uncovers an accessor called name or length, and errors still name the class', () => {
    const { Base, Mid, Leaf } = family({ default: 'plugin' }, 'name');
    dslProperties(Base, { length: { default: 3 } });
    dslAdopt(Leaf);
    expect([Mid.name(), Leaf.name('leaf'), Leaf.length]).to.eql(['plugin', 'leaf', 3]);
    misused(() => Leaf.name(1, 2), 'Leaf.name');
  });

  it('leaves a getter as it is, and sets nothing for a field with no value', () => {
    class User extends models() {
      static hooks;
      static get table() {
        return 'People';
      }
    }
    class Admin extends User {
      static table = 'Admins';
    }
    const before = Object.getOwnPropertyDescriptor(User, 'table');
    dslAdopt(Admin);
    expect(Object.getOwnPropertyDescriptor(User, 'table')).to.eql(before);
    expect([User.table, Admin.table, User.hooks]).to.eql(['People', 'admins', ['log']]);
  });

  it('keeps a write that was made over the field', () => {
    class User extends models() {
      static table = 'Users';
      static hooks = ['audit'];
    }
    dslValues(User);
    dslAssign(User, { table: 'people' });
    expect(dslValues(dslAdopt(User))).to.deep.include({ table: 'people', hooks: ['log', 'audit'] });
  });

  it('takes for a field the assignment that a compiler makes of one, and no other', () => {
    const Model = models();
    class Compiled extends Model {
      static {
        this.hooks = ['audit'];
      }
    }
    class Assigned extends Model {}
    Assigned.hooks = ['audit'];
    expect([dslAdopt(Compiled).hooks, dslAdopt(Assigned).hooks]).to.eql([['log', 'audit'], ['audit']]);
    dslReset(Compiled);
    Compiled.hooks = ['again'];
    expect(dslAdopt(Compiled).hooks).to.eql(['again']);
  });
});
