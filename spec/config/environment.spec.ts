import { expect } from 'chai';
import { z } from 'zod';
import { loadConfig } from '../../lib/config/index.js';
import { defineDsl, dslAccessor, dslInfo, dslProperties, DslUsageError, dslValues } from '../../lib/index.js';
import { defineTree } from '../../lib/tree/index.js';
import { failed, Mail, withFiles } from '../support/config.js';
import { expectError, family, rejectionOf } from '../support/helpers.js';
import { Person } from '../support/lake.js';

describe('the environment', () => {
  const file = withFiles();
  const load = (sections, paths = []) => loadConfig(sections, paths, { env: 'SHOP' });

  it('wins over every file, a .env file counts at its place, and an empty variable is unset', async () => {
    const Mailer = Mail.mixin();
    const paths = [
      file('a.json', '{ "mailer": { "host": "a", "tags": ["a"] } }'),
      file('.env', 'SHOP_MAILER_HOST=env\nSHOP_MAILER_TAGS=env\nSHOP_MAILER_HEADERS=\nSHOP_OLD=1'),
      file('b.json', '{ "mailer": { "host": "b", "timeout": 1, "headers": "b" } }'),
    ];
    Object.assign(process.env, {
      SHOP_MAILER_TIMEOUT: '5',
      SHOP_MAILER_HEADERS: '',
      SHOP_FLEET_SIZE: '1',
      SHOP_mailer_host: 'x',
    });
    const config = await load({ mailer: Mailer, fleet: defineTree() }, paths);
    expect(dslValues(Mailer)).to.deep.include({ host: 'b', tags: ['env'], timeout: 5, headers: 'b' });
    expect(['timeout', 'tags'].map((name) => dslInfo(Mailer, name).origin)).to.eql(['SHOP_MAILER_TIMEOUT', paths[1]]);
    expect([config.unusedEnv, process.env.SHOP_OLD]).to.eql([
      ['SHOP_FLEET_SIZE', 'SHOP_OLD', 'SHOP_mailer_host'],
      undefined,
    ]);
    delete process.env.SHOP_MAILER_TIMEOUT;
    await config.refresh();
    expect(Mailer.timeout()).to.equal(1);
  });

  it('has a variable in upper snake case for each accessor, in groups too', async () => {
    const names = {
      baseURL: 'BASE_URL',
      HTTPPort: 'HTTP_PORT',
      s3Bucket: 'S3_BUCKET',
      allowedIPs: 'ALLOWED_IPS',
      'x-y': 'X_Y',
      E2E: 'E2E',
    };
    const Inner = defineDsl((t) =>
      Object.fromEntries([...Object.keys(names), Symbol()].map((name) => [name, t.any()])),
    );
    for (const variable of Object.values(names)) process.env[`SHOP_MY_APP_IN_GROUP_${variable}`] = variable;
    const { values } = await loadConfig({ myApp: defineDsl((t) => ({ inGroup: t.nested(Inner) })) }, [], {
      env: 'SHOP_',
    });
    expect(JSON.parse(JSON.stringify(values.myApp.inGroup()))).to.eql(names);
  });

  it('refuses two accessors that would share a variable, a wrong prefix, and a .env file with none', async () => {
    const Clash = defineDsl((t) => ({ retry_max: t.any(), retryMax: t.any() }));
    expectError(
      await rejectionOf(load({ app: Clash })),
      DslUsageError,
      'SHOP_APP_RETRY_MAX',
      'app.retry_max and app.retryMax',
    );
    for (const env of ['', true]) expectError(await rejectionOf(loadConfig({}, [], { env })), DslUsageError, 'prefix');
    await failed(loadConfig({ app: Clash }, file('.env.local', '')), "{ env: 'APP' }");
  });

  async function valueOf(options, text, declare = dslAccessor) {
    const { Base } = family(options, 'things', declare);
    process.env.SHOP_APP_THINGS = text;
    await load({ app: Base });
    return dslValues(Base).things;
  }

  const converted = [
    [{ type: Number }, ' -1.5e2 ', -150],
    [{ default: 1 }, '007', 7],
    [{ type: String, default: 'a' }, ' 007 ', ' 007 '],
    [{}, 'true', 'true'],
    [{ type: BigInt }, '12345678901234567891', 12345678901234567891n],
    ...['true', '1', 'Yes', 'ON'].map((text) => [{ type: Boolean }, text, true]),
    ...['FALSE', '0', 'no', 'Off'].map((text) => [{ default: true }, text, false]),
    [{ default: [1] }, '1, 2', [1, 2]],
    [{ default: { a: 1 } }, '{"b": 2}', { b: 2 }],
    [{ type: Person }, '{"age": 2}', { name: undefined, age: 2 }],
    [{ type: z.union([z.string(), z.number()]) }, '5', '5'],
    [{ type: z.object({ a: z.number() }) }, '{"a": 5}', { a: 5 }],
    [{ type: Date, writer: (text) => new Date(text) }, '2020-01-01', new Date('2020-01-01')],
    [{ type: Number }, '1,2,', [1, 2], dslAccessor.list],
    [{ type: String }, ' ["a,b", "c"]', ['a,b', 'c'], dslAccessor.list],
    [{ type: z.number() }, '1, 2', [1, 2], dslAccessor.list],
    [{ default: [true] }, 'on,off', [true, false], dslAccessor.list],
    [{ type: Number }, '{"a": 1}', { a: 1 }, dslAccessor.map],
  ];
  for (const [options, text, expected, declare] of converted) {
    it(`turns ${text} into its type`, async () => expect(await valueOf(options, text, declare)).to.eql(expected));
  }

  const unreadable = [
    ...['0x10', '1,5', '5s', ' ', 'Infinity', '1e999', '1_000', '12345678901234567891'].map((text) => [
      { type: Number },
      text,
    ]),
    [{ type: BigInt }, '1.5'],
    [{ default: false }, 'hunter2'],
    [{ default: {} }, '{hunter2}'],
    [{ type: z.number() }, 'hunter2'],
    [{ type: z.number() }, '"hunter2"'],
    [{}, '[hunter2', dslAccessor.list],
    [{}, 'a=hunter2', dslAccessor.map],
  ];
  for (const [options, text, declare] of unreadable) {
    it(`refuses "${text}", and names the variable`, async () => {
      expect(await failed(valueOf(options, text, declare), 'SHOP_APP_THINGS: ', 'app.things')).to.include({
        path: 'SHOP_APP_THINGS',
      });
    });
  }

  it('takes the type from a plain static', async () => {
    class Base {}
    dslProperties(Base, { port: {} });
    class App extends Base {
      static port = 80;
    }
    process.env.SHOP_APP_PORT = '8080';
    await load({ app: App });
    expect(App.port).to.equal(8080);
  });

  it("reads quotes, comments and many lines in a .env file, whatever other programs' lines hold", async () => {
    const text =
      'junk\nOTHER=a#b\n  # SHOP_MAILER_TIMEOUT=1\n\tSHOP_MAILER_HOST=\'a # b\' # c\nSHOP_MAILER_HEADERS="x\n#y=z"\nSHOP_MAILER_TAGS= # none\n';
    const { values } = await load({ mailer: Mail }, [file('prod.env', text)]);
    expect(dslValues(values.mailer)).to.deep.include({ host: 'a # b', headers: 'x\n#y=z', timeout: 30, tags: [] });
  });

  const doubtful = [
    'SHOP_MAILER_HOST=a#hunter2',
    'SHOP_MAILER_HOST="hunter2',
    'SHOP_MAILER_HOST="a\\"hunter2"',
    'SHOP_MAILER_HOST: hunter2',
    'A="open\nSHOP_MAILER_HOST="hunter2"',
  ];
  for (const line of doubtful) {
    it(`refuses ${JSON.stringify(line)} in a .env file, by its line`, () =>
      failed(load({ mailer: Mail }, [file('.env', `\n${line}\n`)]), '.env', 'at line 2'));
  }

  it('names both the .env file and the variable for a refused value', () =>
    failed(load({ mailer: Mail }, [file('.env', 'SHOP_MAILER_TIMEOUT=hunter2')]), '.env: ', 'SHOP_MAILER_TIMEOUT'));
});
