import { expect } from 'chai';
import { dslAccessor } from '../../lib/index.js';
import { boom, explode, family, misdefined, misused } from '../support/helpers.js';

describe('call shape', () => {
  for (const value of [undefined, null, false, 0, '', NaN, () => 1]) {
    it(`one argument writes, even ${String(value) || 'the empty string'}`, () => {
      const { Mid, Leaf } = family({ default: 'default' });
      expect([Mid.x(value), Mid.x(), Leaf.x()]).to.eql([value, value, value]);
    });
  }

  it('two arguments are refused, and write nothing', () => {
    const { Mid } = family({ default: 1 });
    misused(() => Mid.x(2, 3), 'Mid.x', 'at most 1 argument', 'got 2');
    expect(Mid.x()).to.equal(1);
  });

  it('a call needs a receiver that has the accessor', () => {
    const { x } = family().Base;
    misused(() => x(), 'x: expected a receiver', 'got undefined');
    misused(() => x(1), 'a receiver');
    misused(() => x.call(null), 'got null');
    misused(() => x.call('text'), 'got a string');
    misused(() => ({ x }).x(), 'Object.x');
    misused(() => x.call(class Other {}), 'Other.x');
  });
});

describe('inheritance', () => {
  it('nothing written and no default reads undefined', () => {
    expect(family().Leaf.x()).to.equal(undefined);
  });

  it('a later write to a parent shows in every subclass that has none of its own', () => {
    const { Base, Mid, Leaf, Sibling } = family({ default: 0 });
    expect(Leaf.x()).to.equal(0);
    Sibling.x('own');
    Base.x(1);
    expect([Mid.x(), Leaf.x(), Sibling.x()]).to.eql([1, 1, 'own']);
    Mid.x(2);
    expect(Leaf.x()).to.equal(2);
  });

  it('a write on a subclass leaves its parent and its sibling alone', () => {
    const { Base, Mid, Sibling } = family({ default: 0 });
    Mid.x(1);
    expect([Base.x(), Sibling.x()]).to.eql([0, 0]);
  });

  it('a class that has been read sees its own next write', () => {
    const { Leaf } = family({ default: 0 });
    expect([Leaf.x(), Leaf.x(), Leaf.x(1), Leaf.x(), Leaf.x(2), Leaf.x()]).to.eql([0, 0, 1, 1, 2, 2]);
  });

  it('with inherit: false a class sees its own write, else the default', () => {
    const { Base, Mid, Leaf } = family({ default: 0, inherit: false });
    Base.x(1);
    Mid.x(2);
    expect([Base.x(), Mid.x(), Leaf.x()]).to.eql([1, 2, 0]);
  });

  it('unrelated classes may use the same name', () => {
    const [one, two] = [family({ default: 1 }), family({ default: 2 })];
    one.Base.x(3);
    expect([one.Leaf.x(), two.Leaf.x()]).to.eql([3, 2]);
  });

  it('two hundred accessors on one class keep their own values', () => {
    class Wide {}
    const names = Array.from({ length: 200 }, (_, index) => `wide${index}`);
    for (const name of names) dslAccessor(Wide, name, name);
    for (let round = 0; round < 3; round++) expect(names.map((name) => Wide[name]())).to.eql(names);
  });

  it('a chain 10,000 classes deep reads and follows its root', () => {
    const { Base } = family({ default: 1 });
    let Deep = Base;
    for (let level = 0; level < 10_000; level++) Deep = class extends Deep {};
    expect(Deep.x()).to.equal(1);
    Base.x(2);
    expect(Deep.x()).to.equal(2);
  });
});

describe('redeclaring', () => {
  it('replaces the options that it names and keeps the others, for that class and below', () => {
    const { Base, Mid, Leaf, Sibling } = family({ default: 'a', writer: (text) => text.toUpperCase() });
    expect(Leaf.x()).to.equal('A');
    dslAccessor(Mid, 'x', { default: 'b' });
    expect([Base.x(), Mid.x(), Leaf.x(), Sibling.x()]).to.eql(['A', 'B', 'B', 'A']);
    dslAccessor(Leaf, 'x', { writer: undefined });
    expect(Leaf.x()).to.equal('b');
  });

  it("a nearer default wins over an ancestor's write, and a write over the default of the same class", () => {
    const { Base, Mid, Leaf } = family();
    dslAccessor(Mid, 'x', { default: 'mid' });
    Base.x('base');
    expect(Leaf.x()).to.equal('mid');
    Mid.x('written');
    expect(Leaf.x()).to.equal('written');
  });

  it("without a default, it keeps inheriting the parent's write", () => {
    const { Base, Mid } = family({ default: 1 });
    dslAccessor(Mid, 'x', { writer: (n) => n * 10 });
    expect(Mid.x()).to.equal(10);
    Base.x(2);
    expect(Mid.x()).to.equal(2);
  });

  it('default: undefined takes the default away', () => {
    const { Mid } = family({ default: 1, writer: explode });
    dslAccessor(Mid, 'x', { default: undefined });
    expect(Mid.x()).to.equal(undefined);
  });

  it('on the same class, it keeps the write and the earlier options', () => {
    const { Base } = family({ writer: (n) => n + 1 });
    Base.x(1);
    dslAccessor(Base, 'x', { default: 0 });
    expect([Base.x(), Base.x(5)]).to.eql([2, 6]);
  });

  it('cannot change the kind', () => {
    const { Mid } = family({}, 'tags');
    misdefined(() => dslAccessor.list(Mid, 'tags'), 'Mid.tags', 'a value accessor', 'got a list');
  });

  it('an ancestor that declares the name later is followed only if it is of the same kind', () => {
    class Top {}
    class Same extends Top {}
    class Other extends Top {}
    const same = dslAccessor(Same, 'tags');
    const other = dslAccessor.list(Other, 'tags');
    dslAccessor(Top, 'tags').call(Top, 'top');
    expect([same.call(Same), other.call(Other)]).to.eql(['top', []]);
  });
});

describe('writers', () => {
  it('run once per write and on the default, and never on an inherited value', () => {
    const calls = [];
    const { Base, Mid, Leaf } = family({
      default: 1,
      writer(...args) {
        calls.push([this, ...args]);
        return args[0] * 2;
      },
    });
    expect([Base.x(), Base.x(), Mid.x(5), Mid.x(), Leaf.x()]).to.eql([2, 2, 10, 10, 10]);
    expect(calls).to.eql([
      [Base, 1],
      [Mid, 5],
    ]);
  });

  it('do not run when there is neither a value nor a default', () => {
    expect(family({ writer: explode }).Leaf.x()).to.equal(undefined);
  });

  it('given by name are looked up on the receiving class at each use', () => {
    const { Base, Mid } = family({ writer: 'clean' });
    misused(() => Base.x(1), 'Base.x', 'a static method clean', 'got undefined');
    Base.clean = (n) => n + 1;
    Mid.clean = (n) => n + 2;
    expect([Base.x(1), Mid.x(1)]).to.eql([2, 3]);
    Mid.clean = (n) => n + 3;
    expect(Mid.x(1)).to.equal(4);
  });

  it('that throw pass their error on unchanged, and nothing is written', () => {
    const { Base } = family({ writer: (n) => (n > 1 ? explode() : n) });
    Base.x(1);
    expect(() => Base.x(2)).to.throw(boom);
    expect(Base.x()).to.equal(1);
  });
});
