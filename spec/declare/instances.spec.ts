import { expect } from 'chai';
import { dslAccessor, dslLayer } from '../../lib/index.js';
import { family, misdefined, misused, refused } from '../support/helpers.js';

describe('instance: true', () => {
  it("reads exactly what the instance's class gives, and leaves no trace on the instance", () => {
    const { Base, Leaf } = family({ default: [], instance: true });
    const instance = new Leaf();
    expect(instance.x()).to.equal(Leaf.x());
    Base.x(1);
    expect([instance.x(), Object.freeze(new Leaf()).x(), Reflect.ownKeys(instance)]).to.eql([1, 1, []]);
  });

  it('keeps a write on that instance, with no enumerable property', () => {
    const { Leaf } = family({ default: 1, instance: true });
    const instance = new Leaf();
    expect([instance.x(2), instance.x(), instance.x(), Leaf.x(), new Leaf().x()]).to.eql([2, 2, 2, 1, 1]);
    expect(Reflect.ownKeys({ ...instance })).to.eql([]);
    misused(() => instance.x(1, 2), 'Leaf.x');
    misused(() => (0, instance.x)(), 'a receiver');
  });

  it("follows the class's write under inherit: false", () => {
    const { Mid } = family({ inherit: false, instance: true });
    Mid.x(1);
    expect(new Mid().x()).to.equal(1);
  });

  it("follows the class's override, also once another accessor is written", () => {
    const { Base, Leaf } = family({ default: 1, instance: true });
    dslAccessor(Base, 'other', { instance: true });
    Leaf.x = () => 'overridden';
    const written = new Leaf();
    written.other(1);
    expect([new Leaf().x(), written.x(), dslLayer(written).x()]).to.eql(Array(3).fill('overridden'));
  });

  it('is not fooled by a column named constructor', () => {
    const { Leaf } = family({ default: 1, instance: true });
    expect(Object.assign(new Leaf(), { constructor: 'Ferrari' }).x()).to.equal(1);
  });

  it("uses the options of the instance's own class, with that class as this", () => {
    const seen = [];
    const { Mid, Leaf } = family({
      instance: true,
      onSet() {
        seen.push(this);
      },
    });
    dslAccessor(Mid, 'x', {
      writer(value) {
        return this.name + value;
      },
    });
    expect([new Leaf().x(1), seen]).to.eql(['Leaf1', [Leaf]]);
  });

  it('lets a default that read an instance see a later write to it', () => {
    const { Base, Leaf } = family({ default: 1, instance: true });
    const instance = new Leaf();
    dslAccessor(Base, 'y', () => instance.x());
    expect([Base.y(), Base.x(2), Base.y(), instance.x(3), Base.y()]).to.eql([1, 2, 2, 3, 3]);
  });

  it('is off unless asked for, and a subclass can turn it on or off', () => {
    const { Base, Mid, Leaf } = family({ default: 1 });
    dslAccessor(Mid, 'x', { instance: true });
    dslAccessor(Leaf, 'x', { instance: false });
    expect([new Base().x, new Mid().x(), new Leaf().x]).to.eql([undefined, 1, undefined]);
  });

  it("does not replace the class's own instance method, and needs a class", () => {
    class Job {
      x() {}
    }
    misdefined(() => dslAccessor(Job, 'x', { instance: true }), 'Job.x', 'free on instances');
    expect(Job.x).to.equal(undefined);
    misdefined(() => dslAccessor({}, 'x', { instance: true }), 'a class for the instance option');
  });
});

describe("instance: 'options'", () => {
  const having = (options, declared = {}, name = 'enabled') => {
    const { Leaf } = family({ default: true, instance: 'options', ...declared }, name);
    return Object.assign(new Leaf(), { options });
  };

  it("reads false, 0, '' and null from an object or a Map, though the class default is true", () => {
    for (const enabled of [false, 0, '', null]) {
      expect(having({ enabled }).enabled()).to.equal(enabled);
      expect(having(new Map([['enabled', enabled]])).enabled()).to.equal(enabled);
    }
  });

  it('falls through only for undefined', () => {
    for (const options of [{}, { enabled: undefined }, new Map()]) expect(having(options).enabled()).to.equal(true);
    expect(having({}, {}, 'valueOf').valueOf()).to.equal(true);
  });

  it('sees later changes to the options, until the instance is written', () => {
    const instance = having({ enabled: 1 });
    instance.enabled();
    instance.options.enabled = 2;
    expect([instance.enabled(), instance.enabled(3), instance.enabled()]).to.eql([2, 3, 3]);
  });

  it('takes an entry through the writer and the checks', () => {
    expect(having({ enabled: 1 }, { writer: String }).enabled()).to.equal('1');
    refused(() => having({ enabled: 1 }, { type: Boolean }).enabled(), 'Leaf.enabled');
  });

  it('needs this.options to be an object', () => {
    for (const options of [undefined, null, 'text'])
      misused(() => having(options).enabled(), 'Leaf.enabled', 'this.options');
  });
});
