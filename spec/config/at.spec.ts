import { expect } from 'chai';
import { loadConfig, loadConfigSync } from '../../lib/config/index.js';
import { defineDsl, dslValues } from '../../lib/index.js';
import { failed, withFiles } from '../support/config.js';
import { misused } from '../support/helpers.js';

const Db = defineDsl((t) => ({
  host: t.string({ default: 'localhost' }),
  pool: t.number({ default: 1 }),
  password: t.string({ meta: { secret: true } }),
}));

/** Each file has `{ host: 'db', pool: 5 }` at the keys beside it, and something that would not load elsewhere. */
const FILES = {
  'database.yml': [
    'production',
    'default: &default\n  pool: 5\ntest:\n  <<: *default\n  url: ${URL}\nproduction:\n  <<: *default\n  host: db\n',
  ],
  'config.json': [
    'production',
    '{\n"development": { "dialect": "sqlite" },\n"production": { "host": "db", "pool": 5 }\n}\n',
  ],
  'package.json': [['config', 'db'], '{\n"name": "shop",\n"config": { "db": { "host": "db", "pool": "5" } }\n}\n'],
  'settings.jsonc': ['shop.db', '// Editor\n{ "tabSize": 2,\n"shop.db": { "host": "db", "pool": 5, },\n}\n'],
  'project.toml': [['tool', 'shop'], '[project]\nname = "shop"\n[tool.shop]\nhost = "db"\npool = 5\n'],
};
const SAVES = {
  'as UTF-8': (text) => text,
  'with a byte order mark and CRLF': (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
  'as UTF-16': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
};

describe("a file's at option", () => {
  const file = withFiles();

  for (const [name, [at, text]] of Object.entries(FILES)) {
    for (const [how, save] of Object.entries(SAVES)) {
      it(`selects a part of ${name}, saved ${how}`, () => {
        const entry = { path: file(name, save(text)), at, section: 'db' };
        const { db } = loadConfigSync({ db: Db }, [entry], { check: 'strict' }).values;
        expect([db.host(), db.pool()]).to.eql(['db', 5]);
      });
    }
  }

  it('makes that part the top level, with its sections and ignored keys, and a refresh selects it again', () => {
    const save = (pool) => file('a.yaml', `live: { x-note: 1, db: { pool: ${pool} } }\ndb: { pool: 9 }`);
    const config = loadConfigSync({ db: Db }, [{ path: save(2), at: 'live' }]);
    expect(config.values.db.pool()).to.equal(2);
    save(3);
    config.refresh();
    expect(config.values.db.pool()).to.equal(3);
  });

  it('sets nothing if the part is empty, or is missing from an optional file', () => {
    const path = file('a.yaml', 'test:\nlive: { pool: 2 }');
    for (const entry of [{ at: 'test' }, { at: 'staging', optional: true }, { at: ['staging', 'db'], optional: true }])
      expect(loadConfigSync({ db: Db }, [{ path, section: 'db', ...entry }]).values.db.pool()).to.equal(1);
  });

  const errors = {
    'a missing key, with the keys that are there': [
      'a.yaml',
      'test: {}\nlive: {}',
      'production',
      '"production"',
      '"test", "live"',
    ],
    'an inherited key': ['a.json', '{ "live": {} }', 'constructor', '"constructor"'],
    'a dotted path': ['a.toml', '[tool.shop]', 'tool.shop', "at: ['tool', 'shop']"],
    'a step through text': ['a.yaml', 'live: hunter2', ['live', 'db'], 'under live'],
    'a part that is no object': ['a.yaml', 'live: hunter2', 'live', 'a.yaml'],
    'a syntax error outside the part': ['a.yaml', 'live: {}\ntest: [hunter2', 'live', 'line'],
  };
  for (const [title, [name, text, at, ...fragments]] of Object.entries(errors)) {
    it(`throws for ${title}, and applies no file`, async () => {
      const Model = Db.mixin();
      const files = [file('first.yaml', 'db: { pool: 7 }'), { path: file(name, text), at }];
      await failed(loadConfig({ db: Model }, files), ...fragments);
      expect(dslValues(Model).pool).to.equal(1);
    });
  }

  it('is a usage error on a module or a .env file', () => {
    for (const name of ['a.cjs', '.env'])
      misused(() => loadConfigSync({ db: Db }, [{ path: file(name, ''), at: 'live' }]), 'a data file');
  });

  it('must be a key or an array of keys', () => {
    for (const at of [1, [null], {}])
      misused(() => loadConfigSync({ db: Db }, [{ path: file('a.yaml', 'db: {}'), at }]), 'expected at to');
    misused(() => loadConfigSync({ db: Db }, [{ path: file('a.yaml', ''), at: ['a', 0] }]), 'to be a string, got 0');
  });
});
