import { expect } from 'chai';
import { loadConfig } from '../../lib/config/index.js';
import { dslValues } from '../../lib/index.js';
import { defineTree } from '../../lib/tree/index.js';
import { failed, Mail, withFiles } from '../support/config.js';

const EXPECTED = {
  host: 'müller',
  timeout: 5,
  headers: { a: 'x\ny' },
  tags: ['a', 'b'],
  limits: {},
  retry: { maxAttempts: 2 },
};
const JSON_TEXT = JSON.stringify({ $schema: './schema.json', mailer: EXPECTED }, null, 2);
const YAML =
  '# Mail\nmailer:\n  host: müller\n  timeout: 5\n  headers:\n    a: |-\n      x\n      y\n  tags: [a, b]\n  retry:\n    maxAttempts: 2\n';
const SAMPLES = {
  'a.json': JSON_TEXT,
  'a.jsonc': `// Mail\n${JSON_TEXT.replace(/\n}$/, ', /* end */\n}')}`,
  'a.yaml': YAML,
  'a.yml': `---\n${YAML}`,
  'a.toml':
    '[mailer]\nhost = "müller"\ntimeout = 5\ntags = ["a", "b"]\nheaders.a = """x\ny"""\n[mailer.retry]\nmaxAttempts = 2\n',
  'a.env':
    '# Mail\nexport SHOP_MAILER_HOST="müller"\nSHOP_MAILER_TIMEOUT = 5 # seconds\nSHOP_MAILER_TAGS=a, b\nSHOP_MAILER_RETRY_MAX_ATTEMPTS=2',
};
const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED = {
  'as it is': (text) => text,
  'with a BOM and CRLF': (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
  'as UTF-16LE': (text) => utf16(`\uFEFF${text}`),
  'as UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'as UTF-16 with no BOM': utf16,
};

describe('a data file', () => {
  const file = withFiles();
  const load = (...paths) => loadConfig({ mailer: Mail, fleet: defineTree() }, paths, { env: 'SHOP' });
  const mailerIn = async (path) => dslValues((await load(path)).values.mailer);
  const fleetIn = async (...paths) => (await load(...paths)).values.fleet;

  for (const [name, text] of Object.entries(SAMPLES)) {
    it(`${name} gives the same values however it is saved, and under an upper-case name`, async () => {
      const expected = name === 'a.env' ? { ...EXPECTED, headers: undefined } : EXPECTED;
      for (const [how, save] of Object.entries(SAVED))
        expect(await mailerIn(file(name, save(text))), how).to.eql(expected);
      expect(await mailerIn(file(name.toUpperCase(), text))).to.eql(expected);
    });

    it(`${name} does so under check: 'strict' too`, async () => {
      for (const [how, save] of Object.entries(SAVED)) {
        const path = file(name, save(text));
        const { values } = await loadConfig({ mailer: Mail }, path, { env: 'SHOP', check: 'strict' });
        expect(dslValues(values.mailer), how).to.eql(await mailerIn(path));
      }
    });

    it(`${name} sets nothing if it is empty or only comments, and is refused in another encoding`, async () => {
      const comment = name.includes('json') ? '// a\n/* b */' : '# a';
      for (const content of ['', ' \n', comment]) expect((await mailerIn(file(name, content))).timeout).to.equal(30);
      await failed(load(file(name, Buffer.from(text, 'latin1'))), name, 'another encoding', 'UTF-8');
    });
  }

  const failures = {
    'a bare word in JSON': ['a.json', '{\n"mailer": {\n"host": hunter2 } }', 'at line 3'],
    'a trailing comma in JSON': ['a.json', '{\n"mailer": "hunter2",\n}', 'at line 3', '.jsonc'],
    'JSON that stops short': ['a.json', '{\n"mailer": [', 'at line 2'],
    'a bare word in JSONC': ['a.jsonc', '// a\n{ /* b */\n"mailer": hunter2 }', 'at line 3'],
    'a tab in YAML': ['a.yaml', 'mailer:\n\thost: hunter2', 'at line 2', 'tab'],
    'a YAML value that looks like an alias': ['a.yaml', 'mailer:\n  host: *hunter2', 'at line 2', 'alias'],
    'a YAML value that looks like a tag': ['a.yaml', 'mailer:\n  host: !hunter2', 'at line 2', 'tag'],
    'two YAML documents': ['a.yaml', 'mailer:\n---\nmailer:', 'single document'],
    'a bare word in TOML': ['a.toml', '[mailer]\nhost = hunter2', 'at line 2'],
    'an unknown section': ['a.yaml', 'maler:', 'Did you mean "mailer"?'],
    'an unknown name': ['a.yaml', 'mailer: { retry: { maxAtempts: 1 } }', 'Did you mean "maxAttempts"?'],
    'a refused value': ['a.yaml', 'mailer: { timeout: hunter2 }', 'mailer.timeout'],
    'a section that is no object': ['a.yaml', 'mailer: hunter2', 'plain object'],
    'a file that is no object': ['a.json', '["hunter2"]', 'an object of sections'],
    'a number that would be rounded': ['a.yaml', 'fleet:\n  id: 12345678901234567891', 'line 2', 'quotes'],
    'an alias inside its own anchor': ['a.yaml', 'fleet: &a { self: *a }', '200 levels'],
    'JSON that is 100,000 levels deep': ['a.json', `{"fleet":${'['.repeat(1e5)}${']'.repeat(1e5)}}`, '200 levels'],
    'a file over 10 MB': ['a.json', ' '.repeat(10 * 2 ** 20 + 1), '10 MB'],
    'UTF-32': ['a.json', Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), 'UTF-32'],
    'UTF-16 that is cut short': ['a.json', utf16('\uFEFF{}').subarray(0, 5), 'broken UTF-16'],
    'UTF-16 appended to UTF-8': [
      'a.env',
      Buffer.concat([Buffer.from('A=1\n\n'), utf16('SHOP_MAILER_HOST=a')]),
      'zero bytes',
    ],
  };
  for (const [title, [name, content, ...fragments]] of Object.entries<any>(failures)) {
    it(`names itself and the cause, and shows no secret, for ${title}`, async () => {
      const path = file(name, content);
      expect(await failed(load(path), path, ...fragments)).to.include({ path });
    });
  }

  it('refuses aliases that multiply', async () => {
    const levels = Array.from({ length: 30 }, (_, n) => `  l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`)}]`);
    await failed(load(file('a.yaml', ['fleet:', '  l0: &l0 [a]', ...levels].join('\n'))), 'aliases');
  });

  it("applies YAML's merge keys, and gives each alias a copy", async () => {
    const fleet = await fleetIn(
      file('a.yaml', 'fleet:\n  a: &a { x: 1, y: [1] }\n  b: &b { x: 2, z: 2 }\n  c: { z: 3, <<: [*a, *b] }'),
    );
    expect(fleet.c).to.eql({ x: 1, y: [1], z: 3 });
    expect(fleet.c.y).not.to.equal(fleet.a.y);
  });

  it('sets nothing for a section or a group with nothing under it', async () => {
    for (const text of ['mailer:\nfleet:', 'mailer:\n  retry:'])
      expect((await mailerIn(file('a.yaml', text))).retry).to.eql({ maxAttempts: 1 });
  });

  it('merges objects into a tree, and replaces anything else', async () => {
    const fleet = await fleetIn(
      file(
        'a.mjs',
        'export default ({ fleet }) => fleet((f) => { f.prod((e) => e.a(1)); f.value({ a: 1 }); f.list(1, 2); f.gone((e) => e.a(1)); })',
      ),
      file('b.yaml', 'fleet: { prod: { b: 2 }, value: { b: 2 }, list: [3], gone: null }'),
      file(
        'c.mjs',
        'export default ({ fleet }) => { fleet((f) => f.value((e) => e.c(3))); fleet({ prod: { a: 4 } }); }',
      ),
    );
    expect(fleet).to.eql({ prod: { a: 4, b: 2 }, value: { a: 1, b: 2, c: 3 }, list: [3], gone: null });
  });

  it('has __proto__ only as a key', async () => {
    const texts = {
      json: (path) => `{ "${path[0]}": { "${path[1]}": { "__proto__": ${path[2]} } } }`,
      yaml: (path) => `${path[0]}: { ${path[1]}: { <<: { __proto__: ${path[2]} } } }`,
      toml: (path) => `${path[0]}.${path[1]}.__proto__ = ${path[2]}`,
    };
    for (const [extension, text] of Object.entries(texts)) {
      const fleet = await fleetIn(file(`a.${extension}`, text(['fleet', '__proto__', '[1]'])));
      expect(JSON.stringify(fleet)).to.equal('{"__proto__":{"__proto__":[1]}}');
      expect(Object.entries((await mailerIn(file(`a.${extension}`, text(['mailer', 'limits', 1])))).limits)).to.eql([
        ['__proto__', 1],
      ]);
      for (const path of [
        ['__proto__', 'a', 1],
        ['mailer', '__proto__', 1],
      ])
        await failed(load(file(`a.${extension}`, text(path))), 'unknown name');
    }
  });
});
