import { inspect } from 'node:util';
import { expect } from 'chai';
import { dsl, dslValues } from '../../lib/index.js';
import { withMissing } from '../../lib/missing/index.js';
import { explode, misdefined, misused } from '../support/helpers.js';

class Base {
  @dsl({ default: (klass) => klass.name, instance: true }) static table;
  #attributes;
  constructor(attributes = {}) {
    this.#attributes = attributes;
  }
  get attributes() {
    return this.#attributes;
  }
  static findByReal() {
    return 'real';
  }
  describe() {
    return 'base';
  }
}

const finder = {
  match: /^findBy(\w+)$/,
  method: (_, [, field]) =>
    function (value) {
      return [this.name, field, value];
    },
};
const column = {
  match: (name) => name.startsWith('$'),
  get(name) {
    return this.attributes[name];
  },
  set(name, value) {
    this.attributes[name] = value;
  },
};

describe('withMissing', () => {
  class User extends withMissing(Base, { static: [finder], instance: column }) {
    #own = 'own';
    describe() {
      return `${super.describe()} ${this.#own}`;
    }
  }

  it('serves methods and properties, with the receiver as this', () => {
    const user = new User({ $name: 'Ove' });
    user.$age = 88;
    user.plain = 1;
    expect(User.findByEmail('a')).to.eql(['User', 'Email', 'a']);
    expect([user.$name, user.attributes.$age, Object.keys(user), User.other]).to.eql(['Ove', 88, ['plain'], undefined]);
  });

  it('keeps instanceof, constructors, #private, super and accessors working, and leaves the base alone', () => {
    class Admin extends User {}
    const admin = new Admin({ a: 1 });
    expect(admin).to.be.instanceOf(Base).and.instanceOf(User);
    expect([admin.constructor, admin.attributes, admin.describe(), admin.table()]).to.eql([
      Admin,
      { a: 1 },
      'base own',
      'Admin',
    ]);
    Admin.table('admins');
    expect([dslValues(admin), User.table(), Base.findByEmail]).to.eql([{ table: 'admins' }, 'User', undefined]);
  });

  it('never asks a rule about a real member, a symbol, then or toJSON, nor when logged or awaited', async () => {
    const asked = [];
    const all = { match: (name) => asked.push(name), get: () => explode, set: explode };
    class Greedy extends withMissing(Base, { static: all, instance: all }) {}
    const greedy = new Greedy();
    expect([Greedy.findByReal(), greedy.describe(), greedy.table(), greedy[Symbol.iterator]]).to.eql([
      'real',
      'base',
      'Greedy',
      undefined,
    ]);
    expect([(await greedy) === greedy, (await Greedy) === Greedy, JSON.stringify(greedy), inspect(greedy)]).to.eql([
      true,
      true,
      '{}',
      'Greedy {}',
    ]);
    expect(inspect(Greedy)).to.include('Greedy');
    greedy.describe = () => 'replaced';
    expect(asked).to.eql([]);
  });

  it('tries the next rule when one passes, and `in` agrees with a read', () => {
    const picky = { match: /^find/, method: (name) => (name === 'findAll' ? () => 'all' : undefined) };
    const Model = withMissing(Base, { static: [{ match: /./, set() {} }, picky, finder] });
    expect([Model.findAll(), Model.findById(1)[1]]).to.eql(['all', 'Id']);
    expect(['findAll', 'findById', 'table', 'findNone', 'other'].map((name) => name in Model)).to.eql([
      true,
      true,
      true,
      false,
      false,
    ]);
    expect(['$a' in new User(), 'a' in new User()]).to.eql([true, false]);
  });

  it('answers `in` with true where a rule needs a real instance', () => {
    const Model = withMissing(Base, {
      instance: {
        match: /^has/,
        method() {
          return this.attributes && explode;
        },
      },
    });
    expect(['hasName' in new Model(), new Model().hasName]).to.eql([true, explode]);
  });

  it("lets a subclass add rules, which come before its parent's", () => {
    class Admin extends withMissing(User, { static: { match: /Id$/, method: () => () => 'admin' } }) {}
    expect([Admin.findById(), Admin.findByName(1)[0], User.findById()[0], 'findByName' in Admin]).to.eql([
      'admin',
      'Admin',
      'User',
      true,
    ]);
  });

  it('gives a rule with a predicate a real match of the whole name', () => {
    const Model = withMissing(Base, {
      static: { match: (name) => name === 'a\nb', method: (_, match) => () => match },
    });
    expect({ ...Model['a\nb']() }).to.eql({ 0: 'a\nb', index: 0, input: 'a\nb', groups: undefined });
  });

  it('matches a g or y RegExp the same on every call', () => {
    for (const match of [/a/g, /a/y]) {
      const Model = withMissing(Base, { static: { match, get: () => 1 } });
      expect([Model.ab, Model.ab, Model.ab, match.lastIndex]).to.eql([1, 1, 1, 0]);
    }
  });

  it('refuses wrong rules', () => {
    misdefined(() => withMissing({}, {}), 'a class');
    misdefined(() => withMissing(Base, [finder]), 'a plain object');
    misdefined(() => withMissing(Base, { statics: [] }), '"static"');
    misdefined(() => withMissing(Base, { static: { ...finder, match: 'a' } }), 'match to be');
    for (const rule of [{ match: /a/ }, { match: /a/, get: 1 }, { ...finder, get() {} }]) {
      misdefined(
        () => withMissing(Base, { instance: rule }),
        'withMissing.instance',
        'a method rule or a property rule',
      );
    }
    misused(() => withMissing(Base, { static: { match: /^z$/, method: () => 1 } }).z, 'Use get');
  });
});
