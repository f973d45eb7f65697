import { expect } from 'chai';
import { dslAccessor, dslAdopt, dslEdit, dslProperties } from '../../lib/index.js';
import { family, misdefined } from '../support/helpers.js';

const plugins = (options = {}) => family({ unique: true, ...options }, 'plugins', dslAccessor.list);

describe('unique: true', () => {
  it('gives each item at its first place, whichever class adds it and whenever', () => {
    const { Base, Mid, Leaf } = plugins({ default: ['retry', 'retry'] });
    Leaf.plugin('log', 'retry', 'auth', 'log');
    expect(Leaf.plugins()).to.eql(['retry', 'log', 'auth']);
    Base.plugin('auth');
    dslEdit(Mid, 'plugins', { prepend: ['log'] });
    expect([Base.plugins(), Leaf.plugins()]).to.eql([
      ['retry', 'auth'],
      ['log', 'retry', 'auth'],
    ]);
  });

  it('gives an added item again once the inherited one is skipped', () => {
    const { Mid, Leaf } = plugins({ default: ['a', 'b'] });
    Leaf.plugin('a');
    dslEdit(Mid, 'plugins', { skip: ['a'] });
    expect(Leaf.plugins()).to.eql(['b', 'a']);
  });

  it("compares as skip does: stored items by Object.is, and any class's copy of an object as that object", () => {
    const item = { name: 'retry' };
    const { Base, Mid, Leaf } = plugins({ default: [item] });
    Leaf.plugin(item, Base.plugins()[0], Mid.plugins()[0], { name: 'retry' }, NaN, NaN, 0, -0);
    expect(Leaf.plugins()).to.eql([item, item, NaN, 0, -0]);
    expect(plugins({ writer: String }).Leaf.plugins([1, '1'])).to.eql(['1']);
  });

  it('drops what adopted fields repeat of super', () => {
    class A {
      static xs = [{ a: 1 }] as unknown[];
    }
    dslProperties(A, { xs: { kind: 'list', cumulative: true, unique: true } });
    class B extends A {
      static xs = [...super.xs, 'b'];
    }
    class C extends B {
      static xs = [...super.xs, 'c'];
    }
    expect(dslAdopt(C).xs).to.eql([{ a: 1 }, 'b', 'c']);
  });

  it('holds for instances and their options, and a subclass may turn it off', () => {
    const { Base, Mid } = plugins({ default: ['a'], instance: 'options' });
    const instance = Object.assign(new Base(), { options: { plugins: ['b', 'b'] } });
    expect([instance.plugins(), instance.plugin('b', 'c'), instance.plugins()]).to.eql([['b'], undefined, ['b', 'c']]);
    dslAccessor.list(Mid, 'plugins', { unique: false });
    Mid.plugin('a');
    expect(Mid.plugins()).to.eql(['a', 'a']);
  });

  it('is a definition error on anything but a list', () => {
    for (const declare of [dslAccessor, dslAccessor.map])
      misdefined(() => family({ unique: true }, 'xs', declare), '"unique"');
    misdefined(() => plugins({ unique: 'yes' }), 'a boolean');
  });
});
