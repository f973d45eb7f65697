import { setImmediate } from 'node:timers/promises';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { loadConfigSync } from '../../lib/config/index.js';
import { defineDsl, dslAccessor, dslExplain, dslForget, dslLayer } from '../../lib/index.js';
import { withFiles } from '../support/config.js';
import { family } from '../support/helpers.js';

function databases() {
  const made = [];
  const Db = defineDsl((t) => ({
    url: t.string({ default: 'dev' }),
    pool: t.any({ once: true, default: (db) => (made.push(db.url()), { url: db.url() }) }),
  }));
  return { Db, made };
}

describe('a once default of a DSL that takes its owner', () => {
  const file = withFiles();

  it('runs for each object and each item, whose layers share the result', () => {
    const { Db, made } = databases();
    const [one, two] = ['one', 'two'].map((url) => Db.create((db) => db.url(url)));
    const host = defineDsl((t) => ({ dbs: t.list(Db) })).create((each) => each.db({ url: 'a' }, { url: 'b' }));
    expect(dslLayer(one, (db) => db.url('layer')).pool()).to.equal(one.pool());
    [two, ...host.dbs()].forEach((db) => db.pool());
    expect(made).to.eql(['one', 'two', 'a', 'b']);
    expect([dslForget(one, 'pool'), two.pool(), made.length]).to.eql([{ url: 'one' }, { url: 'two' }, 4]);
  });

  it('runs for each class that directly extends the mixin, whose subclasses share the result', () => {
    const { Db, made } = databases();
    const Mixed = defineDsl(() => ({})).mixin(Db.mixin());
    const [A, B] = [class extends Mixed {}, class extends Mixed {}];
    class Sub extends A {}
    [A.url('a'), B.url('b'), Sub.url('sub'), Mixed.url('mixed')];
    expect(Sub.pool()).to.equal(A.pool());
    expect(dslLayer(Mixed).pool()).to.equal(Mixed.pool());
    expect([B.pool().url, made]).to.eql(['b', ['a', 'mixed', 'b']]);
  });

  it("runs for a group on the class that declares it, and for each object's group where a DSL does", () => {
    const { Db, made } = databases();
    const { Base, Leaf } = family();
    dslAccessor.nested(Base, 'db', Db, { instance: true });
    Base.db({ url: 'base' });
    Leaf.db({ url: 'leaf' });
    expect(new Leaf().db().pool()).to.equal(Base.db().pool());
    const App = defineDsl((t) => ({ db: t.nested(Db) }));
    class Shop extends App.mixin() {}
    const hosts = [App.create(), App.create(), Shop];
    hosts.forEach((host, index) => host.db({ url: `app${index}` }).pool());
    expect(made).to.eql(['base', 'app0', 'app1', 'app2']);
  });

  it('runs for each loaded section, and a refresh makes none', () => {
    const { Db, made } = databases();
    class App extends defineDsl((t) => ({ dbs: t.list(Db) })).mixin() {}
    const config = loadConfigSync(
      { db: Db, app: App },
      file('a.yaml', 'db: { url: prod }\napp: { dbs: [{ url: item }] }'),
      { check: true },
    );
    const [item] = App.dbs();
    config.refresh();
    expect([made.length, App.dbs()[0] === item]).to.eql([0, true]);
    expect(config.values.db.pool()).to.eql({ url: 'prod' });
  });

  it('has one result for all if it takes no parameter', () => {
    const Shared = defineDsl((t) => ({ pool: t.any({ once: true, default: () => ({}) }) }));
    const Mixed = Shared.mixin();
    expect(Shared.create().pool()).to.equal(Shared.create().pool());
    expect(class extends Mixed {}.pool()).to.equal(class extends Mixed {}.pool());
  });
});

describe('looking', () => {
  it('makes no resource, nor does a default that needs one, before or after an await', async () => {
    const { Db, made } = databases();
    class App extends Db.mixin() {}
    dslAccessor(App, 'client', (app) => [app.pool().url]);
    dslAccessor(App, 'late', async (app) => (await null, app.pool()));
    for (const text of [dslExplain(App), inspect(dslLayer(App))]) expect(text.match(/not yet made/g)).to.have.length(3);
    await setImmediate();
    expect([made.length, App.client()]).to.eql([0, ['dev']]);
    expect(dslExplain(App)).to.match(/pool +\{url: "dev"\}.*\nclient +\["dev"\]/);
  });
});
