import { expect } from 'chai';
import { dslAccessor, dslAssign, dslLayer, dslReset, dslSeal, dslValues } from '../../lib/index.js';
import { boom, explode, family, misused, refused } from '../support/helpers.js';
import { Lake, lakes, Person, SUPERIOR } from '../support/lake.js';

describe('dslValues', () => {
  it('gives every value as plain data, inherited ones first', () => {
    const { Bay } = lakes();
    const symbol = Symbol();
    dslAccessor(Bay, 'area', 1);
    dslAccessor(Bay, symbol, 2);
    expect(dslValues(Bay)).to.eql({ ...SUPERIOR, area: 1, [symbol]: 2 });
    expect(Object.keys(dslValues(Bay))).to.eql([...Object.keys(SUPERIOR), 'area']);
  });

  it('gives undefined for an unset required value, which a read still refuses', () => {
    const lake = Lake.create();
    expect(dslValues(lake)).to.have.property('title', undefined);
    misused(() => lake.title(), 'required');
  });

  it('gives the mirrored accessors of an instance', () => {
    const { Base, Leaf } = family({ default: 1 });
    dslAccessor(Base, 'mirrored', { instance: true, required: true });
    dslAccessor(Leaf, 'option', { instance: 'options' });
    expect(dslValues(Object.assign(new Leaf(), { options: { option: 2 } }))).to.eql({ mirrored: undefined, option: 2 });
  });

  it('turns only groups into plain data', () => {
    const { Base, Mid } = family({}, 'keepers', dslAccessor.list);
    const date = new Date();
    Base.keeper(Mid, date);
    expect(dslValues(Base).keepers).to.equal(Base.keepers());
    Base.keepers([date]);
    dslAccessor.list(Mid, 'keepers', { type: Person });
    dslAccessor.map(Mid, 'roles', { type: Person, default: { cook: {} } });
    Mid.keeper({});
    const person = { name: undefined, age: 0 };
    expect(dslValues(Mid)).to.eql({ keepers: [date, person], roles: { cook: person } });
  });

  it('is empty for an object with no accessors, and refuses a primitive', () => {
    expect(dslValues(class {})).to.eql({});
    for (const call of [dslValues, dslAssign, dslReset, dslSeal]) misused(() => call(1), call.name, 'got 1');
  });
});

describe('dslAssign', () => {
  it('takes what dslValues gives, through JSON too', () => {
    for (const values of [dslValues(lakes().Superior), JSON.parse(JSON.stringify(SUPERIOR))]) {
      const lake = Lake.create();
      dslAssign(lake, values);
      expect(dslValues(lake)).to.eql(SUPERIOR);
    }
  });

  it('skips undefined and what is not enumerable, and adds to a nested group', () => {
    const { Superior } = lakes();
    const values = Object.defineProperty({ title: undefined, warden: { age: 1 } }, '__esModule', { value: true });
    dslAssign(Superior, values);
    expect(dslValues(Superior)).to.eql({ ...SUPERIOR, warden: { name: 'Ove', age: 1 } });
  });

  it('writes all or none', () => {
    const { Superior } = lakes();
    refused(
      () => dslAssign(Superior, { title: 'Erie', fishes: [], warden: { name: 'Britt', age: 'old' } }),
      'Superior.warden.age',
    );
    expect(dslValues(Superior)).to.eql(SUPERIOR);
  });

  it('runs onSet only once every value is stored, and undoes all if one throws', () => {
    const seen = [];
    const { Base } = family({
      onSet() {
        seen.push(this.y());
      },
    });
    dslAccessor(Base, 'y', { type: Number, onSet: (n) => n > 1 && explode() });
    refused(() => dslAssign(Base, { x: 0, y: 'text' }));
    dslAssign(Base, { x: 1, y: 1 });
    expect(() => dslAssign(Base, { x: 2, y: 2 })).to.throw(boom);
    expect([seen, dslValues(Base)]).to.eql([[1, 2], { x: 1, y: 1 }]);
  });

  it('names the nearest accessor for an unknown name', () => {
    const { Superior } = lakes();
    misused(() => dslAssign(Superior, { titel: undefined }), 'Superior.titel', 'Did you mean "title"?');
    misused(() => dslAssign(Superior, { fish: 'pike' }), '"fishes"');
    misused(() => dslAssign(Superior, { warden: { aeg: 1 } }), 'Superior.warden.aeg', '"age"');
    misused(() => dslAssign(Superior, JSON.parse('{ "__proto__": { "title": "Erie" } }')), 'Superior.__proto__');
    misused(() => dslAssign(class Empty {}, { title: 'Erie' }), 'Empty.title', 'Remove it.');
    misused(() => dslAssign(Superior, []), 'a plain object of values');
  });
});

describe('dslReset', () => {
  it('drops the named writes, or all of them, so that the target inherits again', () => {
    const { Bay } = lakes();
    dslAssign(Bay, { title: 'Bay', depths: {}, warden: { age: 1 } });
    Bay.fish('pike');
    dslReset(Bay, 'title');
    expect([Bay.title(), Bay.fishes(), Bay.warden().age()]).to.eql(['Superior', ['trout', 'pike'], 1]);
    dslReset(Bay);
    expect(dslValues(Bay)).to.eql(SUPERIOR);
  });

  it('works on instances and layers', () => {
    const { Leaf } = family({ default: 1, instance: true });
    for (const owner of [new Leaf(), dslLayer(Leaf)]) {
      expect([owner.x(2), owner.x(), dslReset(owner), owner.x()]).to.eql([2, 2, undefined, 1]);
    }
  });

  it("with nothing to drop, keeps the target's copy", () => {
    const { Leaf } = family({ default: [] });
    const copy = Leaf.x();
    dslReset(Leaf);
    expect(Leaf.x()).to.equal(copy);
  });

  it('drops nothing if a name is unknown or a group is sealed', () => {
    const { Superior } = lakes();
    misused(() => dslReset(Superior, 'title', 'fishs'), '"fishes"');
    dslSeal(Superior.warden());
    misused(() => dslReset(Superior), 'Superior.warden.name', 'sealed');
    expect(dslValues(Superior)).to.eql(SUPERIOR);
  });
});

describe('dslSeal', () => {
  it('refuses every write and reset on the target and its nested groups', () => {
    const { Superior } = lakes();
    dslSeal(Superior);
    const attempts = [
      () => Superior.title('Erie'),
      () => Superior.fish('pike'),
      () => Superior.depth('south', 1),
      () => Superior.warden(() => {}),
      () => Superior.warden().age(1),
      () => dslAssign(Superior, { fishes: [] }),
      () => dslReset(Superior),
    ];
    for (const attempt of attempts) misused(attempt, 'Superior.', 'sealed');
    expect(dslValues(Superior)).to.eql(SUPERIOR);
  });

  it('leaves subclasses free, and a sealed class still follows its parent', () => {
    const { Superior, Bay } = lakes();
    class Cove extends Bay {}
    dslSeal(Bay);
    Cove.warden().age(1);
    Superior.title('Erie');
    misused(() => Bay.warden().age(1), 'sealed');
    expect([Bay.title(), Cove.warden().age()]).to.eql(['Erie', 1]);
  });

  it('accepts a frozen target', () => {
    const { Leaf } = family();
    dslSeal(Object.freeze(Leaf));
    misused(() => Leaf.x(1), 'sealed');
  });
});
