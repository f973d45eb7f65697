import { expect } from 'chai';
import { dslAccessor, dslAdopt, dslProperties } from '../../lib/index.js';
import { dslAssign, dslInfo, dslReset, dslSeal, dslSnapshot, dslValues } from '../../lib/index.js';
import { family, misused } from '../support/helpers.js';
import { Lake, lakes, Person, SUPERIOR } from '../support/lake.js';

describe('dslSnapshot', () => {
  it('puts back every kind, any number of times, and lifts a later seal', () => {
    const { Superior, Bay } = lakes();
    const { restore } = dslSnapshot(Superior, Bay);
    for (let round = 0; round < 3; round++) {
      Superior.fish('eel');
      Superior.depth('north', round);
      Superior.keeper({});
      dslReset(Superior, 'title');
      Bay.warden({ age: 1 });
      for (const target of [Bay, Superior.warden()]) dslSeal(target);
      restore();
      expect([dslValues(Superior), dslValues(Bay), Bay.depth('north')]).to.eql([SUPERIOR, SUPERIOR, 3]);
    }
    Superior.warden().age(2);
    expect(Bay.warden().age()).to.equal(2);
  });

  it('makes inherited and computed values so again, runs no callback, and touches no other class', () => {
    const calls = [];
    const { Base, Mid, Leaf } = family({ default: (klass) => klass.name, onSet: (value) => calls.push(value) });
    const snapshot = dslSnapshot(Mid);
    Mid.x('mid');
    Leaf.x('leaf');
    snapshot[Symbol.dispose]();
    expect([Mid.x(), dslInfo(Mid, 'x').source, Leaf.x(), calls]).to.eql(['Mid', 'default', 'leaf', ['mid', 'leaf']]);
    expect([Base.x('base'), Mid.x()]).to.eql(['base', 'base']);
  });

  it("gives back a class's own copy as it had edited it, and an earlier seal", () => {
    const { Mid, Leaf } = family({ default: [] });
    const copy = Leaf.x();
    dslSeal(Leaf);
    const { restore } = dslSnapshot(Mid, Leaf);
    Mid.x([1]);
    dslReset(Mid);
    Leaf.x();
    restore();
    expect(Leaf.x()).to.equal(copy);
    misused(() => Leaf.x(1), 'sealed');
  });

  it('drops writes to accessors and groups that were declared since', () => {
    const { Base } = family();
    const { restore } = dslSnapshot(Base);
    dslAccessor(Base, 'late', 1).call(Base, 2);
    dslAccessor.nested(Base, 'warden', Person).call(Base, { age: 1 });
    restore();
    expect([Base.late(), Base.warden().age()]).to.eql([1, 0]);
  });

  it('puts back a plain static that was assigned, written over or adopted', () => {
    class Base {}
    dslProperties(Base, { x: { writer: String } });
    class Sub extends Base {
      static x = 1;
    }
    class Leaf extends Sub {}
    const { restore } = dslSnapshot(Sub, Leaf);
    for (const disturb of [
      () => (Sub.x = 2),
      () => (Leaf.x = 2),
      () => dslAssign(Sub, { x: 2 }),
      () => dslAdopt(Sub),
    ]) {
      disturb();
      expect(Leaf.x).not.to.equal(1);
      restore();
      expect([Leaf.x, dslValues(Leaf).x]).to.eql([1, 1]);
    }
  });

  it('lets a class be adopted again, its name too', () => {
    const { Leaf } = family({ default: 'plugin' }, 'name');
    const { restore } = dslSnapshot(Leaf);
    dslAdopt(Leaf);
    restore();
    expect([Leaf.name, dslAdopt(Leaf).name()]).to.eql(['Leaf', 'plugin']);
  });

  it('works on instances and settings objects, and restores none if one has been frozen', () => {
    const [instance, lake] = [new (family({ instance: true }).Leaf)(), Lake.create()];
    const { restore } = dslSnapshot(lake, instance);
    const disturb = () => [instance.x(1), lake.fish('eel')];
    disturb();
    restore();
    expect([instance.x(), lake.fishes()]).to.eql([undefined, []]);
    disturb();
    Object.freeze(instance);
    misused(restore, 'Leaf.x', 'frozen');
    expect(lake.fishes()).to.eql(['eel']);
  });

  it('needs a target', () => {
    misused(() => dslSnapshot(), 'dslSnapshot');
    misused(() => dslSnapshot({}, 1), 'got 1');
  });

  it('restores at the end of a using block', () => {
    const { Base } = family({ default: 0 });
    {
      using _ = dslSnapshot(Base);
      Base.x(1);
    }
    expect(Base.x()).to.equal(0);
  });

  describe("in Mocha's hooks", () => {
    const { Base } = family({ default: 0 });
    afterEach(dslSnapshot(Base).restore);
    for (const x of [1, 2]) it(`test ${x} starts clean`, () => expect([Base.x(), Base.x(x)]).to.eql([0, x]));
  });
});
