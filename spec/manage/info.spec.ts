import { expect } from 'chai';
import { defineDsl, dslAccessor, dslExplain, dslInfo } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { explode, family, misused } from '../support/helpers.js';
import { Lake, lakes } from '../support/lake.js';

function origin(target, name = 'x') {
  const { source, from } = dslInfo(target, name);
  return [source, from];
}

describe('dslInfo', () => {
  it('describes an accessor', () => {
    const meta = {};
    const { Base, Mid, Leaf } = family({ default: 1, meta });
    dslAccessor(Mid, 'x', { writer: String });
    expect(dslInfo(Leaf, 'x')).to.eql({
      name: 'x',
      kind: 'value',
      value: '1',
      source: 'default',
      from: Base,
      declaredOn: Mid,
      meta,
    });
    misused(() => dslInfo(Leaf, 'y'), 'Leaf.y', '"x"');
  });

  it('tells unset, own, inherited and scoped values apart', () => {
    const { Base, Mid, Leaf } = family({ required: true });
    expect(origin(Leaf)).to.eql(['unset', undefined]);
    Base.x(1);
    expect([origin(Base), origin(Leaf)]).to.eql([
      ['own', Base],
      ['inherited', Base],
    ]);
    expect(withDsl(Mid, { x: 2 }, () => origin(Leaf))).to.eql(['scope', Mid]);
  });

  it('follows an instance to its options and its class', () => {
    const { Base, Leaf } = family({ default: 0, instance: 'options' });
    const instance = Object.assign(new Leaf(), { options: {} });
    expect(origin(instance)).to.eql(['default', Base]);
    Leaf.x(1);
    expect(origin(instance)).to.eql(['inherited', Leaf]);
    instance.options.x = 2;
    expect(origin(instance)).to.eql(['own', instance]);
  });

  it('gives the nearest contributor of a collection or a group', () => {
    const { Superior, Bay } = lakes();
    for (const name of ['fishes', 'warden']) expect(origin(Bay, name)).to.eql(['inherited', Superior]);
    expect(withDsl(Superior, { warden: { age: 1 } }, () => origin(Bay, 'warden'))).to.eql(['scope', Superior]);
    Bay.fish('pike');
    Bay.warden().age(1);
    for (const name of ['fishes', 'warden']) expect(origin(Bay, name)).to.eql(['own', Bay]);
    expect(origin(Bay.warden(), 'name')).to.eql(['inherited', Superior.warden()]);
  });

  it('calls an untouched collection unset, and an untouched group default only if it has one', () => {
    const Fresh = Lake.mixin();
    dslAccessor.nested(
      Fresh,
      'bare',
      defineDsl((t) => ({ x: t.any() })),
    );
    expect(['fishes', 'warden', 'bare'].map((name) => origin(Fresh, name))).to.eql([
      ['unset', undefined],
      ['default', Fresh],
      ['unset', undefined],
    ]);
  });
});

describe('dslExplain', () => {
  it('is an aligned table with a row per accessor', () => {
    const { Bay } = lakes();
    Bay.fish('pike');
    dslAccessor(Bay, 'area');
    expect(dslExplain(Bay).split('\n')).to.eql([
      'accessor  value                      source     from',
      'title     "Superior"                 inherited  Superior',
      'fishes    ["trout", "pike"]          own        Bay',
      'depths    {north: 3}                 inherited  Superior',
      'keepers   [{name: "Karla", age: 0}]  inherited  Superior',
      'warden    {name: "Ove", age: 0}      inherited  Superior',
      'area      undefined                  unset',
    ]);
  });

  it('masks secrets, in groups and items too', () => {
    const secret = { default: 'hunter2', meta: { secret: true } };
    const Login = defineDsl((t) => ({ password: t.string(secret) }));
    const table = dslExplain(
      defineDsl((t) => ({
        token: t.string(secret),
        main: t.nested(Login),
        logins: t.list(Login, { default: [{}] }),
      })).create(),
    );
    expect(table).not.to.include('hunter2');
    expect(table.match(/\*{8}/g)).to.have.length(3);
  });

  const cycle = [];
  cycle.push(cycle);
  const shown = [
    ['a\nb', '"a\\nb"'],
    [explode, '[function explode]'],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [new Map([[/a/, new Set([1n])]]), 'Map {/a/ => Set {1}}'],
    [{ 'a b': new URL('file:///secret') }, '{"a b": [URL]}'],
    [cycle, '[[[[…]]]]'],
    ['x'.repeat(100), `"${'x'.repeat(58)}…`],
  ];
  for (const [value, text] of shown) {
    it(`shows ${text} on one line`, () => {
      const { Base } = family();
      Base.x(value);
      expect(dslExplain(Base).split('\n')[1].split(/ {2,}/)).to.eql(['x', text, 'own', 'Base']);
    });
  }

  it('shows a default that throws instead of failing', () => {
    expect(dslExplain(family({ default: explode }).Leaf)).to.include('<throws Error>');
  });
});
