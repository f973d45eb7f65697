import { expect } from 'chai';
import { z } from 'zod';
import { dslAccessor } from '../../lib/index.js';
import { boom, explode, family, misused, refused } from '../support/helpers.js';

const maps = (options?) => family(options, 'sizes', dslAccessor.map);

describe('maps', () => {
  it('read as an empty frozen object with no prototype', () => {
    const { Leaf } = maps();
    expect(Leaf.sizes()).to.eql({}).and.be.frozen;
    expect([Object.getPrototypeOf(Leaf.sizes()), Leaf.size('toString')]).to.eql([null, undefined]);
  });

  it("overlay the parent's live entries and the default with their own", () => {
    const { Base, Leaf } = maps({ default: { a: 0, z: 0 } });
    expect(Leaf.size('a', 1)).to.equal(1);
    Leaf.sizes();
    Base.size('a', 2);
    Base.size('b', 3);
    expect([Leaf.sizes(), Base.sizes()]).to.eql([
      { a: 1, b: 3, z: 0 },
      { a: 2, b: 3, z: 0 },
    ]);
    expect(['a', 'b', 'z', 'none'].map((key) => Leaf.size(key))).to.eql([1, 3, 0, undefined]);
  });

  it('read one entry after the whole has been read', () => {
    const { Leaf } = maps({ default: { a: 1 } });
    expect([Leaf.sizes(), Leaf.size('a')]).to.eql([{ a: 1 }, 1]);
  });

  it('let an own undefined hide an inherited entry', () => {
    const { Leaf } = maps({ default: { a: 1 } });
    Leaf.size('a', undefined);
    expect([Leaf.size('a'), Leaf.sizes()]).to.eql([undefined, { a: undefined }]);
  });

  it('are replaced whole by the plural', () => {
    const { Base, Mid } = maps();
    Base.size('a', 1);
    expect(Mid.sizes({ b: 2 }))
      .to.eql({ b: 2 })
      .and.equal(Mid.sizes());
    expect(Mid.size('a')).to.equal(undefined);
    refused(() => Mid.sizes(new Map()), 'Mid.sizes', 'a plain object');
  });

  for (const key of ['__proto__', 'constructor', 'toString', '']) {
    it(`treat "${key}" as an ordinary key`, () => {
      const { Base, Mid, Sibling } = maps();
      Base.size(key, { n: 1 });
      Sibling.sizes({ [key]: 2 });
      expect([Mid.size(key), Object.entries(Mid.sizes())]).to.eql([{ n: 1 }, [[key, { n: 1 }]]]);
      expect(Object.entries(Sibling.sizes())).to.eql([[key, 2]]);
    });
  }

  it('give a class one copy of an entry, by either read', () => {
    const { Base, Mid } = maps();
    const value = Base.size('a', []);
    expect(Mid.size('a')).to.equal(Mid.sizes().a).and.not.equal(value);
  });

  it('check keys, which must be strings', () => {
    const { Base } = maps({ key: z.string().toLowerCase().min(2) });
    Base.size('PE', 1);
    expect([Base.sizes(), Base.size('PE'), Base.size('p')]).to.eql([{ pe: 1 }, 1, undefined]);
    refused(() => Base.size('p', 1), 'Base.sizes key');
    refused(() => maps().Base.size(1, 1), 'a string, got 1');
    refused(() => maps().Base.size(undefined), 'a string, got undefined');
    expect(() => maps({ key: { '~standard': { validate: explode } } }).Base.size('a')).to.throw(boom);
  });

  it('say where a refused value is, and change nothing', () => {
    const { Mid } = maps({ type: Number });
    Mid.size('a', 1);
    refused(() => Mid.sizes({ b: 1, c: 'x' }), 'Mid.sizes["c"]');
    expect(Mid.sizes()).to.eql({ a: 1 });
  });

  it('give onSet each key and value, and undo the entry if it throws', () => {
    const seen = [];
    const { Mid } = maps({ onSet: (key, value) => (value < 0 ? explode() : seen.push([key, value])) });
    Mid.sizes({ a: 1, b: 2 });
    for (const key of ['a', 'c']) expect(() => Mid.size(key, -1)).to.throw(boom);
    expect([seen, Mid.sizes()]).to.eql([
      [
        ['a', 1],
        ['b', 2],
      ],
      { a: 1, b: 2 },
    ]);
  });

  it('take one or two arguments in the singular', () => {
    const { Mid } = maps();
    misused(() => Mid.size(), 'Mid.sizes', 'got 0');
    misused(() => Mid.size('a', 1, 2), 'got 3');
  });

  it('mirror to instances', () => {
    const { Leaf } = maps({ default: { a: 1 }, instance: true });
    const instance = new Leaf();
    expect([instance.size('a'), Reflect.ownKeys(instance)]).to.eql([1, []]);
    instance.size('b', 2);
    expect([instance.size('a'), instance.sizes(), Leaf.sizes()]).to.eql([1, { a: 1, b: 2 }, { a: 1 }]);
  });

  it('read an options entry in place of the class', () => {
    const { Leaf } = maps({ default: { a: 1 }, instance: 'options' });
    const instance = Object.assign(new Leaf(), { options: { sizes: { b: 2 } } });
    expect(instance.sizes()).to.eql({ b: 2 }).and.be.frozen;
    expect([instance.size('a'), instance.size('b')]).to.eql([undefined, 2]);
  });

  it('recompute a default only when the entry that it read changes', () => {
    const { Base } = maps();
    dslAccessor(Base, 'y', (klass) => [klass.size('a')]);
    const first = Base.y();
    Base.size('b', 1);
    expect(Base.y()).to.equal(first);
    Base.size('a', 2);
    expect(Base.y()).to.eql([2]);
  });
});
