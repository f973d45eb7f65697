import { expect } from 'chai';
import { z } from 'zod';
import { dslAccessor, dslEdit, dslLayer, dslProperties, dslReset, dslSeal } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { family, misused, refused } from '../support/helpers.js';
import { Lake } from '../support/lake.js';

const lists = (options?) => family(options, 'hooks', dslAccessor.list);
const maps = (options?) => family(options, 'sizes', dslAccessor.map);

describe('dslEdit of a list', () => {
  it('prepends before all earlier prepends, appends after everything, and stays live', () => {
    const added = [];
    const { Base, Mid, Leaf } = lists({ default: ['default'], writer: String, onSet: (items) => added.push(items) });
    dslEdit(Mid, 'hooks', { prepend: [1, 2], append: [3] });
    dslEdit(Mid, 'hooks', { prepend: [0] });
    dslEdit(Mid, 'hooks', { skip: ['none'] });
    Base.hook('base');
    expect([Leaf.hooks(), added]).to.eql([
      ['0', '1', '2', 'default', 'base', '3'],
      [['1', '2', '3'], ['0'], ['base']],
    ]);
  });

  it('skips inherited items, later ones too, until a reset, and any class may add one again', () => {
    const { Base, Mid, Leaf } = lists({ default: ['log', 0, -0, NaN] });
    dslEdit(Mid, 'hooks', { skip: ['log', 'auth', -0, NaN] });
    Base.hook('auth', 'audit');
    expect(Leaf.hooks()).to.eql([0, 'audit']);
    Mid.hook('log');
    Leaf.hook('auth');
    expect(Leaf.hooks()).to.eql([0, 'audit', 'log', 'auth']);
    dslReset(Mid);
    expect(Mid.hooks()).to.eql(Base.hooks());
  });

  it('skips an object by the original or by any copy of it, for subclasses too', () => {
    const [declared, added] = [{ name: 'declared' }, { name: 'added' }];
    for (const pick of [() => [declared, added], ({ Mid }) => Mid.hooks(), ({ Base }) => Base.hooks()]) {
      const classes = lists({ default: [declared] });
      classes.Base.hook(added);
      dslEdit(classes.Mid, 'hooks', { skip: pick(classes) });
      classes.Base.hook({ name: 'added' });
      expect([classes.Mid.hooks().length, classes.Leaf.hooks().length]).to.eql([1, 1]);
    }
  });

  it('follows what a predicate reads, in a scope too', () => {
    const { Base, Mid } = lists({ default: [1, 2, 3] });
    dslAccessor(Base, 'least', 2);
    dslEdit(Mid, 'hooks', { skip: (...args) => args.length !== 1 || args[0] < Base.least() });
    expect([Base.least(), Mid.hooks(), Base.least(3), Mid.hooks()]).to.eql([2, [2, 3], 3, [3]]);
    expect([withDsl(Base, { least: 0 }, () => Mid.hooks()), Mid.hooks()]).to.eql([[1, 2, 3], [3]]);
  });

  it('works on instances, layers, groups and properties', () => {
    const { Leaf } = lists({ default: ['a', 'b'], instance: true });
    class Below extends Leaf {}
    dslAccessor.nested(Leaf, 'lake', Lake).call(Leaf, { fishes: ['a', 'b'] });
    dslProperties(Leaf, { tags: { kind: 'list', default: ['a', 'b'] } });
    for (const [target, name] of [
      [new Leaf(), 'hooks'],
      [dslLayer(Leaf), 'hooks'],
      [Below.lake(), 'fishes'],
      [Below, 'tags'],
    ]) {
      dslEdit(target, name, { skip: ['a'], prepend: ['c'] });
      expect(name === 'tags' ? target.tags : target[name]()).to.eql(['c', 'b']);
    }
    expect([Leaf.hooks(), Leaf.lake().fishes(), Leaf.tags]).to.eql(Array(3).fill(['a', 'b']));
  });
});

describe('dslEdit of a map', () => {
  it('sets entries and skips keys, later ones too, alike for the plural and the singular', () => {
    const { Base, Mid, Leaf } = maps({ default: { a: 1, b: 2 }, key: z.string().toLowerCase() });
    dslEdit(Mid, 'sizes', { skip: ['A', 'b', 'c'], set: { b: 3 } });
    Base.size('c', 4);
    Base.size('d', 5);
    expect([Leaf.sizes(), ...[...'abcd'].map((key) => Leaf.size(key))]).to.eql([
      { b: 3, d: 5 },
      undefined,
      3,
      undefined,
      5,
    ]);
  });

  it('gives a predicate the value in effect and the key, and never brings back an overlaid one', () => {
    const { Base, Mid, Leaf } = maps({ default: { a: 1, b: 1 }, instance: true });
    Base.size('a', 9);
    const instance = new Leaf();
    for (const target of [instance, Mid]) {
      dslEdit(target, 'sizes', { skip: (size, key) => size > 5 && key.length === 1 });
      expect([instance.sizes(), instance.size('a'), instance.size('none')]).to.eql([{ b: 1 }, undefined, undefined]);
    }
  });

  it('keeps its skips and entries through many overwrites', () => {
    const { Mid } = maps({ default: { a: 1 } });
    dslEdit(Mid, 'sizes', { skip: ['a'], set: { b: 2 } });
    for (let size = 0; size < 500; size++) Mid.size('c', size);
    expect(Mid.sizes()).to.eql({ b: 2, c: 499 });
  });
});

describe('a wrong dslEdit', () => {
  it('changes nothing, and says what would work', () => {
    const { Base, Mid } = lists({ default: [1], type: Number });
    dslAccessor.map(Base, 'sizes');
    dslAccessor(Base, 'x');
    refused(() => dslEdit(Mid, 'hooks', { skip: [1], prepend: [2], append: ['text'] }), 'Mid.hooks');
    refused(() => dslEdit(Mid, 'hooks', { prepend: 2 }), '[item]');
    misused(() => dslEdit(Mid, 'hooks', { skip: 1 }), 'skip: [item]');
    misused(() => dslEdit(Mid, 'hooks', { prepnd: [] }), '"prepend"');
    misused(() => dslEdit(Mid, 'sizes', { skip: [1] }), "skip: ['key']");
    misused(() => dslEdit(Mid, 'sizes', { append: [] }), 'Use one of "set", "skip", "remove".');
    misused(() => dslEdit(Mid, 'x', {}), 'a list or a map');
    dslSeal(Mid);
    misused(() => dslEdit(Mid, 'hooks', { skip: [1] }), 'sealed');
    expect(Mid.hooks()).to.eql([1]);
  });
});
