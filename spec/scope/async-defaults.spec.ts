import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { dslAccessor, DslUsageError } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { boom, expectError, family, rejectionOf } from '../support/helpers.js';
import { node } from '../support/run.js';

/** A class with `x` and `other`, and a default for each function, which counts its runs. */
function having(defaults): any {
  const { Base } = family({ default: 'none' });
  const runs = {};
  dslAccessor(Base, 'other');
  for (const [name, compute] of Object.entries<any>(defaults)) {
    runs[name] = 0;
    dslAccessor(Base, name, (klass) => (runs[name]++, compute(klass)));
  }
  return {
    Base,
    runs,
    tenant: (x, fn) => withDsl(Base, { x }, fn),
    unrelated: (fn) => withDsl(Base, { other: 1 }, fn),
  };
}
const late = (compute) => async (klass) => (await setImmediate(), compute(klass));

describe('an async default', () => {
  it('is computed once for each scope whose value it reads after an await, though all ask at once', async () => {
    const { Base, runs, tenant, unrelated } = having({ db: late((klass) => ({ of: klass.x() })) });
    const read = () => Base.db();
    const request = (x) => tenant(x, async () => [...(await Promise.all([read(), unrelated(read)])), await read()]);
    const [a, b, outside] = await Promise.all([request('a'), request('b'), Promise.all([read(), unrelated(read)])]);
    expect([a, b, outside].map((results) => [...new Set(results)])).to.eql([
      [{ of: 'a' }],
      [{ of: 'b' }],
      [{ of: 'none' }],
    ]);
    expect([await tenant('c', read), await read(), runs.db]).to.eql([{ of: 'c' }, outside[0], 4]);
  });

  it('runs once for all if it reads no scoped value, also through other async defaults', async () => {
    const { Base, runs, tenant } = having({
      config: late(() => ({})),
      pool: async (klass) => ({ config: await klass.config() }),
      client: late(async (klass) => ({ pool: await klass.pool() })),
    });
    const early = tenant('z', () => Base.config());
    const results = await Promise.all([...['a', 'b', 'c'].map((x) => tenant(x, () => Base.client())), Base.client()]);
    expect(new Set([...results, await Base.client()]).size).to.equal(1);
    expect(results[0].pool.config).to.equal(await early);
    expect(runs).to.eql({ config: 1, pool: 1, client: 1 });
  });

  it("does not reach another scope inside a synchronous default's result", async () => {
    const { Base, tenant } = having({ db: late((klass) => klass.x()), repository: (klass) => ({ db: klass.db() }) });
    const read = () => Base.repository().db;
    expect(await Promise.all([tenant('a', read), tenant('b', read), read()])).to.eql(['a', 'b', 'none']);
    expect(await Promise.all([tenant('c', read), read()])).to.eql(['c', 'none']);
  });

  it("does not wait for another scope's result once it knows that it differs", async () => {
    let release;
    const stalled = new Promise((resolve) => (release = resolve));
    const { Base, tenant } = having({ db: late((klass) => (klass.x() === 'a' ? stalled : klass.x())) });
    const first = tenant('a', () => Base.db());
    expect(await tenant('b', () => Base.db())).to.equal('b');
    release('a');
    expect(await first).to.equal('a');
  });

  it('runs for all the scopes that waited at once, not for one after another', async () => {
    let [running, most] = [0, 0];
    const { Base, tenant } = having({
      async db(klass) {
        most = Math.max(most, ++running);
        await setImmediate();
        running--;
        return klass.x();
      },
    });
    const tenants = [...Array(50).keys()];
    expect([await Promise.all(tenants.map((x) => tenant(x, () => Base.db()))), most]).to.eql([tenants, 49]);
  });

  it('follows a later write to what it read after an await, even if that was cached', async () => {
    const { Base } = having({ db: late((klass) => klass.x()) });
    expect([Base.x(), Base.db() === Base.db(), await Base.db(), await Base.db()]).to.eql([
      'none',
      true,
      'none',
      'none',
    ]);
    Base.x('new');
    expect(await Base.db()).to.equal('new');
  });

  it('that rejects fails those who waited, and then runs again', async () => {
    const { Base, runs, tenant } = having({ db: late(() => (runs.db === 1 ? Promise.reject(boom) : 'up')) });
    const errors = await Promise.all(['a', 'b', 'c'].map((x) => rejectionOf(tenant(x, () => Base.db()))));
    expect([errors, await Base.db(), await Base.db(), runs.db]).to.eql([[boom, boom, boom], 'up', 'up', 2]);
  });

  it('in a cycle is an error, not a wait without end', async () => {
    const { Base, tenant } = having({ a: late((klass) => klass.b()), b: late((klass) => klass.a()) });
    const reads = [tenant(1, () => Base.a()), tenant(2, () => Base.b())];
    for (const error of await Promise.all(reads.map(rejectionOf))) expectError(error, DslUsageError, 'a cycle');
  });

  it('may open a scope of its own after an await', async () => {
    const { Base, runs, tenant } = having({
      both: (klass) => `${klass.x()} ${klass.other()}`,
      db: late((klass) => withDsl(klass, { other: 'own' }, () => klass.both())),
    });
    const read = () => Base.db();
    expect([await read(), await tenant('a', read), await read(), runs.db]).to.eql(['none own', 'a own', 'none own', 2]);
  });

  it('forgets a rejection without the scope entry, and is not trusted by a scope that is loaded later', () => {
    const script = `
      import { dslAccessor } from 'dsl-accessor';
      class Model {}
      let runs = 0;
      dslAccessor(Model, 'tenant', 'none');
      dslAccessor(Model, 'db', async (model) => { await 0; if (!runs++) throw 'down'; return model.tenant(); });
      const before = [await Model.db().catch(String), await Model.db(), await Model.db(), runs];
      const { withDsl } = await import('dsl-accessor/scope');
      console.log(...before.map(String), await withDsl(Model, { tenant: 'a' }, () => Model.db()));`;
    expect(node('--input-type=module', '-e', script)).to.equal('down none none 2 a\n');
  });
});
