import { expect } from 'chai';
import { defineDsl, dslAccessor, dslValues } from '../../lib/index.js';
import { boom, explode, family, misdefined, misused, refused } from '../support/helpers.js';
import { Lake, lakes, Person, SUPERIOR } from '../support/lake.js';

const groups = (options?) =>
  family(options, 'warden', (klass, name) => dslAccessor.nested(klass, name, Person, options));

describe('nested groups', () => {
  it('let a subclass change one member and keep following the parent for the others', () => {
    const { Superior, Bay } = lakes();
    Bay.warden((person) => person.age(40));
    Superior.warden().name('Britt');
    expect([Bay, Superior].map((lake) => dslValues(lake.warden()))).to.eql([
      { name: 'Britt', age: 40 },
      { name: 'Britt', age: 0 },
    ]);
  });

  it('follow a class in between that is written after the first read', () => {
    const { Mid, Leaf } = groups();
    const group = Leaf.warden();
    group.age();
    Mid.warden({ age: 1 });
    expect(group.age()).to.equal(1);
    expect(Leaf.warden()).to.equal(group);
  });

  it('give a block the group as argument and as this, then onSet, and return it', () => {
    const seen = [];
    const { Mid } = groups({ onSet: (group) => seen.push(group) });
    const group = Mid.warden(function (person) {
      seen.push(this, person);
    });
    expect(seen).to.have.ordered.members([group, group, Mid.warden()]);
  });

  it('are unchanged by a block that throws or is refused, which says where', () => {
    const { Superior } = lakes();
    expect(() => Superior.warden((person) => (person.name('Britt'), Superior.fish('pike'), explode()))).to.throw(boom);
    refused(() => Superior.warden((person) => (person.name('Britt'), person.age('old'))), 'Superior.warden.age');
    refused(() => Superior.warden('Britt'), 'Superior.warden', 'a block or a plain object');
    expect(dslValues(Superior)).to.eql(SUPERIOR);
  });

  it('refuse an async block, and keep nothing of it', async () => {
    const { Superior } = lakes();
    misused(() => Superior.warden(async (person) => person.name(await 'Britt')), 'Superior.warden', 'synchronous');
    misused(() => Superior.warden((person) => Promise.reject(person.name('Britt'))), 'synchronous');
    await null;
    expect(dslValues(Superior)).to.eql(SUPERIOR);
  });

  it('nest in one another', () => {
    const Region = defineDsl((t) => ({ lake: t.nested(Lake) }));
    class North extends Region.mixin() {}
    class Arctic extends North {}
    Arctic.lake((lake) => lake.fish('char'));
    North.lake({ fishes: ['pike'], warden: { age: 1 } });
    expect([Arctic.lake().fishes(), Arctic.lake().warden().age()]).to.eql([['pike', 'char'], 1]);
    refused(() => Arctic.lake().warden().age('old'), 'Arctic.lake.warden.age');
  });

  it('start afresh under inherit: false, also when that is declared after a read', () => {
    const { Base, Mid } = groups();
    Base.warden().age(1);
    Mid.warden().name('Ove');
    expect(Mid.warden().age()).to.equal(1);
    dslAccessor.nested(Mid, 'warden', Person, { inherit: false });
    expect(dslValues(Mid.warden())).to.eql({ name: 'Ove', age: 0 });
  });

  it('start afresh when redeclared with another DSL', () => {
    const { Leaf, Mid } = groups();
    dslAccessor.nested(
      Mid,
      'warden',
      defineDsl((t) => ({ rank: t.number({ default: 1 }) })),
    );
    expect(dslValues(Leaf.warden())).to.eql({ rank: 1 });
  });

  it("give an instance a group of its own, over its class's", () => {
    const { Mid } = groups({ instance: true, inherit: false });
    const instance = new Mid();
    instance.warden().name('Ove');
    Mid.warden().age(1);
    expect([dslValues(instance.warden()), Mid.warden().name()]).to.eql([{ name: 'Ove', age: 1 }, undefined]);
  });

  it('read through a chain 10,000 classes deep', () => {
    let { Base: Deep } = groups();
    Deep.warden().age(1);
    for (let level = 0; level < 10_000; level++) Deep = class extends Deep {};
    expect(Deep.warden().age()).to.equal(1);
  });

  it('need a DSL, and take only their own options', () => {
    misdefined(() => dslAccessor.nested(class Lake {}, 'warden', String), 'Lake.warden', 'a DSL');
    misdefined(() => groups({ default: {} }), 'a nested option');
    misdefined(() => groups({ instance: 'options' }), 'instance to be a boolean');
    misdefined(() => groups('text'), 'expected options');
  });
});

describe('a DSL as the type of items', () => {
  it('takes blocks, plain values and objects of that DSL', () => {
    const { Bay } = lakes();
    const made = Person.create((person) => person.name('Made'));
    Bay.keeper((person) => person.name('Block'), { name: 'Plain' }, made);
    expect(Bay.keepers().map((person) => person.name())).to.eql(['Karla', 'Block', 'Plain', 'Made']);
    refused(() => Bay.keeper(Lake.create()), 'Bay.keepers[4]');
  });

  it('seals an item when its block ends', () => {
    const { Superior, Bay } = lakes();
    Superior.keeper({});
    misused(() => Bay.keepers()[0].age(1), 'Superior.keepers[0].age', 'sealed');
  });

  it('says where a refused member is, and adds none of the items', () => {
    const { Superior } = lakes();
    refused(() => Superior.keeper((person) => person.age('old')), 'Superior.keepers[1].age');
    refused(() => Superior.keeper({}, {}, { age: 'old' }), 'Superior.keepers[3].age');
    expect(dslValues(Superior)).to.eql(SUPERIOR);
  });

  it('works in a map, in a default and as a single value', () => {
    const crew = defineDsl((t) => ({
      roles: t.map(Person, { default: { cook: { age: 1 } } }),
      boss: t.of(Person),
      mate: t.of(Person),
    })).create();
    crew.role('pilot', (person) => person.age(2));
    crew.boss({ age: 3 });
    expect(JSON.parse(JSON.stringify(crew))).to.eql({
      roles: { cook: { age: 1 }, pilot: { age: 2 } },
      boss: { age: 3 },
    });
    refused(() => crew.role('pilot', { age: 'old' }), 'settings.roles["pilot"].age');
  });
});
