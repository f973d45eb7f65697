import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { z } from 'zod';
import { DslConfigError, loadConfig, loadConfigSync } from '../../lib/config/index.js';
import { defineDsl, dslAccessor, dslInfo, DslUsageError, dslValues, dslWatch } from '../../lib/index.js';
import { failed, withFiles } from '../support/config.js';
import { expectError, explode, family, misdefined, misused, rejectionOf } from '../support/helpers.js';

const secret = { meta: { secret: true } };
const env = (variables) => Object.assign(process.env, variables);

function classOf(accessors): any {
  const klass = class {};
  for (const [name, options] of Object.entries<any>(accessors)) dslAccessor(klass, name, options);
  return klass;
}

describe("an accessor's own variable", () => {
  const file = withFiles();

  it('needs no prefix, in a .env file too, and the first that is set wins', () => {
    const App = classOf({ port: { default: 1, env: ['SHOP_A', 'SHOP_B'] }, text: { env: 'SHOP_B' } });
    const config = loadConfigSync({ app: App }, file('.env', 'SHOP_B=3\nSHOP_A=2\nOTHER=a#b'));
    expect([dslValues(App), config.unusedEnv]).to.eql([{ port: 2, text: '3' }, []]);
    env({ SHOP_A: '', SHOP_B: '4' });
    config.refresh();
    expect([App.port(), dslInfo(App, 'port').origin]).to.eql([4, 'SHOP_B']);
  });

  it('takes the place of the name made from the prefix, and is text', () => {
    const App = classOf({ port: { default: 1, env: 'SHOP_PORT' } });
    env({ SHOP_APP_PORT: '2' });
    expect([loadConfigSync({ app: App }, [], { env: 'SHOP' }).unusedEnv, App.port()]).to.eql([['SHOP_APP_PORT'], 1]);
    for (const name of ['', 1, ['A', null]]) misdefined(() => family({ env: name }), 'env to be');
  });

  it('may keep a version with its acronym', () => {
    for (const variable of ['SHOP_APP_USE_I_PV6', 'SHOP_APP_USE_IPV6']) {
      const App = classOf({ useIPv6: false });
      loadConfigSync({ app: App }, file('.env', `${variable}=on`), { env: 'SHOP' });
      expect(App.useIPv6()).to.equal(true);
    }
  });

  it("is refused when it holds the address of Kubernetes' service of that name", async () => {
    env({ SHOP_APP_PORT: 'tcp://10.0.0.1:5432' });
    for (const port of [{}, { default: 1 }, { default: 1, env: 'SHOP_APP_PORT' }])
      await failed(loadConfig({ app: classOf({ port }) }, [], { env: 'SHOP' }), 'Kubernetes', 'env option');
    const App = classOf({ address: { type: URL, env: 'SHOP_APP_PORT' } });
    expect(loadConfigSync({ app: App }, []).values.app.address().port).to.equal('5432');
  });
});

