import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { defineDsl, dslAccessor, dslForget, dslProperties, dslSeal, dslWatch } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { family, misused } from '../support/helpers.js';

function counter() {
  let runs = 0;
  return () => ++runs;
}

describe('dslForget', () => {
  it('gets rid of a result that was made from a stub', () => {
    const { Base, Leaf } = family({ default: 'app_' }, 'prefix');
    dslAccessor(Base, 'table', (klass) => `${klass.prefix()}posts`);
    const real = Base.prefix;
    Base.prefix = () => 'stub_';
    Leaf.table();
    Base.prefix = real;
    expect([Leaf.table(), dslForget(Base), Leaf.table()]).to.eql(['stub_posts', undefined, 'app_posts']);
  });

  for (const name of [undefined, 'x']) {
    it(`reaches the target and its subclasses, and drops no write (${name ?? 'no name'})`, () => {
      const { Base, Mid, Leaf, Sibling } = family({ default: counter() });
      class Written extends Mid {}
      Written.x('own');
      const reads = () => [Base, Sibling, Mid, Leaf, Written].map((klass) => klass.x());
      reads();
      dslSeal(Mid);
      expect([dslForget(Mid, name), reads(), reads()]).to.eql([undefined, [1, 2, 5, 6, 'own'], [1, 2, 5, 6, 'own']]);
    });
  }

  it("with no name covers what subclasses declare, symbols, groups and collections, but no resource and no literal's edits", () => {
    const { Base, Leaf } = family({ once: true, default: counter() });
    const symbol = Symbol();
    dslAccessor(Leaf, symbol, counter());
    const count = counter();
    dslAccessor.list(Leaf, 'tags', () => [count()]);
    dslAccessor.nested(
      Leaf,
      'group',
      defineDsl((t) => ({ id: t.any({ default: counter() }) })),
    );
    dslAccessor(Leaf, 'data', { default: [], writer: (items) => items });
    Leaf.data().push('edit');
    const reads = () => [Leaf.x(), Leaf[symbol](), Leaf.tags(), Leaf.group().id(), Leaf.data()];
    reads();
    dslForget(Base);
    expect(reads()).to.eql([1, 2, [2], 2, ['edit']]);
    dslForget(Leaf, 'group');
    expect(reads()).to.eql([1, 2, [2], 3, ['edit']]);
  });

  it('is followed by the defaults that read the forgotten one, in open scopes too, and by watchers', () => {
    const { Base } = family({ default: counter(), instance: true });
    const Other = family({ default: () => `from ${Base.x()}` }).Leaf;
    const calls = [];
    const stop = dslWatch(Other, 'x', (value) => calls.push(value));
    withDsl(Base, {}, () =>
      expect([Other.x(), dslForget(Base, 'x'), Other.x()]).to.eql(['from 1', undefined, 'from 2']),
    );
    dslForget(new Base());
    stop();
    expect(calls).to.eql(['from 2', 'from 3']);
  });

  it('gives up a run that is pending, and one that a takeover would have kept', async () => {
    const count = counter();
    const { Base } = family({ default: () => setImmediate(count()) });
    const first = Base.x();
    dslForget(Base);
    expect([await first, await Base.x(), await Base.x()]).to.eql([1, 2, 2]);

    dslProperties(Base, { id: { default: counter() }, table: {} });
    class Sub extends Base {
      static table = 'plain';
    }
    Base.id;
    dslForget(Base);
    expect(withDsl(Sub, { table: 'scoped' }, () => Base.id)).to.equal(2);
  });

  it('refuses an unknown name and a wrong target', () => {
    misused(() => dslForget(family().Base, 'y'), 'an unknown name');
    misused(() => dslForget(undefined), 'dslForget(Klass');
  });
});

describe('dslForget with the name of a once accessor', () => {
  it('returns what had been made, a single time, and never makes one', () => {
    const { Base, Leaf, Sibling } = family({ once: true, default: counter() });
    expect([dslForget(Base, 'x'), Sibling.x(), dslForget(Leaf, 'x'), dslForget(Base, 'x')]).to.eql([
      undefined,
      1,
      1,
      undefined,
    ]);
    expect([Sibling.x(), Leaf.x()]).to.eql([2, 2]);
  });

  it('returns the promise of an async one, and a result that a write has hidden', async () => {
    const { Base } = family({ once: true, default: () => setImmediate({}) });
    const pending = Base.x();
    Base.x('written');
    expect([dslForget(Base, 'x') === pending, Base.x()]).to.eql([true, 'written']);
  });

  it("reaches a subclass's own, which can still be had from the subclass to be closed", () => {
    const { Base, Mid, Sibling } = family({ once: true, default: counter() });
    for (const klass of [Mid, Sibling]) dslAccessor(klass, 'x', { default: counter() });
    [Mid.x(), Sibling.x()];
    expect([dslForget(Base, 'x'), Mid.x(), dslForget(Sibling, 'x')]).to.eql([undefined, 2, 1]);
  });

  it('tells a watcher of the next one once a read has made it', async () => {
    const { Base, Leaf } = family({ once: true, default: counter() });
    const calls = [];
    const stop = dslWatch(Leaf, 'x', (...args) => calls.push(args));
    expect([dslForget(Base, 'x'), await setImmediate(), dslForget(Base, 'x'), calls]).to.eql([
      1,
      undefined,
      undefined,
      [],
    ]);
    Base.x();
    await setImmediate();
    stop();
    expect(calls).to.eql([[2, 1]]);
  });
});
