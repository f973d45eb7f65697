import * as namespace from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { dslAccessor, dslReset } from '../../lib/index.js';
import { family, misused, nest } from '../support/helpers.js';

function inherited(value, options?) {
  const { Base, Leaf } = family(options);
  Base.x(value);
  return Leaf.x();
}

describe('plain data', () => {
  it('that a subclass reads, edits and writes back leaves the base and a sibling alone', () => {
    const { Base, Mid, Leaf, Sibling } = family();
    Base.x({ a: 1 });
    const data = Mid.x();
    data.a = 2;
    Mid.x(data);
    expect([Base.x(), Sibling.x(), Mid.x(), Leaf.x()]).to.eql([{ a: 1 }, { a: 1 }, { a: 2 }, { a: 2 }]);
  });

  it('is the very value for the class that wrote it, and is inherited as it was when written', () => {
    const { Base, Leaf } = family();
    const data = [1];
    expect(Base.x(data)).to.equal(data);
    data.push(2);
    expect(Base.x()).to.equal(data);
    expect(Leaf.x()).to.eql([1]);
  });

  it('from a default is copied for each class, the declaring one too, as it was when declared', () => {
    const data = { list: [1] };
    const { Base, Mid, Leaf } = family({ default: data });
    data.list.push('later');
    Base.x().list.push('base');
    Mid.x().list.push('mid');
    expect([Base, Mid, Leaf].map((klass) => klass.x().list)).to.eql([[1, 'base'], [1, 'mid'], [1]]);
  });

  it('stays the same copy until its source changes', () => {
    const { Base, Leaf, Sibling } = family({ default: [0] });
    for (const next of [[1], [2]]) {
      const copy = Leaf.x();
      Sibling.x([]);
      expect(Leaf.x()).to.equal(copy);
      Base.x(next);
      expect(Leaf.x()).to.eql(next);
    }
  });

  it('comes back as a fresh copy after a write and a reset, whether or not it was read in between', () => {
    for (const readBetween of [true, false]) {
      const { Mid, Leaf } = family({ default: [] });
      for (const klass of [Leaf, Mid, Leaf]) {
        Leaf.x().push('edit');
        klass.x(['written']);
        if (readBetween) Leaf.x();
        dslReset(klass);
        expect(Leaf.x()).to.eql([]);
      }
    }
  });

  it('that a writer edits in place is edited once, however often the default is computed', () => {
    const { Base, Leaf } = family({
      default: [],
      writer(list) {
        list.push(this.tag());
        return list;
      },
    });
    dslAccessor(Base, 'tag', 'a');
    expect(Leaf.x()).to.eql(['a']);
    Base.tag('b');
    expect(Leaf.x()).to.eql(['b']);
  });

  it('from a default stays the same copy when a check is added, and a writer leaves shared data shared', () => {
    const { Base, Leaf } = family({ default: [] });
    const copy = Leaf.x();
    dslAccessor(Base, 'x', { validate: () => true });
    expect(Leaf.x()).to.equal(copy);
    expect(family({ default: copy, copy: false, writer: (list) => list }).Leaf.x()).to.equal(copy);
  });

  it('is copied at any depth, with cycles and shared parts', () => {
    const shared = { n: 1 };
    const data: any = { map: new Map([[shared, [shared]]]), set: new Set([shared]), bare: Object.create(null) };
    data.self = data;
    const copy = inherited(data);
    const [[key, [value]]] = copy.map;
    expect(copy).to.eql(data);
    expect(copy.self).to.equal(copy).and.not.equal(data);
    expect(key)
      .to.equal(value)
      .and.equal([...copy.set][0])
      .and.not.equal(shared);
    expect(Object.getPrototypeOf(copy.bare)).to.equal(null);
    expect(copy.bare).not.to.equal(data.bare);
  });

  it('keeps symbols, holes, getters and a key named __proto__', () => {
    const symbol = Symbol();
    const data = Object.assign(JSON.parse('{ "__proto__": { "a": 1 } }'), { [symbol]: [], holes: Array(2) });
    Object.defineProperty(data, 'size', {
      get() {
        return this.holes.length;
      },
    });
    const copy = inherited(data);
    expect(Object.keys(copy)).to.eql(['__proto__', 'holes']);
    expect([copy.a, copy.size, 0 in copy.holes]).to.eql([undefined, 2, false]);
    expect(copy[symbol]).to.eql([]).and.not.equal(data[symbol]);
  });

  it('from another realm is copied too', () => {
    const data = runInNewContext('({ list: [1], set: new Set([1]) })');
    expect(inherited(data).set)
      .to.eql(new Set([1]))
      .and.not.equal(data.set);
    expect(inherited(data).list).to.eql([1]).and.not.equal(data.list);
  });

  it('may be 1,000 levels deep and no more', () => {
    const { Base, Leaf } = family();
    Base.x(nest(1000));
    misused(() => Base.x(nest(1001)), 'Base.x', '1,000 levels', 'copy: false');
    misused(() => family({ default: nest(1001) }), 'Base.x');
    expect(JSON.stringify(Leaf.x())).to.equal(JSON.stringify(nest(1000)));
  });

  it('is shared under copy: false, however deep', () => {
    const data = nest(2000);
    expect(inherited(data, { copy: false })).to.equal(data);
    expect(family({ default: data, copy: false }).Leaf.x()).to.equal(data);
  });

  it('is shared with a subclass that redeclares copy: false', () => {
    const { Base, Mid } = family();
    dslAccessor(Mid, 'x', { copy: false });
    expect(Base.x([])).to.equal(Mid.x());
  });
});

