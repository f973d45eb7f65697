import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { defineDsl, dslAccessor, dslInfo, dslProperties, dslReset, dslValues } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { explode, family, misused } from '../support/helpers.js';

const request = (fn) => withDsl.request({}, {}, fn);
const scope = (fn) => withDsl({}, {}, fn);

describe('withDsl.request', () => {
  it('keeps each user to their request, though the server began in a scope that holds one', async () => {
    const { Base, Leaf } = family({ scoped: true, required: true });
    const handle = (user) => request(async () => (Base.x(user), await setImmediate(), Leaf.x()));
    await withDsl(Base, { x: 'system' }, async () => {
      expect([await Promise.all(['u1', 'u2'].map(handle)), Base.x()]).to.eql([['u1', 'u2'], 'system']);
      request(() => misused(() => Leaf.x(), 'a required value', 'Leaf.x(value)'));
      request(() => dslReset(Base));
      expect(Base.x()).to.equal('system');
    });
  });

  it('starts every kind afresh, on any target, and shows what outer scopes hold for other accessors', () => {
    const Login = defineDsl((t) => ({ user: t.string(), roles: t.any({ default: [] }) }));
    const settings = defineDsl((t) => ({
      mode: t.string(),
      tags: t.list({ scoped: true, default: ['default'] }),
      sizes: t.map({ scoped: true }),
      login: t.nested(Login, { scoped: true }),
    })).create();
    const fresh = { mode: 'test', tags: ['default'], sizes: {}, login: { user: undefined, roles: [] } };
    withDsl(settings, { mode: 'test', tags: ['outer'], sizes: { a: 1 }, login: { user: 'outer' } }, () => {
      for (const turn of [1, 2]) {
        request(() => {
          expect(dslValues(settings)).to.eql(fresh);
          settings.tag(turn);
          settings.login().roles().push(turn);
          expect([settings.tags(), settings.login().roles()]).to.eql([['default', turn], [turn]]);
        });
      }
      expect(settings.tags()).to.eql(['outer']);
    });
  });

  it('hides an outer value where either the reader or the holder says scoped, and on an instance', () => {
    const { Base, Mid, Leaf } = family({ default: 'none', instance: true });
    dslAccessor(Mid, 'x', { scoped: true });
    dslAccessor(Leaf, 'x', { scoped: false });
    const [reads, instance] = [() => [Base.x(), Mid.x(), Leaf.x()], new Mid()];
    expect(withDsl(Base, { x: 'a' }, () => request(reads))).to.eql(['a', 'none', 'a']);
    expect(withDsl(Mid, { x: 'a' }, () => request(reads))).to.eql(['none', 'none', 'none']);
    expect(withDsl(instance, { x: 'a' }, () => request(() => instance.x()))).to.equal('none');
  });

  it('computes a scoped default for each request, which nested scopes share unless they override its input', () => {
    let runs = 0;
    const { Base } = family({ scoped: true, default: (klass) => `${klass.locale()} ${++runs}` });
    dslAccessor(Base, 'locale', 'en');
    dslAccessor(Base, 'logger', (klass) => ({ id: klass.x() }));
    const id = () => Base.logger().id;
    const handle = () => [scope(id), id(), withDsl(Base, { locale: 'de' }, id), request(id), scope(id)];
    expect([id(), request(handle), request(id), id()]).to.eql([
      'en 1',
      ['en 2', 'en 2', 'de 3', 'en 4', 'en 2'],
      'en 5',
      'en 1',
    ]);
  });

  it('runs an async scoped default for each request at once', async () => {
    let runs = 0;
    const { Base } = family({ scoped: true, default: () => setImmediate(++runs) });
    const handle = () => request(() => Promise.all([scope(() => Base.x()), Base.x()]));
    const results = Promise.all([handle(), handle()]);
    expect([runs, (await results).flat()]).to.eql([2, [1, 1, 2, 2]]);
  });

  it('stays a boundary however deep the scopes around and inside it', () => {
    const { Base } = family({ scoped: true, default: 'none' });
    const nest = (levels, fn) => (levels ? scope(() => nest(levels - 1, fn)) : fn());
    expect(withDsl(Base, { x: 'outer' }, () => nest(50, () => request(() => nest(100, () => Base.x()))))).to.equal(
      'none',
    );
  });

  it('takes values as withDsl does, and names itself in errors', () => {
    const { Base } = family({ scoped: true, writer: String });
    expect(withDsl.request(Base, { x: 1 }, () => dslInfo(Base, 'x'))).to.include({ value: '1', source: 'scope' });
    misused(() => withDsl.request(Base, { y: 1 }, explode), 'Base.y');
    misused(() => withDsl.request(Base, {}), 'withDsl.request(Klass');
  });
});

