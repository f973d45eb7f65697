import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { dslAccessor, dslLayer, dslSeal, dslValues } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { boom, explode, family, misused, refused, rejectionOf } from '../support/helpers.js';
import { lakes, SUPERIOR } from '../support/lake.js';

describe('withDsl', () => {
  it('makes reads behave as if the values were written, and returns the result', () => {
    const { Base, Mid, Leaf, Sibling } = family({ default: 0 });
    class Own extends Mid {}
    Own.x('own');
    const reads = () => [Base, Mid, Leaf, Sibling, Own].map((klass) => klass.x());
    reads();
    expect(withDsl(Mid, { x: 1 }, reads)).to.eql([0, 1, 1, 0, 'own']);
    expect(reads()).to.eql([0, 0, 0, 0, 'own']);
  });

  it('never mixes concurrent scopes, nor shows them to other code', async () => {
    const { Base, Leaf } = family({ default: 'none' });
    dslAccessor(Base, 'table', (klass) => `t${klass.x()}`);
    const request = async (turns) => {
      for (let turn = 0; turn < turns; turn++) await setImmediate(Leaf.table());
      return Leaf.table();
    };
    const results = await Promise.all([request(2), ...[3, 1, 2].map((x) => withDsl(Base, { x }, () => request(x)))]);
    expect(results).to.eql(['tnone', 't3', 't1', 't2']);
  });

  it('lasts in work that outlives the function', async () => {
    const { Base } = family();
    const { pending } = withDsl(Base, { x: 1 }, () => ({ pending: setImmediate().then(() => Base.x()) }));
    expect([Base.x(), await pending]).to.eql([undefined, 1]);
  });

  it('nests, and the nearest class still wins', () => {
    const { Base, Mid, Leaf } = family();
    withDsl(Mid, { x: 'outer' }, () => {
      expect(withDsl(Mid, { x: 'inner' }, () => Leaf.x())).to.equal('inner');
      expect(withDsl(Base, { x: 'inner' }, () => [Base.x(), Leaf.x()])).to.eql(['inner', 'outer']);
      expect(Leaf.x()).to.equal('outer');
    });
  });

  it('runs writers and checks, but not onSet', () => {
    const { Base } = family({ writer: Number, type: Number, onSet: explode });
    expect(withDsl(Base, { x: '1' }, () => Base.x())).to.equal(1);
    refused(() => withDsl(Base, { x: 'one' }, explode), 'Base.x');
    misused(() => withDsl(Base, { y: 1 }, explode), 'Base.y');
    misused(() => withDsl(Base, {}), 'a function to run');
  });

  it('scopes every kind, on a sealed class too', () => {
    const { Superior, Bay } = lakes();
    dslSeal(Superior);
    Bay.fish('pike');
    const values = { fishes: ['eel'], depths: { south: 1 }, keepers: [{ age: 1 }], warden: { age: 2 } };
    expect(withDsl(Superior, values, () => dslValues(Bay))).to.eql({
      title: 'Superior',
      fishes: ['eel', 'pike'],
      depths: { south: 1 },
      keepers: [{ name: undefined, age: 1 }],
      warden: { name: 'Ove', age: 2 },
    });
    expect(dslValues(Superior)).to.eql(SUPERIOR);
    refused(() => withDsl(Bay, { warden: explode }, explode), 'Bay.warden: expected a plain object');
  });

  it('works on instances, frozen ones, layers and groups', () => {
    const { Leaf } = family({ default: 0, instance: true });
    for (const owner of [new Leaf(), Object.freeze(new Leaf()), dslLayer(Leaf)]) {
      expect(withDsl(owner, { x: 1 }, () => [owner.x(), Leaf.x()])).to.eql([1, 0]);
      expect([withDsl(Leaf, { x: 2 }, () => owner.x()), owner.x()]).to.eql([2, 0]);
    }
    const { Superior, Bay } = lakes();
    expect(withDsl(Superior.warden(), { age: 1 }, () => Bay.warden().age())).to.equal(1);
  });

  it('keeps a write made inside for good, beneath the scoped value', () => {
    const { Base, Leaf } = family();
    withDsl(Base, { x: 'scoped' }, () => {
      Leaf.x();
      Base.x('base');
      Leaf.x('leaf');
      expect([Base.x(), Leaf.x()]).to.eql(['scoped', 'leaf']);
    });
    expect([Base.x(), Leaf.x()]).to.eql(['base', 'leaf']);
  });

  it('gives subclasses copies of scoped data, and their own copy back afterwards', () => {
    const { Base, Leaf } = family({ default: [] });
    const [before, data] = [Leaf.x(), [1]];
    withDsl(Base, { x: data }, () => {
      expect(Base.x()).to.equal(data);
      expect(Leaf.x()).to.eql([1]).and.not.equal(data);
    });
    expect(Leaf.x()).to.equal(before);
  });

  it('passes errors on', async () => {
    const { Base } = family();
    expect(() => withDsl(Base, { x: 1 }, explode)).to.throw(boom);
    expect(await rejectionOf(withDsl(Base, { x: 1 }, async () => explode()))).to.equal(boom);
  });

  it('starts a lazy thenable inside the scope, and returns a real promise as it is', async () => {
    const { Base } = family();
    const then = (resolve) => resolve(Base.x());
    const promise = Promise.resolve();
    expect(await withDsl(Base, { x: 1 }, () => ({ then }))).to.equal(1);
    expect(await withDsl(Base, { x: 2 }, () => Object.assign(Promise.resolve(), { then }))).to.equal(2);
    expect(withDsl(Base, {}, () => promise)).to.equal(promise);
  });
});

