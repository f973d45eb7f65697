import { expect } from 'chai';
import { dslMethods } from '../../lib/index.js';
import { misdefined } from '../support/helpers.js';

describe('dslMethods', () => {
  it('defines non-enumerable class methods, and returns the class', () => {
    class Base {}
    class Sub extends Base {}
    const symbol = Symbol();
    expect(
      dslMethods(Base, {
        self() {
          return this;
        },
      }),
    ).to.equal(Base);
    dslMethods(Base, 'class', { [symbol]: () => 1 });
    expect([Sub.self(), Sub[symbol](), Object.keys(Base)]).to.eql([Sub, 1, []]);
  });

  it('defines non-enumerable instance methods', () => {
    class Base {}
    dslMethods(Base, 'instance', {
      self() {
        return this;
      },
    });
    const instance = new Base();
    expect(instance.self()).to.equal(instance);
    expect([Base.self, Object.keys(Base.prototype)]).to.eql([undefined, []]);
  });

  it('takes a plain object', () => {
    const object = { size: 1 };
    expect(
      dslMethods(object, {
        twice() {
          return this.size * 2;
        },
      }).twice(),
    ).to.equal(2);
    expect(Object.keys(object)).to.eql(['size']);
  });

  it('replaces existing members, name too', () => {
    class Base {
      static size = 1;
    }
    dslMethods(Base, { name: () => 'renamed', size: () => 2 });
    expect([Base.name(), Base.size(), Object.keys(Base)]).to.eql(['renamed', 2, []]);
  });

  it('defines none if one member is wrong', () => {
    class Base {}
    Object.defineProperty(Base, 'locked', { value: 1 });
    const good = () => {};
    misdefined(() => dslMethods(Base, { good, bad: 1 }), 'Base.bad', 'a function, got 1');
    misdefined(
      () =>
        dslMethods(Base, {
          good,
          get bad() {
            return good;
          },
        }),
      'a getter',
    );
    misdefined(() => dslMethods(Base, { good, prototype: good }), 'reserved');
    misdefined(() => dslMethods(Base, { good, locked: good }), 'Base.locked');
    expect(Base.good).to.equal(undefined);
  });

  it('refuses wrong arguments', () => {
    misdefined(() => dslMethods(1, {}), 'a class');
    misdefined(() => dslMethods({}, 'instance', {}), 'a class');
    misdefined(() => dslMethods(class {}, 'static', {}), "'class' or 'instance'");
    misdefined(() => dslMethods(class {}, 'instance'), 'an object of methods');
  });
});
