import { expect } from 'chai';
import { dslAdopt, dslAssign, dslEdit, dslProperties, dslReset, dslSnapshot } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { boom, explode } from '../support/helpers.js';

function classes(options = {}): any {
  class Base {
    static a = 1;
    static b = [];
  }
  dslProperties(Base, { a: { instance: true, ...options }, b: { kind: 'list' }, unset: {} });
  return { Base, Sub: class extends Base {} };
}

describe('a property', () => {
  it('is enumerable where it has taken the place of an enumerable static, and keeps its place among the keys', () => {
    const { Base } = classes();
    class Sub extends Base {
      static a = 2;
      static other = 3;
      static unset;
    }
    expect({ ...Base }).to.eql({ a: 1, b: [] });
    expect(Object.entries(dslAdopt(Sub)).flat()).to.eql(['a', 2, 'other', 3, 'unset', undefined]);
  });

  const drops = {
    'a reset': (Sub) => [dslAssign(Sub, { a: 2 }), () => dslReset(Sub)],
    'a restore': (Sub, { restore } = dslSnapshot(Sub)) => [(Sub.a = 2), restore],
  };
  for (const [name, write] of Object.entries(drops)) {
    it(`is a class's own from a lasting write until ${name}`, () => {
      const { Sub } = classes();
      const [, drop] = write(Sub);
      expect({ ...Sub }).to.eql({ a: 2 });
      const { restore } = dslSnapshot(Sub);
      drop();
      expect([Object.hasOwn(Sub, 'a'), Sub.a]).to.eql([false, 1]);
      restore();
      expect({ ...Sub }).to.eql({ a: 2 });
    });
  }

  it('is not made one by a failed batch, a scope or a write on an instance', () => {
    const { Sub } = classes({ onSet: (a) => a === 0 && explode() });
    expect(() => dslAssign(Sub, { b: [1], a: 0 })).to.throw(boom);
    expect(withDsl(Sub, { a: 2 }, () => Object.hasOwn(Sub, 'a'))).to.equal(false);
    expect([Object.hasOwn(Sub, 'b'), { ...Object.assign(new Sub(), { a: 2 }) }]).to.eql([false, {}]);
    dslEdit(Sub, 'b', { append: [1] });
    expect({ ...Sub }).to.eql({ b: [1] });
  });

  it('is enumerable on its declaring class, or over a getter, only while it is written', () => {
    const { Base } = classes();
    class Sub extends Base {
      static get unset() {
        return 0;
      }
    }
    for (const klass of [Base, Sub]) {
      dslAssign(klass, { unset: 1 });
      expect({ ...klass }).to.include({ unset: 1 });
      dslReset(klass);
      expect(Object.getOwnPropertyDescriptor(klass, 'unset')).to.include({ enumerable: false });
    }
  });

  it("still goes through an ancestor's override once it is a subclass's own", () => {
    class Loud extends classes().Base {
      static get a() {
        return `${super.a}!`;
      }
      static set a(value) {
        super.a = `${value}?`;
      }
    }
    class Sub extends Loud {}
    class Leaf extends Sub {}
    for (const value of [2, 3]) Sub.a = value;
    Leaf.a = 4;
    expect([{ ...Sub }, { ...Leaf }]).to.eql([{ a: '3?!' }, { a: '4?!' }]);
  });

  it('that is scoped or required never makes a spread throw', () => {
    class Base {
      static tenant;
      static key;
      static mode = 'live';
      static id = '';
    }
    const options = { scoped: true, required: true };
    dslProperties(Base, {
      tenant: options,
      key: { required: true },
      mode: options,
      id: { ...options, default: explode },
    });
    class Sub extends Base {
      static key;
    }
    expect([{ ...Base }, { ...dslAdopt(Sub) }]).to.eql([{ mode: 'live' }, {}]);
    Base.key = 'a';
    expect({ ...Base }).to.eql({ key: 'a', mode: 'live' });
    dslReset(Base, 'key');
    expect({ ...Base }).to.eql({ mode: 'live' });
  });
});
