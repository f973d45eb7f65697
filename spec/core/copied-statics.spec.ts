import { expect } from 'chai';
import { dslAccessor, dslReset, dslSeal, dslValues } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { family, hoist, misused } from '../support/helpers.js';
import { lakes, SUPERIOR } from '../support/lake.js';

describe("a copy of a class's statics", () => {
  for (const readFirst of [true, false]) {
    it(`reads what the class read, and keeps a write to itself, ${readFirst ? 'after' : 'before'} any read`, () => {
      const { Base, Mid, Leaf } = family({ default: 'base' });
      Mid.x('mid');
      if (readFirst) [Base, Mid, Leaf].forEach((klass) => klass.x());
      const Copy = hoist(class {}, Leaf);
      class Below extends Copy {}
      expect([Copy.x(), Below.x(), Copy.x('copy'), Below.x()]).to.eql(['mid', 'mid', 'copy', 'copy']);
      expect([Base.x(), Mid.x(), Leaf.x()]).to.eql(['base', 'mid', 'mid']);
      dslReset(Copy);
      expect([Copy.x(), Mid.x()]).to.eql(['base', 'mid']);
    });
  }

  it('has every kind, with what each ancestor added', () => {
    const { Superior, Bay } = lakes();
    Bay.fish('pike');
    Bay.depth('south', 1);
    Bay.warden().age(1);
    const expected = dslValues(Bay);
    const Copy = hoist(() => {}, Bay);
    expect(dslValues(Copy)).to.eql(expected);
    Copy.fish('eel');
    Copy.depth('east', 2);
    Copy.warden().age(2);
    expect([dslValues(Bay), Bay.depth('east'), dslValues(Superior)]).to.eql([expected, undefined, SUPERIOR]);
    Bay.fish('char');
    expect([Copy.fishes(), Copy.depth('east'), Copy.warden().age()]).to.eql([['trout', 'pike', 'eel'], 2, 2]);
  });

  it('gets plain data of its own', () => {
    const { Base, Leaf } = family();
    Base.x(['base']);
    hoist(() => {}, Leaf)
      .x()
      .push('edit');
    expect(Base.x()).to.eql(['base']);
  });

  it("has each class's accessors when several are copied into it", () => {
    const [one, two] = [family({ default: 1 }, 'a'), family({ default: 2 }, 'b')];
    one.Mid.a(3);
    const Copy = hoist(hoist(class {}, one.Leaf), two.Leaf);
    for (let round = 0; round < 3; round++) expect([Copy.a(), Copy.b()]).to.eql([3, 2]);
    one.Base.a(4);
    expect([Copy.b(5), Copy.b(), dslValues(Copy)]).to.eql([5, 5, { a: 3, b: 5 }]);
  });

  it('shares no seal and no scope with the class', () => {
    const { Leaf } = family({ default: 0 });
    dslSeal(Leaf);
    const Copy = hoist(() => {}, Leaf);
    expect(withDsl(Copy, { x: 1 }, () => [Copy.x(), Leaf.x()])).to.eql([1, 0]);
    expect(withDsl(Leaf, { x: 1 }, () => [Copy.x(), Leaf.x()])).to.eql([0, 1]);
    expect(Copy.x(2)).to.equal(2);
  });

  it('is whole even if a write on the class has failed', () => {
    const { Leaf } = family({ default: 0, onSet: () => expect.fail() });
    expect(() => Leaf.x(1)).to.throw();
    expect(hoist(() => {}, Leaf).x()).to.equal(0);
  });

  it('put onto its own base class is an error, not an endless loop', () => {
    const { Base, Mid } = family();
    Mid.x(1);
    misused(() => hoist(Base, Mid).x(), 'a receiver');
  });
});

describe('an owner', () => {
  it('has only properties that can be redefined', () => {
    const { Base, Leaf } = family({ default: [], instance: true });
    const instance = new Leaf();
    instance.x(Leaf.x());
    for (const owner of [Base, Leaf, instance]) {
      const keys = Reflect.ownKeys(owner).filter((key) => key !== 'prototype');
      expect(keys.filter((key) => !Object.getOwnPropertyDescriptor(owner, key).configurable)).to.eql([]);
    }
  });

  it('that is a plain object has the same copies as its Proxy, whichever is used first', () => {
    for (const proxyFirst of [true, false]) {
      const object = Object.create(family({ default: [] }).Base);
      const owners = [object, new Proxy(object, {})];
      const [first, second] = proxyFirst ? owners.reverse() : owners;
      expect(first.x()).to.equal(second.x());
      expect([second.x(1), first.x(), first.x(2), second.x()]).to.eql([1, 1, 2, 2]);
    }
  });

  it('keeps apart an accessor that its base declares after it has declared its own', () => {
    const { Base, Leaf } = family();
    dslAccessor(Leaf, 'early', 1);
    dslAccessor(Base, 'late', 2);
    for (let round = 0; round < 3; round++) expect([Leaf.early(), Leaf.late()]).to.eql([1, 2]);
    expect([Leaf.late(3), Leaf.late(), Leaf.early()]).to.eql([3, 3, 1]);
  });
});
