import { inspect } from 'node:util';
import { expect } from 'chai';
import * as v from 'valibot';
import { defineDsl, dslLayer, dslValues } from '../../lib/index.js';
import { boom, explode, family, misdefined, misused, refused } from '../support/helpers.js';
import { Lake, lakes, Person, SUPERIOR } from '../support/lake.js';

describe('defineDsl', () => {
  it('checks each member by the method of t that made it', () => {
    const values = { string: 'a', number: 1, boolean: true, symbol: Symbol(), callable: explode };
    for (const [method, value] of Object.entries(values)) {
      const settings = defineDsl((t) => ({ x: t[method]() })).create();
      expect(settings.x(value)).to.equal(value);
      refused(() => settings.x(null), 'settings.x');
    }
  });

  it('takes a collection with a type, options, both or neither', () => {
    const settings = defineDsl((t) => ({
      as: t.list(),
      bs: t.list({ default: [1] }),
      cs: t.list(v.number()),
      ds: t.map(undefined, { default: { d: 1 } }),
    })).create();
    settings.a(null);
    refused(() => settings.c('text'));
    expect(dslValues(settings)).to.eql({ as: [null], bs: [1], cs: [], ds: { d: 1 } });
  });

  it('raises definition errors at once', () => {
    misdefined(() => defineDsl({}), 'a function that returns the members');
    misdefined(() => defineDsl(() => {}), 'got undefined');
    misdefined(() => defineDsl((t) => ({ age: t.number })), 'defineDsl.age', 'a member made by t');
    misdefined(() => defineDsl((t) => ({ age: t.number({ defualt: 1 }) })), 'defineDsl.age', '"default"');
    misdefined(() => defineDsl((t) => ({ age: t.number(1) })), 'expected options');
    misdefined(() => defineDsl((t) => ({ age: t.of() })), 'type to be');
    misdefined(() => defineDsl((t) => ({ age: t.number({ type: String }) })), 'defineDsl.age', 'type');
    misdefined(() => defineDsl((t) => ({ age: t.number({ instance: 'yes' }) })), 'instance to be');
    misdefined(() => defineDsl((t) => ({ fish: t.any(), fishes: t.list() })), 'fish to be free');
    misdefined(() => defineDsl((t) => ({ fishes: t.list(), fish: t.any() })), 'fish to be free');
  });
});

describe('mixin', () => {
  it("keeps the base's constructor and members, and leaves the base alone", () => {
    class Place {
      static kind = 'place';
      constructor(latitude) {
        this.latitude = latitude;
      }
    }
    class Erie extends Lake.mixin(Place) {}
    expect(new Erie(42)).to.be.instanceOf(Place).and.include({ latitude: 42 });
    expect([Erie.kind, Erie.fishes(), Place.fishes]).to.eql(['place', [], undefined]);
    misdefined(() => Lake.mixin({}), 'a class');
  });

  it('applied twice in one chain loses nothing', () => {
    const Sized = defineDsl((t) => ({ size: t.number({ default: 0 }), tags: t.list({ default: ['default'] }) }));
    class First extends Sized.mixin(lakes().Superior) {}
    First.size(1);
    First.tag('first');
    class Second extends Sized.mixin(Lake.mixin(First)) {}
    expect(dslValues(Second)).to.eql({ ...SUPERIOR, size: 1, tags: ['default', 'first'] });
  });

  it('shares nothing between the classes that it makes', () => {
    lakes();
    expect([Lake.mixin().fishes(), Lake.mixin().warden().name(), Lake.create().fishes()]).to.eql([[], undefined, []]);
  });

  it('mirrors to instances, which a plain object does without', () => {
    const Sized = defineDsl((t) => ({ size: t.number({ default: 1, instance: true }) }));
    expect([new (Sized.mixin())().size(), Sized.create().size()]).to.eql([1, 1]);
  });

  it("has the base's name and length, or its accessors of those names", () => {
    class Place {
      constructor(latitude) {
        this.latitude = latitude;
      }
    }
    const Sized = defineDsl((t) => ({ length: t.number({ default: 5 }) })).mixin(Place);
    expect([Lake.mixin(Place).name, Lake.mixin(Place).length, Lake.mixin(Sized).length()]).to.eql(['Place', 1, 5]);
  });

  it('keeps an accessor called name through a further mixin', () => {
    const Named = Person.mixin();
    Named.name('Ove');
    expect(Lake.mixin(Named).name()).to.equal('Ove');
  });

  it('gives a subclass its own name back as an accessor once it drops the built-in one', () => {
    class Ove extends Person.mixin() {
      static {
        Reflect.deleteProperty(this, 'name');
        this.name('Ove');
      }
    }
    expect(Ove.name()).to.equal('Ove');
  });
});

describe('create and dslLayer', () => {
  it('layers fall through live, and keep their writes to themselves', () => {
    const app = Lake.create((lake) => lake.title('Müritz'));
    const user = dslLayer(app, (lake) => lake.fish('pike'));
    const current = dslLayer(user);
    expect(current.title()).to.equal('Müritz');
    app.fish('eel');
    app.warden().age(1);
    user.title('Mine');
    expect([current.title(), current.fishes(), current.warden().age()]).to.eql(['Mine', ['eel', 'pike'], 1]);
    expect([app.title(), app.fishes()]).to.eql(['Müritz', ['eel']]);
  });

  it('a layer can lie over a class or an instance', () => {
    const { Leaf } = family({ default: 1, instance: true });
    const instance = new Leaf();
    const layers = [dslLayer(Leaf), dslLayer(instance)];
    const reads = () => layers.map((layer) => layer.x());
    expect(reads()).to.eql([1, 1]);
    Leaf.x(2);
    instance.x(3);
    expect(reads()).to.eql([2, 3]);
    expect(layers.map((layer) => JSON.stringify(layer))).to.eql(['{"x":2}', '{"x":3}']);
  });

  it('show their values in console.log and JSON.stringify', () => {
    const person = Person.create((each) => each.name('Ove'));
    expect(inspect(person)).to.equal("{ name: 'Ove', age: 0 }");
    expect(JSON.stringify(dslLayer(person, (each) => each.age(1)))).to.equal('{"name":"Ove","age":1}');
    expect(inspect(Lake.create())).to.include('title: undefined');
  });

  it('can be logged though a default throws, groups and all', () => {
    const broken = defineDsl((t) => ({ slug: t.any({ default: explode }), warden: t.nested(Person) })).create();
    expect(inspect(broken)).to.include('slug: Error: boom').and.include('warden: { name: undefined, age: 0 }');
  });

  it('are shared, not copied, as values', () => {
    const { Base, Leaf } = family();
    expect(Base.x(Person.create())).to.equal(Leaf.x());
  });

  it('refuse a wrong block or parent, and pass on what a block throws', () => {
    misused(() => Lake.create({ title: 'Erie' }), 'settings', 'a block');
    misused(() => dslLayer(Lake.create(), async () => {}), 'layer', 'synchronous');
    misused(() => dslLayer(null), 'dslLayer');
    expect(() => Lake.create(explode)).to.throw(boom);
  });
});