describe('NAME_FILE', () => {
  const file = withFiles();
  const load = (App) => loadConfig({ app: App }, [], { env: 'SHOP' });

  it("gives a secret the file's text less one line end, and a refresh reads it again", async () => {
    const App = classOf({ key: secret, pin: { ...secret, type: Number, env: 'SHOP_PIN' }, open: {} });
    env({
      SHOP_APP_KEY_FILE: file('key', ' a\r\nb\n\n'),
      SHOP_PIN_FILE: file('pin', '1\r\n'),
      SHOP_APP_OPEN_FILE: file('open', 'a'),
    });
    const config = await load(App);
    expect([dslValues(App), config.unusedEnv]).to.eql([
      { key: ' a\r\nb\n', pin: 1, open: undefined },
      ['SHOP_APP_OPEN_FILE'],
    ]);
    file('pin', '2');
    await config.refresh();
    expect(App.pin()).to.equal(2);
  });

  it('is an error beside NAME in one place, and wins over a NAME from an earlier one', async () => {
    const App = classOf({ key: secret });
    env({ SHOP_APP_KEY_FILE: file('key', 'file') });
    await loadConfig({ app: App }, file('.env', 'SHOP_APP_KEY=earlier'), { env: 'SHOP' });
    expect(App.key()).to.equal('file');
    env({ SHOP_APP_KEY: 'hunter2' });
    await failed(load(App), 'both SHOP_APP_KEY and SHOP_APP_KEY_FILE');
  });

  it('stays with an accessor whose own variable it is', async () => {
    const App = classOf({ key: secret, keyFile: secret });
    env({ SHOP_APP_KEY_FILE: '/a/path' });
    expect(dslValues((await load(App)).values.app)).to.eql({ key: undefined, keyFile: '/a/path' });
  });

  it('shows neither the path nor the text when it fails', async () => {
    const quoting = (text) => expect.fail(text);
    for (const [path, options] of [
      ['hunter2', {}],
      [file('a', 'hunter2'), { type: Number }],
      [file('b', 'hunter2'), { writer: quoting }],
    ]) {
      env({ SHOP_APP_KEY_FILE: path });
      const error = await failed(load(classOf({ key: { ...secret, ...options } })), 'SHOP_APP_KEY_FILE: app.key');
      expect(inspect(error.problems)).not.to.include('hunter2');
    }
  });
});

describe('an optional path', () => {
  const file = withFiles();

  it('is skipped while it is absent, and fails in any other way', async () => {
    const [App, path] = [classOf({ size: 1 }), join(dirname(file('a', '')), 'local.json')];
    const config = await loadConfig({ app: App }, [{ path, optional: true }]);
    expect([App.size(), config.paths]).to.eql([1, [path]]);
    await failed(loadConfig({ app: App }, { path }), 'no such file');
    file('local.json', '{ "app": { "size": 2 } }');
    await config.refresh();
    expect(App.size()).to.equal(2);
    mkdirSync(`${path}.json`);
    await failed(loadConfig({ app: App }, { path: `${path}.json`, optional: true }), 'EISDIR');
    for (const wrong of [{ path, optinal: true }, { path, optional: 1 }, {}])
      misused(() => loadConfigSync({}, [wrong]));
  });
});

