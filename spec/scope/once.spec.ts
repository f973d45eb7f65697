import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { defineDsl, dslAccessor, dslLayer, dslProperties, dslReset } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { boom, explode, family, misdefined, misused, rejectionOf } from '../support/helpers.js';

describe('once: true', () => {
  for (const scoped of [false, true]) {
    it(`gives everyone the result of one run, for the declaring class and in no scope (scoped: ${scoped})`, () => {
      const runs = [];
      const { Base, Leaf, Sibling } = family({
        once: true,
        scoped,
        instance: true,
        default: (klass) => (runs.push([klass, klass.id()]), []),
      });
      dslAccessor(Base, 'id', { scoped: true, default: 'none' });
      const pool = withDsl(Base, { id: 'a' }, () => Leaf.x());
      const readers = [Base, Sibling, new Leaf(), dslLayer(Leaf)];
      for (const reader of readers)
        expect(reader.x())
          .to.equal(withDsl(Base, { id: 'b' }, () => reader.x()))
          .and.equal(pool);
      expect(runs).to.eql([[Base, 'none']]);
    });
  }

  it('follows nothing, and is hidden by writes and scoped values only while they last', () => {
    const { Base, Mid, Leaf } = family({ once: true, default: (klass) => ({ url: klass.url() }) });
    dslAccessor(Base, 'url', 'first');
    const pool = Leaf.x();
    Base.url('second');
    dslAccessor(Base, 'x', { once: true, meta: {} });
    expect([withDsl(Mid, { x: 'fake' }, () => Leaf.x()), Mid.x('own'), Leaf.x()]).to.eql(['fake', 'own', 'own']);
    dslReset(Mid, 'x');
    expect(Leaf.x()).to.equal(pool).and.eql({ url: 'first' });
  });

  it('runs for a subclass that gives it another default, or that is the first to say once', () => {
    const { Mid, Leaf, Base, Sibling } = family({ default: (klass) => [klass.name] });
    dslAccessor(Mid, 'x', { once: true });
    expect([Leaf.x(), Sibling.x(), Base.x()]).to.eql([['Mid'], ['Sibling'], ['Base']]);
    dslAccessor(Leaf, 'x', { default: (klass) => [klass.name] });
    expect([class extends Leaf {}.x(), Mid.x()]).to.eql([['Leaf'], ['Mid']]);
  });

  it('runs again after it has thrown or been rejected, and not while it is pending', async () => {
    const results = [explode, () => Promise.reject(boom), () => setImmediate('up')];
    const { Base, Leaf } = family({ once: true, default: () => results.shift()() });
    expect(() => Leaf.x()).to.throw(boom);
    expect(await rejectionOf(Leaf.x())).to.equal(boom);
    expect(withDsl(Base, {}, () => Leaf.x())).to.equal(Base.x());
    expect([await Leaf.x(), results]).to.eql(['up', []]);
  });

  it('opens one connection though 50 plain statics are scoped for the first time', async () => {
    let connections = 0;
    class Model {}
    dslProperties(Model, { table: {}, conn: { once: true, default: async () => ++connections } });
    for (let count = 0; count < 50; count++) {
      class Sub extends Model {
        static table = 'plain';
      }
      await withDsl(Sub, { table: 'scoped' }, () => Sub.conn);
    }
    expect(connections).to.equal(1);
  });

  it('keeps what it has written, though the write that first read it fails', () => {
    const Settings = defineDsl((t) => ({ size: t.number() }));
    const { Base } = family({ once: true, default: () => Settings.create((settings) => settings.size(1)) });
    dslAccessor(Base, 'other', { onSet: () => [Base.x(), explode()] });
    expect(() => Base.other(1)).to.throw(boom);
    expect(Base.x().size()).to.equal(1);
  });

  it('is an error in a cycle, without a computed default, and on a collection or a group', () => {
    misused(() => family({ once: true, default: (klass) => klass.x() }).Leaf.x(), 'a cycle');
    for (const options of [{}, { default: 1 }])
      misdefined(() => family({ ...options, once: true }), 'a computed default');
    misdefined(() => dslAccessor(family({ once: true, default: Date.now }).Leaf, 'x', 1), 'once: false');
    const nested = (klass, name, options) =>
      dslAccessor.nested(
        klass,
        name,
        defineDsl(() => ({})),
        options,
      );
    for (const declare of [dslAccessor.list, dslAccessor.map, nested])
      misdefined(() => family({ once: true }, 'pools', declare), '"once"');
  });
});