describe('a computed default in a scope', () => {
  let fresh = 0;
  /** Uses new names each time, since a name that has ever been scoped takes another path. */
  function connections() {
    const [url, connection, other] = ['url', 'connection', 'other'].map((name) => name + fresh++);
    const { Base, Leaf } = family({ default: 'main' }, url);
    dslAccessor(Base, other);
    dslAccessor(Base, `${connection}Url`, (klass) => klass[url]());
    dslAccessor(Base, connection, (klass) => ({ url: klass[`${connection}Url`]() }));
    return {
      read: () => Leaf[connection](),
      tenant: (value, fn) => withDsl(Base, { [url]: value }, fn),
      unrelated: (fn) => withDsl(Base, { [other]: 1 }, fn),
    };
  }

  for (const first of ['inside', 'outside']) {
    it(`that reads a scoped value is computed once for the scope and never leaks, first read ${first}`, () => {
      const { read, tenant, unrelated } = connections();
      const before = first === 'outside' && read();
      for (const url of ['acme', 'main']) {
        const inside = tenant(url, () => [unrelated(read), read(), read()]);
        expect(new Set(inside).size).to.equal(1);
        expect(inside[0]).to.eql({ url }).and.not.equal(read());
        expect(read())
          .to.eql({ url: 'main' })
          .and.equal(before || read());
      }
    });

    it(`that reads none is the same value inside and out, first read ${first}`, () => {
      const { read, tenant, unrelated } = connections();
      tenant('acme', () => {});
      const reads = [read, () => unrelated(read)];
      const [one, two] = (first === 'inside' ? reads.reverse() : reads).map((each) => each());
      expect(one).to.equal(two);
    });
  }

  it('that was cached before its source was first scoped follows the scope', () => {
    const { read, tenant } = connections();
    read();
    tenant('acme', () => {});
    expect([read().url, tenant('acme', read).url, read().url]).to.eql(['main', 'acme', 'main']);
  });

  it('that reads from two scopes belongs to the inner one', () => {
    const { Base } = family();
    dslAccessor(Base, 'y');
    dslAccessor(Base, 'both', (klass) => [klass.x(), klass.y()]);
    withDsl(Base, { x: 1 }, () => {
      const outer = Base.both();
      expect(withDsl(Base, { y: 2 }, () => Base.both())).to.eql([1, 2]);
      expect(Base.both()).to.equal(outer);
    });
  });

  it('may open a scope of its own', () => {
    const { Base } = family({ default: 0 });
    dslAccessor(Base, 'y', (klass) => [klass.x(), withDsl(klass, { x: 'own' }, () => klass.x())]);
    expect([withDsl(Base, { x: 1 }, () => Base.y()), Base.y()]).to.eql([
      [1, 'own'],
      [0, 'own'],
    ]);
    dslAccessor(Base, 'z', (klass) => [withDsl(klass, { x: 0 }, () => klass.x())]);
    expect(Base.z()).to.equal(Base.z());
  });
});