describe('plain data that a scoped accessor has from outside the scopes', () => {
  const shared = [];
  const accessor = (options, pick = (value) => value, declare = dslAccessor) => {
    const { Leaf } = family({ ...options, scoped: true }, 'notes', declare);
    return () => pick(Leaf.notes());
  };
  const sources = {
    'a literal default': () => accessor({ default: [] }),
    'a checked default': () => accessor({ default: [], type: Array }),
    'a computed default': () => accessor({ default: () => new Map([[1, []]]) }, (map) => map.get(1)),
    'a default that gives a constant': () => accessor({ default: () => shared }),
    "a list's item": () => accessor({ default: [[]] }, ([item]) => item, dslAccessor.list),
    "a parent's write"() {
      const { Base, Leaf } = family();
      dslAccessor(Leaf, 'x', { scoped: true });
      Base.x([]);
      return () => Leaf.x();
    },
    'a plain static'() {
      class Base {}
      dslProperties(Base, { notes: { scoped: true } });
      class Sub extends Base {
        static notes = [];
      }
      dslValues(Sub);
      return () => Sub.notes;
    },
  };
  for (const [source, declare] of Object.entries(sources)) {
    for (const [name, open] of Object.entries({ request, 'outermost scope': scope })) {
      it(`is each ${name}'s own, for ${source}`, () => {
        const notes = declare();
        const handle = (note) => open(() => (scope(notes).push(note), [...notes()]));
        expect([handle('a'), handle('b'), notes()]).to.eql([['a'], ['b'], []]);
        if (notes() !== shared) notes().push('by work that has lost its scope');
        expect(handle('c')).to.eql(['c']);
      });
    }
  }

  it('is the very object where a plain scope has looked it up by a value of its own, and a copy in a request', () => {
    const sessions = { a: { cart: [] }, guest: { cart: [] } };
    const { Base } = family({ scoped: true, default: (klass) => sessions[klass.sid()] });
    dslAccessor(Base, 'sid', 'guest');
    withDsl(Base, { sid: 'a' }, () => [Base.x().cart.push(1), scope(() => Base.x().cart.push(2))]);
    withDsl.request(Base, { sid: 'a' }, () => Base.x().cart.push('in a request'));
    scope(() => Base.x().cart.push('in a result that scopes share'));
    expect(sessions).to.eql({ a: { cart: [1, 2] }, guest: { cart: [] } });
  });

  it('comes from one run for plain scopes, which share what is no plain data, or is not to be copied', () => {
    let runs = 0;
    const [map, date] = [() => new Map([[1, ++runs]]), () => new Date()].map((make) => accessor({ default: make }));
    expect([scope(map), scope(map), map()].map((each) => each.get(1))).to.eql([1, 1, 1]);
    expect(scope(date)).to.equal(scope(date)).and.not.equal(request(date));
    expect(request(accessor({ default: shared, copy: false }))).to.equal(shared);
  });
});

describe('a scoped, required accessor with no scope open', () => {
  it('says so, and how to open one or keep one', () => {
    const { Leaf } = family({ scoped: true, required: true });
    misused(() => Leaf.x(), 'Leaf.x', 'no scope is open', 'withDsl.request', 'AsyncResource.bind');
  });
});
