import { expect } from 'chai';
import { z } from 'zod';
import { loadConfig, loadConfigSync } from '../../lib/config/index.js';
import { defineDsl, dslAccessor, dslInfo, dslProperties, dslValues } from '../../lib/index.js';
import { defineTree } from '../../lib/tree/index.js';
import { failed, Mail, withFiles } from '../support/config.js';
import { explode, family, misused } from '../support/helpers.js';

const strict = { env: 'SHOP', check: 'strict' };

describe("check: 'strict'", () => {
  const file = withFiles();
  async function valueOf(options, text, declare?, check = 'strict') {
    const { Base } = family(options, 'things', declare);
    await loadConfig({ app: Base }, file('a.yaml', `app:\n  things: ${text}`), { check });
    return dslValues(Base).things;
  }
  const Item = defineDsl((t) => ({ port: t.any({ default: 80 }) }));

  const refused = [
    [{ default: false }, 'flase', 'a boolean', 'Write true, false'],
    [{ default: 80 }, 'hunter2', 'a decimal number'],
    [{ default: 80 }, '[1]', 'a number, got an array'],
    [{ default: 80 }, '.nan', 'got NaN'],
    [{ default: 80 }, 'null', 'got null'],
    [{ default: 80 }, '', 'a key with nothing after it'],
    [{ default: 80, required: true }, '', 'a key with nothing after it'],
    [{ default: 5n }, '1.5', 'a whole number'],
    [{ default: 'auto' }, '30', 'in quotes'],
    [{ default: 'auto' }, 'true', 'in quotes'],
    [{ default: [] }, '{ a: 1 }', 'an array'],
    [{ default: {} }, '5', 'an object'],
    [{ default: { db: { ssl: true } } }, '{ db: { ssl: ture } }', 'app.things.db.ssl: expected a boolean'],
    [{ default: { ssl: true } }, '\'{"ssl": null}\'', 'app.things.ssl'],
    [{ default: { ssl: true } }, '{ ssl: 5 }', 'app.things.ssl', dslAccessor.map],
    [{ type: Item }, '[{ port: auto }]', 'app.things.port', dslAccessor.list],
  ];
  for (const [options, text, ...rest] of refused) {
    it(`holds ${text || 'a blank'} to the type of its default, which true does not`, async () => {
      const declare = typeof rest.at(-1) === 'function' ? rest.pop() : undefined;
      await failed(valueOf(options, text, declare), 'a.yaml', 'a type or a schema allows more', ...rest);
      await valueOf(options, text, declare, true);
    });
  }

  it('takes what a type would take, and anything where no literal default says what to want', async () => {
    const cases = [
      [{ default: false }, 'on', true],
      [{ default: false }, '1', true],
      [{ default: 80 }, '"8080"', 8080],
      [{ default: 5n }, '7', 7n],
      [{ default: 'auto' }, '1.10', '1.10'],
      [{ default: [1] }, '2, 3', [2, 3]],
      [{ default: [1] }, '[a]', ['a']],
      [{ default: [1] }, '', [1]],
      [{ default: { ssl: true, any: null } }, '{ ssl: off, any: 1, more: null }', { ssl: false, any: 1, more: null }],
      ...[{}, { default: null }, { default: explode }, { default: new Date(0) }].map((each) => [each, '[1]', [1]]),
      [{ default: 80, writer: (port) => port }, 'auto', 'auto'],
      [{ default: 80, type: z.number().nullable() }, 'null', null],
    ];
    for (const [options, text, expected] of cases) expect(await valueOf(options, text), text).to.eql(expected);
  });

  it('goes by the nearest default, which may be a plain static', async () => {
    class Base {
      static size = 1;
    }
    dslProperties(Base, { size: {} });
    class Named extends Base {
      static size = 'small';
    }
    class Free extends Base {}
    dslProperties(Free, { size: { default: null } });
    const path = file('a.yaml', 'base: { size: big }\nnamed: { size: big }\nfree: { size: [] }');
    const { problems } = await failed(loadConfig({ base: Base, named: Named, free: Free }, path, strict));
    expect(problems.map(({ name }) => name)).to.eql(['base.size']);
  });

  it("holds a module's values too, reports all problems at once, and applies nothing", async () => {
    const { Base } = family(80, 'port');
    dslAccessor(Base, 'host', 'localhost');
    dslAccessor(Base, 'key', { required: true });
    const paths = [
      file('a.yaml', 'app: { host: example.com, prot: 1 }'),
      file('b.mjs', "export default ({ app }) => app((a) => a.port('auto'));"),
    ];
    const { problems } = await failed(loadConfig({ app: Base }, paths, strict), 'b.mjs: app.port: expected a number');
    expect([problems.map(({ name }) => name), Base.host()]).to.eql([['app.prot', 'app.port', 'app.key'], 'localhost']);
  });

  const load = (...paths) => loadConfig({ mailer: Mail, fleet: defineTree() }, paths, strict);
  const placeholders = [
    ['a.yaml', 'mailer:\n  host: ${HOST:hunter2}', 'mailer.host'],
    ['a.yaml', "mailer: { tags: [a, 'x${A_1}'] }", 'mailer.tags'],
    ['a.yaml', "mailer:\n  host: <%= ENV['hunter2'] %>", 'mailer.host'],
    ['a.yaml', 'mailer:\n  timeout: <%= ENV.fetch("WAIT") { 5 } %>', 'mailer.timeout'],
    ['a.json', '{"mailer":{"headers":{"a":{"${A}":1}}}}', 'mailer.headers'],
    ['a.toml', 'mailer.retry.maxAttempts = "${N}"', 'mailer.retry.maxAttempts'],
    ['a.jsonc', '{"fleet":{"db":{"url":"hunter2${URL"}}}', 'fleet.db.url'],
    ['.env', 'SHOP_MAILER_HOST="pg://${DB_USER}:hunter2@db"', 'SHOP_MAILER_HOST'],
    ['.env', 'SHOP_MAILER_HOST=${HOST}', 'mailer.host'],
  ];
  for (const [name, text, place] of placeholders) {
    it(`refuses the placeholder in ${text}`, () =>
      failed(load(file(name, text)), place, 'Nothing is expanded', 'env option'));
  }

  it('leaves alone other templates, comments, single quotes in a .env file, and the environment', async () => {
    const hostIn = async (...paths) => (await load(...paths)).values.mailer.host();
    expect(await hostIn(file('a.yaml', 'mailer:\n  host: $A ${name} ${Name} # ${A}'))).to.equal('$A ${name} ${Name}');
    const template = 'Dear <%= name %>, ENV <%= NODE_ENV %> <% ENV';
    expect(await hostIn(file('a.yaml', `mailer:\n  host: ${template}`))).to.equal(template);
    expect(await hostIn(file('.env', "OTHER=${A}\nSHOP_MAILER_HOST='${A}'"))).to.equal('${A}');
    process.env.SHOP_MAILER_HOST = '${B}';
    expect(await hostIn()).to.equal('${B}');
  });

  it('is told from a misspelling of it', () =>
    void misused(() => loadConfigSync({}, [], { check: 'strcit' }), "'strict'"));
});