describe('check: true', () => {
  const file = withFiles();
  const json = (data) => file('a.json', JSON.stringify(data));
  const options = { env: 'SHOP', check: true };

  it('reports a missing value, refused ones and a misspelt key, a line for each', async () => {
    const Db = classOf({
      url: { required: true, env: 'SHOP_URL' },
      poolSize: { type: Number, required: true },
      ssl: false,
      port: { validate: (n) => n > 1023 || 'above 1023' },
    });
    const path = json({ db: { pool_size: 'hunter2', prot: 1, port: 80 } });
    env({ SHOP_DB_SSL: 'hunter2' });
    const error = await failed(loadConfig({ db: Db }, path, options));
    expect(error.message.replaceAll(path, 'FILE').split('\n')).to.eql([
      'FILE: db.poolSize: expected a decimal number that JavaScript can hold, got other text. Write one such as 5 or 1.5, with no unit.',
      'FILE: db.prot: expected a setting, got an unknown name. Did you mean "port"?',
      'FILE: db.port: expected a valid value (above 1023), got 80. Correct the value.',
      'SHOP_DB_SSL: db.ssl: expected a boolean, got other text. Write true, false, 1, 0, yes, no, on or off.',
      'SHOP_URL: db.url: expected a required value, got none. Set SHOP_URL, or db.url in a file.',
    ]);
    expect(error.problems.map(({ name }) => name)).to.eql(['db.poolSize', 'db.prot', 'db.port', 'db.ssl', 'db.url']);
    expect(error.problems.map((each) => `${each.path}: ${each.message}`).join('\n')).to.equal(error.message);
    expect([error.path, error.cause.code, error.stack.includes(error.message)]).to.eql([
      path,
      'ERR_DSL_VALIDATION',
      true,
    ]);
  });

  it("judges each value with the other sections' new values in view, and changes nothing if one fails", async () => {
    const calls = [];
    const Db = classOf({ limit: { default: 10, onSet: (limit) => calls.push(limit) } });
    const App = classOf({ workers: { default: 1, validate: (count) => count <= Db.limit() } });
    const config = await loadConfig({ app: App, db: Db }, json({ app: { workers: 50 }, db: { limit: 50 } }), options);
    const { values } = config;
    const stop = dslWatch(Db, 'limit', (limit) => calls.push(limit));
    json({ app: { workers: 20 }, db: { limit: 5 } });
    await failed(config.refresh(), 'app.workers');
    stop();
    expect([App.workers(), Db.limit(), calls, config.values === values]).to.eql([50, 50, [50], true]);
  });

  it("judges items, entries, groups, DSLs and what a subclass's section inherits", async () => {
    const small = { validate: (n) => n < 10 };
    const Inner = defineDsl((t) => ({ key: t.string({ required: true }) }));
    const App = defineDsl((t) => ({ items: t.list(small), sizes: t.map(small), inner: t.nested(Inner) }));
    const { Base, Leaf } = family();
    dslAccessor(Leaf, 'x', small);
    const path = json({ app: { items: [1, 50], sizes: { a: 50 } }, base: { x: 50 } });
    const { problems } = await failed(loadConfig({ app: App, base: Base, leaf: Leaf }, path, { check: true }));
    expect(problems.map(({ name }) => name)).to.eql(['app.items', 'app.sizes', 'app.inner.key', 'leaf.x']);
  });

  it('takes a required key with nothing after it for a missing value, which a variable may supply', async () => {
    const load = () =>
      loadConfig({ app: classOf({ key: { required: true } }) }, file('a.yaml', 'app:\n  key:'), options);
    await failed(load(), 'app.key: expected a required value');
    env({ SHOP_APP_KEY: 'set' });
    expect((await load()).values.app.key()).to.equal('set');
  });

  it("asks for the required members of each loaded item, and of that item's own groups and items", async () => {
    const Host = defineDsl((t) => ({ h: t.string({ required: true }), p: t.number() }));
    const Pair = defineDsl((t) => ({ first: t.nested(Host), others: t.list(Host) }));
    const App = defineDsl((t) => ({ xs: t.list(Host), ms: t.map(Host), pair: t.of(Pair) }));
    const app = { xs: [{ h: 'a' }, { p: 1 }], ms: { a: {} }, pair: { others: [{}] } };
    const { problems } = await failed(loadConfig({ app: App }, json({ app }), options));
    expect(problems.map(({ name }) => name)).to.eql([
      'app.xs[1].h',
      'app.ms["a"].h',
      'app.pair.first.h',
      'app.pair.others[0].h',
    ]);
  });

  it('checks a literal default that is in effect, computes none, and leaves scoped accessors alone', async () => {
    const App = classOf({
      host: { default: '', validate: Boolean },
      pool: { required: true, default: explode },
      user: { required: true, scoped: true },
      late: { required: true },
    });
    const load = (app) =>
      loadConfig({ app: App }, json({ app }), { ...options, postprocess: (values) => values.app.late(1) });
    expect((await failed(load({}), 'SHOP_APP_HOST: app.host')).problems).to.have.length(1);
    await load({ host: 'a' });
    misused(() => loadConfigSync({}, [], { check: 1 }), 'a boolean');
  });
});

