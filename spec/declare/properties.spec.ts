import { expect } from 'chai';
import { getMetadata } from 'reflect-metadata/no-conflict';
import { dslAccessor, dslInfo, dslProperties, dslValues } from '../../lib/index.js';
import { boom, explode, family, misdefined, refused } from '../support/helpers.js';

describe('dslProperties', () => {
  it('takes a plain static, own or inherited, as the default, and never calls it', () => {
    class Foreign {
      static table = 'Models';
      static handler = explode;
      static tags = null;
    }
    class Model extends Foreign {
      static hooks = ['log'];
    }
    const result = dslProperties(Model, {
      table: { writer: (text) => text.toLowerCase() },
      hooks: { kind: 'list' },
      tags: { kind: 'list' },
      sizes: { kind: 'map' },
      handler: {},
    });
    expect(dslValues(class extends Model {})).to.eql({
      table: 'models',
      hooks: ['log'],
      tags: [],
      sizes: {},
      handler: explode,
    });
    expect([result, Foreign.table, dslInfo(Model, 'table').source]).to.eql([undefined, 'Models', 'default']);
  });

  it('takes a getter as a computed default, and prefers the default option to both', () => {
    class Model {
      static key = 'id';
      static get table() {
        return this.name;
      }
    }
    dslProperties(Model, { key: { default: 'code' }, table: {} });
    class User extends Model {}
    expect([User.key, User.table]).to.eql(['code', 'User']);
  });

  it('writes by assignment, through the checks, and replaces a collection', () => {
    class Model {
      static hooks = ['log'];
    }
    class User extends Model {}
    dslProperties(Model, { hooks: { kind: 'list', type: String, instance: true } });
    refused(() => (User.hooks = [1]), 'User.hooks[0]');
    User.hooks = ['audit'];
    expect([new User().hooks, Model.hooks, 'hook' in Model]).to.eql([['audit'], ['log'], false]);
  });

  it("redeclares, with the subclass's own static as its default, and else inherits", () => {
    class Model {
      static key = 'id';
    }
    dslProperties(Model, { key: { writer: (text) => `${text}!` } });
    class User extends Model {
      static key = 'code';
    }
    class Item extends Model {}
    dslValues(User);
    for (const klass of [User, Item]) dslProperties(klass, { key: {} });
    Model.key = 'written';
    expect([User.key, Item.key]).to.eql(['code!', 'written!']);
  });

  it('declares all or none', () => {
    class Model {
      static key = 'id';
    }
    const wrong = [{ defualt: 1 }, { kind: 'nested' }, 'text', { kind: 'list', singular: 'key' }];
    for (const tags of wrong) misdefined(() => dslProperties(Model, { key: { instance: true }, tags }), 'Model.tags');
    expect(Object.getOwnPropertyDescriptor(Model, 'key')).to.include({ value: 'id', enumerable: true });
    expect([dslValues(Model), 'key' in new Model(), getMetadata('dsl:accessor', Model, 'key')]).to.eql([
      {},
      false,
      undefined,
    ]);
    misdefined(() => dslProperties(undefined, {}), 'dslProperties');
    misdefined(() => dslProperties(Model, ['key']), 'an array');
  });
});

describe('a declaration', () => {
  it('outlasts a write that fails around it', () => {
    const { Mid } = family({
      onSet() {
        dslAccessor(this, 'x', { default: 'declared' });
        explode();
      },
    });
    expect(() => Mid.x(1)).to.throw(boom);
    expect(Mid.x()).to.equal('declared');
  });
});