describe('a key with nothing after it', () => {
  const file = withFiles();

  it('is called so where it is refused, and null is called null', async () => {
    const load = (text) => loadConfig({ mailer: Mail }, file('a.yaml', `mailer:\n  ${text}`));
    for (const text of ['timeout:', 'limits:\n    a:']) await failed(load(text), 'got a key with nothing after it');
    await failed(load('timeout: null'), 'got null');
  });
});

describe("a file's section", () => {
  const file = withFiles();
  const sections = () => ({ app: family(80, 'port').Base, mailer: Mail, fleet: defineTree() });

  it('says whose settings it holds, in every format, in order, with its origin and through a refresh', () => {
    const texts = {
      yaml: '$schema: a\nx-base: &b 3000\nport: *b',
      json: '{"$schema":"a","Port":3000}',
      jsonc: '{"port":3000,}',
      toml: 'port = 3000',
    };
    for (const [format, text] of Object.entries(texts)) {
      const path = file(`a.${format}`, text);
      const paths = [
        file('first.json', '{"app":{"port":1}}'),
        { path, section: 'app' },
        { path: file('fleet.yaml', 'x-a: 1\nport: 2'), section: 'fleet' },
        { path: `${path}.absent.json`, section: 'mailer', optional: true },
      ];
      const { values, refresh } = loadConfigSync(sections(), paths, strict);
      expect([values.app.port(), dslInfo(values.app, 'port').origin, values.fleet]).to.eql([3000, path, { port: 2 }]);
      file(`a.${format}`, '');
      refresh();
      expect(values.app.port()).to.equal(1);
    }
  });

  it('does not take a setting for the place of anchors', () => {
    const paths = { path: file('a.yaml', 'x-offset: 5'), section: 'app' };
    expect(loadConfigSync({ app: family(0, 'xOffset').Base }, paths).values.app.xOffset()).to.equal(5);
  });

  it('must be a known one, of a data file that holds an object', async () => {
    const known = '"app", "mailer", "fleet"';
    for (const section of ['ap', 5]) misused(() => loadConfigSync(sections(), { path: 'a.yaml', section }), known);
    for (const path of ['a.mjs', '.env'])
      misused(() => loadConfigSync(sections(), { path, section: 'app' }), path, known);
    await failed(loadConfig(sections(), { path: file('a.json', '[]'), section: 'app' }), 'an object of settings');
  });

  it('is suggested for a key that is a setting of one section', async () => {
    const path = file('a.yaml', 'port: 3000');
    await failed(loadConfig(sections(), path), "section: 'app'");
    await failed(loadConfig({ ...sections(), db: family(1, 'port').Base }, path), 'Use one of');
  });

  it('is the file that is named for a missing value', async () => {
    const paths = ['mailer', 'db'].map((section) => ({ path: file(`${section}.yaml`, ''), section }));
    await failed(
      loadConfig({ mailer: Mail, db: family({ required: true }).Base }, paths, { check: true }),
      'db.yaml: db.x',
    );
  });
});