describe('a failed load', () => {
  const file = withFiles();

  it("shows nothing of a secret collection's items", async () => {
    const { Base } = family(
      { ...secret, type: defineDsl((t) => ({ pin: t.of(z.number().max(9)) })) },
      'cards',
      dslAccessor.list,
    );
    const error = await failed(
      loadConfig({ app: Base }, file('a.yaml', 'app: { cards: [{ pin: "481516" }] }')),
      'app.cards',
    );
    expect(inspect(error)).not.to.include('481516');
  });

  it('is what comes of asking a draft for a resource that would be made from the old values', async () => {
    const Db = classOf({ url: 'old', pool: { once: true, default: (db) => [db.url()] } });
    const load = (postprocess) => loadConfigSync({ db: Db }, file('a.yaml', 'db: { url: new }'), { postprocess });
    misused(() => load(({ db }) => db.pool()), 'pool', 'once the load has ended');
    const pool = load(() => {}).values.db.pool();
    load(({ db }) => expect(db.pool()).to.equal(pool).and.eql(['new']));
  });

  it('has a line for each of 100 problems, and counts the rest', async () => {
    const app = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`key${index}`, 1]));
    const error = await rejectionOf(loadConfig({ app: classOf({}) }, file('a.json', JSON.stringify({ app }))));
    const lines = error.message.split('\n');
    expect([lines.length, error.problems.length]).to.eql([101, 150]);
    expect(lines.at(-1)).to.include('50 more');
  });

  it('lists the problems of every file up to one that does not parse', async () => {
    const paths = [
      file('a.yaml', 'app: { size: [] }\napq:'),
      file('b.cjs', 'module.exports = ({ app }) => app({ size: "1", sise: 1 });'),
      file('c.json', '{'),
      file('d.yaml', 'unseen:'),
    ];
    const { problems } = await failed(loadConfig({ app: classOf({ size: { type: Number } }) }, paths));
    expect(problems.map(({ path, name }) => `${paths.indexOf(path)} ${name}`)).to.eql([
      '0 app.size',
      '0 apq',
      '1 app.size',
      '1 app.sise',
      '2 ',
    ]);
  });
});

describe('learning the type of a computed default', () => {
  withFiles();

  it("makes no other section's resource, before or after an await", async () => {
    const Db = classOf({ url: 'old', pool: { once: true, default: (db) => [db.url()] } });
    const App = classOf({ size: () => Db.pool().length, late: async () => (await null, Db.pool().length) });
    env({ SHOP_APP_SIZE: '5', SHOP_APP_LATE: '5', SHOP_DB_URL: 'new' });
    await loadConfig({ app: App, db: Db }, [], { env: 'SHOP' });
    expect(Db.pool()).to.eql(['new']);
  });
});

describe('loadConfigSync', () => {
  const file = withFiles();
  const source = (start, size) => `${start} ({ app }) => app({ size: ${size} });`;
  const refusal = async (...args) => loadConfigSync(...args);

  it('loads and refreshes a CommonJS module, and refuses to give a stale ES module', async () => {
    const App = classOf({ size: 0 });
    const config = loadConfigSync({ app: App }, file('a.cjs', source('module.exports =', 1)));
    file('a.cjs', source('module.exports =', 2));
    expect([App.size(), config.refresh(), App.size()]).to.eql([1, undefined, 2]);
    const other = loadConfigSync({ app: App }, file('a.mjs', source('export default', 3)));
    other.refresh();
    file('a.mjs', source('export default', 4));
    expect(() => other.refresh()).to.throw(DslConfigError, 'await loadConfig');
    expect(App.size()).to.equal(3);
  });

  it('points to loadConfig for what must be awaited or compiled, and changes nothing', async () => {
    const App = classOf({ size: 0 });
    const modules = {
      'a.cjs': source('module.exports = async', 1),
      'b.mjs': source('await null; export default', 1),
      'c.mts': source('enum A {} export default', 1),
    };
    for (const [name, text] of Object.entries(modules))
      await failed(refusal({ app: App }, file(name, text)), 'await loadConfig');
    const postprocess = async ({ app }) => app.size(1);
    expectError(await rejectionOf(refusal({ app: App }, [], { postprocess })), DslUsageError, 'await loadConfig');
    expect(App.size()).to.equal(0);
  });
});
