import { expect } from 'chai';
import { getMetadata } from 'reflect-metadata/no-conflict';
import { defineDsl, dslAccessor, DslBase } from '../../lib/index.js';
import { family, misdefined } from '../support/helpers.js';
import { node } from '../support/run.js';

describe('dslAccessor', () => {
  it('installs the method that it returns, without making it enumerable', () => {
    class Job {}
    expect(dslAccessor(Job, 'x')).to.equal(Job.x);
    expect(Object.keys(Job)).to.eql([]);
  });

  it('works on any object, and is inherited through its prototype chain', () => {
    for (const parent of [{}, Object.create(null), new Date(), () => {}]) {
      dslAccessor(parent, 'x', 1);
      const child = Object.create(parent);
      expect([child.x(), parent.x(2), child.x(), child.x(3), parent.x()]).to.eql([1, 2, 2, 3, 2]);
    }
  });

  it("works on a class's prototype", () => {
    class Job {}
    dslAccessor(Job.prototype, 'x', (job) => job.id);
    expect([1, 2].map((id) => Object.assign(new Job(), { id }).x())).to.eql([1, 2]);
  });

  it('takes anything but a plain object as the default', () => {
    for (const value of [0, false, null, 'text', [1], new Date()]) expect(family(value).Leaf.x()).to.eql(value);
    expect(family((klass) => klass.name).Leaf.x()).to.equal('Leaf');
  });

  it('is a static helper of DslBase', () => {
    class Job extends DslBase {
      static queue = this.dslAccessor('queue', 'main');
    }
    expect([Job.queue(), 'queue' in DslBase]).to.eql(['main', false]);
  });

  it('refuses a reserved name, and one that is no string or symbol', () => {
    for (const name of ['prototype', 'constructor', '__proto__'])
      misdefined(() => family({}, name), `Base.${name}`, 'reserved');
    misdefined(() => family({}, 1), 'a string or symbol name, got 1');
  });

  it('refuses a target that cannot take the member', () => {
    misdefined(() => dslAccessor(undefined, 'x'), 'a class or an object, got undefined');
    misdefined(() => dslAccessor(Object.freeze(class Job {}), 'x'), 'Job.x', 'frozen');
    misdefined(() => dslAccessor(Object.defineProperty({}, 'x', { value: 1 }), 'x'), 'x to be free');
  });

  it('names the nearest known option for an unknown one', () => {
    const nearest = { defualt: 'default', onset: 'onSet', inherits: 'inherit', validator: 'validate', tpye: 'type' };
    for (const [wrong, right] of Object.entries(nearest)) {
      misdefined(() => family({ [wrong]: 1 }), 'Base.x', `got "${wrong}"`, `Did you mean "${right}"?`);
    }
    misdefined(() => family({ singular: 'y' }), 'a value option');
  });

  it('refuses an option of the wrong type, and then declares nothing', () => {
    const wrong = {
      writer: 1,
      type: () => 1,
      validate: /a/,
      onSet: 'run',
      inherit: 'no',
      instance: 'yes',
      copy: 0,
      required: null,
      meta: 'a',
    };
    class Job {}
    for (const [name, value] of Object.entries(wrong)) {
      misdefined(() => dslAccessor(Job, 'x', { [name]: value }), `Job.x: expected ${name} to be`);
    }
    expect(Reflect.ownKeys(Job)).to.eql(Reflect.ownKeys(class Job {}));
  });
});

describe('reflect-metadata', () => {
  it('has a frozen record of each declaration, which subclasses inherit', () => {
    const meta = { label: 'X' };
    const { Base, Mid, Leaf } = family({ meta });
    dslAccessor(Mid, 'x', { default: 1 });
    dslAccessor.list(Base, 'tags');
    dslAccessor.map(Base, 'sizes');
    dslAccessor.nested(
      Base,
      'group',
      defineDsl(() => ({})),
    );
    const record = (name) => getMetadata('dsl:accessor', Leaf, name);
    expect(record('x')).to.eql({ name: 'x', kind: 'value', meta }).and.be.frozen;
    expect(record('x').meta).to.equal(meta).and.not.be.frozen;
    expect(['tags', 'sizes', 'group'].map((name) => record(name).kind)).to.eql(['list', 'map', 'nested']);
  });

  const load = "await import('reflect-metadata');";
  const declare = "(await import('dsl-accessor')).dslAccessor(Job, 'x');";
  const programs = {
    before: [load + declare, 'value'],
    after: [declare + load, 'value'],
    never: [declare, 'undefined'],
  };
  for (const [when, [steps, expected]] of Object.entries(programs)) {
    it(`loaded by the application ${when}, gives ${expected}`, () => {
      const script = `class Job {} ${steps} console.log(Reflect.getMetadata?.('dsl:accessor', Job, 'x').kind)`;
      expect(node('--input-type=module', '-e', script).trim()).to.equal(expected);
    });
  }
});