describe('a copy function', () => {
  class Hooks {
    constructor(readonly names = []) {}
  }
  const copy = (hooks) => new Hooks([...hooks.names]);

  it("makes each reader's own copy of a default or an inherited value, as it was at the time", () => {
    const [declared, written] = [new Hooks(['default']), new Hooks(['written'])];
    const { Base, Mid, Leaf } = family({ default: declared, copy });
    declared.names.push('later');
    Mid.x().names.push('mid');
    expect([Base, Mid, Leaf].map((klass) => klass.x().names.join())).to.eql(['default', 'default,mid', 'default']);
    Mid.x(written).names.push('later');
    expect([Mid.x() === written, Leaf.x() === Leaf.x(), Leaf.x().names]).to.eql([true, true, ['written']]);
  });

  it('copies each item of a collection, and is not asked about primitives or computed defaults', () => {
    const { Base, Mid } = family({ default: [new Hooks(), null], copy }, 'items', dslAccessor.list);
    dslAccessor.map(Base, 'entries', { default: { a: new Hooks() }, copy });
    dslAccessor(Base, 'computed', { default: () => 1, copy });
    Base.item(new Hooks());
    const all = (klass) => [...klass.items().filter(Boolean), klass.entry('a')];
    for (const hooks of all(Mid)) hooks.names.push('mid');
    expect([
      all(Base).flatMap(({ names }) => names),
      all(Mid).flatMap(({ names }) => names).length,
      Mid.computed(),
    ]).to.eql([[], 3, 1]);
  });

  it('of a subclass copies what its parent shares', () => {
    const { Base, Mid } = family();
    dslAccessor(Mid, 'x', { copy });
    expect(Base.x(new Hooks(['a'])))
      .to.eql(Mid.x())
      .and.not.equal(Mid.x());
  });
});

describe('other values are shared as they are', () => {
  const owner = {};
  dslAccessor(owner, 'x');
  const values = {
    'a function': () => {},
    'an instance': new Date(),
    'an instance of an Array subclass': new (class extends Array {})(),
    'an instance of a Map subclass': new (class extends Map {})(),
    'an object with a prototype': Object.create({}),
    'an object whose prototype has none': Object.create(Object.create(null)),
    'an instance of a class that extends null': Object.create(class extends null {}.prototype),
    'an object that has accessors': owner,
    'a module namespace': namespace,
    'a frozen object': Object.freeze({ list: [] }),
    null: null,
  };
  for (const [name, value] of Object.entries(values)) {
    it(name, () => {
      expect(inherited(value)).to.equal(value);
      expect(inherited([value])[0]).to.equal(value);
    });
  }
});
