import { inspect, isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { loadConfig } from '../../lib/config/index.js';
import { dslAccessor, dslValues } from '../../lib/index.js';
import { failed, withFiles } from '../support/config.js';
import { family } from '../support/helpers.js';

const isText = (value) => typeof value === 'string';
const octal = { default: 0o644, writer: (v) => (isText(v) ? parseInt(v, 8) : v) };
const clamp = { default: 1, writer: (n) => (n > 100 ? 100 : n) };

describe('config', () => {
  const file = withFiles();
  async function valueOf(options, format, text, declare = dslAccessor) {
    const { Base } = family(options, 'things', declare);
    process.env.SHOP_APP_THINGS = format === 'variable' ? text : '';
    const texts = { yaml: `app:\n  things: ${text}`, json: `{"app":{"things":${text}}}`, toml: `app.things = ${text}` };
    await loadConfig({ app: Base }, texts[format] ? file(`a.${format}`, texts[format]) : [], { env: 'SHOP' });
    return dslValues(Base).things;
  }
  const give = (title, cases) =>
    it(title, async () => {
      for (const [options, format, text, expected, declare] of cases)
        expect(await valueOf(options, format, text, declare), text).to.eql(expected);
    });

  give("gives a file's text to a writer that was made for it", [
    [{ default: [], writer: (v) => (isText(v) ? v.split(' ') : v) }, 'yaml', 'read write', ['read', 'write']],
    [{ default: [], writer: (v) => [v].flat() }, 'yaml', '"Doe, Jane"', ['Doe, Jane']],
    [octal, 'yaml', '"0755"', 0o755],
    [octal, 'json', '"755"', 0o755],
    [{ default: false, writer: (v) => v === 'yes' }, 'yaml', 'yes', true],
    [clamp, 'yaml', 'auto', 'auto'],
    [{ default: 1, writer: (v) => (isText(v) ? v * 1000 : v) }, 'json', '"5"', 5000],
    [{ default: 1, writer: (v) => (isText(v) ? v / 100 : v) }, 'json', '"50"', 0.5],
  ]);

  const distinct = { default: [], writer: (v) => new Set(v) };
  give('gives the items, and never the letters, to a writer that iterates', [
    [
      { default: [], writer: (v) => ['https://app.example.com', ...v] },
      'yaml',
      'https://shop.example.com',
      ['https://app.example.com', 'https://shop.example.com'],
    ],
    ...['8.8.8.8', '::1', '.c', 'a;b'].map((text) => [distinct, 'json', `"${text}"`, new Set([text])]),
    [{ default: [640, 480], writer: ([w, h]) => `${w}x${h}` }, 'yaml', '800, 600', '800x600'],
    [{ default: [], writer: (v) => ['openid', ...v].join(' ') }, 'yaml', 'openid, email', 'openid openid email'],
  ]);

  give('gives a boolean word as text to a writer that returns the same data for both booleans', [
    ...['yaml', 'variable'].flatMap((format) => [
      [{ default: true, writer: (v) => (v === 'off' ? false : { level: 6 }) }, format, 'off', false],
      [{ default: true, writer: (v) => ({ on: true, off: false })[v] }, format, 'on', true],
    ]),
    [{ default: false, writer: (v) => v === 'true' }, 'variable', 'true', true],
  ]);

  const reading = (read) => ({ default: 7, writer: (v) => (isText(v) ? read(v) : v) });
  give('gives quoted digits to a writer that reads them in another base or unit, or rounds them', [
    ...[2, 8, 16, 36].map((base) => [reading((v) => parseInt(v, base)), 'json', '"1011"', parseInt('1011', base)]),
    ...[10, 60, 100, 1000, 1024].map((unit) => [reading((v) => v / unit), 'json', '"768"', 768 / unit]),
    [reading((v) => v * 2), 'json', '"768"', 1536],
    [reading((v) => Number(v) + 1), 'json', '"768"', 769],
    [reading((v) => Number(v) + 2), 'json', '"768"', 768],
    [reading((v) => v * 2.5), 'json', '"768"', 768],
    [reading((v) => v / 3), 'json', '"768"', 768],
  ]);

  it('gives no text to a writer that loops before any branch, whatever its comments say', async () => {
    // Built from source text, since a compiler may drop the comment.
    const writerOf = (before) => (visit) =>
      new Function('visit', `return (v) => { ${before} for (const each of v) visit(each); return v; }`)(visit);
    const visitsOf = async (before) => {
      const visits = [];
      await valueOf({ default: [], writer: writerOf(before)((each) => visits.push(each)) }, 'yaml', 'tmp, log');
      return visits;
    };
    for (const before of ['', '/* create if missing */', '// try, or return?\n'])
      expect(await visitsOf(before)).to.eql(['tmp', 'log']);
    expect(await visitsOf("if (v.split) return v.split(' ').forEach((each) => visit(each)) ?? [v];")).to.eql([
      'tmp,',
      'log',
    ]);
  });

  give('gives the value to a writer that was made for that', [
    [{ default: 1, writer: (n) => n + 1 }, 'json', '"8080"', 8081],
    [{ default: 1, writer: (n) => n + 1 }, 'json', '"08080"', 8081],
    [{ default: 1, writer: (n) => (Number.isInteger(n) ? n : 0) }, 'json', '"8080"', 8080],
    [{ default: true, writer: Boolean }, 'yaml', 'off', false],
    [{ default: true, writer: (v) => !v }, 'yaml', 'off', true],
    [{ default: [], writer: (v) => [...new Set(v)] }, 'yaml', 'ab, cd, ab', ['ab', 'cd']],
  ]);

  const cache = (v) => (v ? { dir: v === true ? '.cache' : v } : null);
  const arrays = (v) => (Array.isArray(v) ? v : []);
  give('gives the value to a writer that makes only its fallback of the text', [
    [{ default: false, writer: cache }, 'yaml', 'off', null],
    [{ default: [], writer: arrays }, 'yaml', 'a.com, b.com', ['a.com', 'b.com']],
    [{ default: [], writer: arrays }, 'yaml', '"*"', ['*']],
    [{ default: ['a.com'], writer: arrays }, 'yaml', 'a.com, b.com', ['a.com', 'b.com']],
    [{ default: ['a'], writer: (v) => (Array.isArray(v) ? v : ['a']) }, 'yaml', 'a, b', ['a', 'b']],
    [{ default: 1, writer: (n) => (Number.isFinite(n) ? n : 1) }, 'yaml', '"0.10"', 0.1],
    [{ default: () => 1, writer: (n) => (Number.isFinite(n) ? n : 0) }, 'yaml', '"0.10"', 0.1],
    ...[1, null, -1, Infinity, 3000].map((or) => [
      { default: 1, writer: (n) => (isText(n) ? or : n) },
      'json',
      '"80"',
      80,
    ]),
  ]);

  give('does not take text that repeats the default for a fallback', [
    [octal, 'yaml', '"0644"', 0o644],
    [octal, 'json', '"644"', 0o644],
    [{ default: ['a', 'bc'], writer: (v) => (isText(v) ? v.split(' ') : v) }, 'yaml', 'a bc', ['a', 'bc']],
    [{ default: ['a'], writer: (v) => (v === 'none' ? [] : v) }, 'yaml', 'none', []],
    [{ default: [], writer: (v) => (isText(v) ? ['all'] : [...v]) }, 'yaml', '"*"', ['all']],
  ]);

  give('gives what the page on upgrading promises for each of its remedies', [
    [{ writer: (v) => (v === 'none' ? [] : v) }, 'yaml', 'none', []],
    [{ default: 80, writer: (n) => (Number.isInteger(n) ? n : 3000) }, 'yaml', '8080', 8080],
    [{ writer: cache }, 'yaml', 'off', { dir: 'off' }],
  ]);

  give('gives the items to a writer that would take the letters for items', [
    [{ default: [], writer: (v) => new Set(v) }, 'yaml', 'a, b', new Set(['a', 'b'])],
    [{ default: [], writer: (v) => ['base', ...v].map((x) => `/${x.toUpperCase()}`) }, 'yaml', 'up', ['/BASE', '/UP']],
    [{ default: [], writer: (v) => [...v].map((x) => `/${x}`) }, 'yaml', 'a, b', ['/a', '/b']],
    [{ default: [], writer: (v) => [...v].slice(0, 2) }, 'yaml', 'ab, cd, ef', ['ab', 'cd']],
    [{ default: [], writer: (v) => Array.from(v, (name) => name.length) }, 'yaml', 'log, audit', [3, 5]],
    [{ default: ['x'], writer: (v) => [...v].filter((name) => name.length > 1) }, 'yaml', 'log', ['log']],
    [{ default: [1], writer: (v) => [...new Set(v)] }, 'yaml', '"0"', [0]],
    [{ default: [], writer: (v) => Array.from(v, Number) }, 'yaml', '80, 443', [80, 443]],
    [{ default: [], writer: (v) => [...v].map((name) => ({ log: 1 })[name]) }, 'yaml', 'log', [1]],
    [{ default: [], writer: (v) => (isText(v) ? v.split(' ') : v) }, 'yaml', 'a b', ['a', 'b']],
  ]);

  give('lets any writer but Boolean decide what a word means', [
    [{ default: false, writer: (v) => (isText(v) ? v !== 'disable' : v) }, 'yaml', 'require', true],
    [{ default: false, writer: (v) => !!v }, 'yaml', 'flase', true],
  ]);

  it('has a writer make only the directories that were asked for', async () => {
    const made = new Set();
    const each = (dirs) => [dirs].flat().map((dir) => (dir && made.add(dir), dir));
    function looping(dirs) {
      for (const dir of dirs) made.add(dir);
      return dirs;
    }
    for (const [fallback, writer, text, expected] of [
      [[], each, 'uploads', ['uploads']],
      [false, each, 'uploads', ['uploads']],
      [[], looping, 'uploads', ['uploads']],
      [[], looping, 'uploads, cache', ['uploads', 'cache']],
    ]) {
      made.clear();
      expect([await valueOf({ default: fallback, writer }, 'yaml', text), [...made]]).to.eql([expected, expected]);
    }
  });

  it('gives a writer nothing but the text, what that spells, its default and the other boolean', async () => {
    const spellings = {
      '8080': [8080, [8080], ['8080']],
      '0755': [755, [755], ['0755']],
      '1': [1, true, [1], ['1']],
      off: [false, ['off']],
      yes: [true, ['yes']],
      flase: [['flase']],
      'ab, cd': [['ab', 'cd']],
      '["ab"]': [['ab']],
      '[ab': [],
      '{"a":1}': [{ a: 1 }, ['{"a":1}']],
    };
    const settings = [{}, { type: Number }, { type: Boolean }, { type: Array }, { default: () => 30 }];
    for (const fallback of [30, false, true, 'auto', [], ['-q'], [5], { a: 0 }]) settings.push({ default: fallback });
    const writers = [octal.writer, clamp.writer, cache, arrays, Number, String, (v) => !v, (v) => v === 'yes'];
    writers.push(
      (v) => [v].flat(),
      (v) => [...new Set(v)],
      (v) => v.trim(),
      (n) => (Number.isInteger(n) ? n : 0),
    );
    let calls = 0;
    for (const [text, values] of Object.entries(spellings)) {
      for (const [setting, inner] of settings.flatMap((each) => writers.map((writer) => [each, writer]))) {
        for (const format of ['json', 'variable']) {
          const own = 'default' in setting ? [typeof setting.default === 'function' ? 30 : setting.default] : [];
          const allowed = [text, ...values, ...own];
          const invented = [];
          const writer = (given) => {
            calls++;
            if (!allowed.some((each) => isDeepStrictEqual(each, given))) invented.push(given);
            const written = inner(given);
            if (typeof written === 'boolean' && typeof given === 'boolean') allowed.push(!given);
            return written;
          };
          await valueOf({ ...setting, writer }, format, format === 'json' ? JSON.stringify(text) : text).catch(
            () => {},
          );
          expect(invented, `${text} in ${format}, for ${inspect(setting)} and ${inner}`).to.eql([]);
        }
      }
    }
    expect(calls).to.be.above(3000);
  });

  give("lets a writer read a variable's other text", [
    [{ default: false, writer: (v) => (isText(v) ? v === 'enabled' : v) }, 'variable', 'enabled', true],
    [{ default: 1, writer: (v) => `${v}`.replace(/\d$/, '$&px') }, 'variable', '5em', '5em'],
  ]);

  it('refuses text that a writer has not read', async () => {
    const cases = [
      [{ default: false, writer: Boolean }, 'variable', 'flase', 'a boolean'],
      [{ default: false, writer: Boolean }, 'yaml', 'flase', 'a boolean'],
      [clamp, 'variable', '5s', 'a decimal number'],
      [{ default: 1, writer: (n) => n + 1 }, 'variable', '5s', 'a decimal number'],
      [{ default: 1, writer: Number }, 'yaml', '5s', 'a decimal number'],
      [{ writer: Number }, 'yaml', '5s', 'its writer can read'],
      [{ writer: (text) => new Date(text) }, 'variable', 'soon', 'its writer can read'],
    ];
    for (const [options, format, text, fragment] of cases) await failed(valueOf(options, format, text), fragment);
  });

  it('runs a writer once for text that can be read in one way only', async () => {
    const seen = [];
    await valueOf({ writer: (text) => seen.push(text) }, 'yaml', '[a, b]', dslAccessor.list);
    expect(seen).to.eql(['a', 'b']);
  });

  give("types a map's key by its own default alone", [
    [
      { default: { debug: false } },
      'json',
      '{"lang":"no","debug":"no"}',
      { lang: 'no', debug: false },
      dslAccessor.map,
    ],
    [{ default: { retries: 3 } }, 'yaml', '{ zip: "01234" }', { zip: '01234' }, dslAccessor.map],
  ]);

  give('takes an oddly spelt number for a number over a word, and for text over digits', [
    [{ default: 'auto' }, 'json', '2.0', 2],
    [{ default: 'auto' }, 'toml', '10_000', 10_000],
    [{ default: ['-q'] }, 'json', '[0.50, 0.5]', [0.5, 0.5]],
    [{ default: ['-q'] }, 'yaml', '[0.50, 01234]', [0.5, '01234']],
    [{ default: '1.0' }, 'json', '1.10', '1.10'],
    [{ default: 'latest' }, 'yaml', '1.10', '1.10'],
  ]);

  it('refuses a number that would be rounded, in any base', async () => {
    for (const text of ['0x20000000000001', '0o400000000000000001']) await failed(valueOf({}, 'yaml', text), 'rounded');
    expect(await valueOf({}, 'yaml', '0x20000000000000')).to.equal(2 ** 53);
  });

  it("takes TOML's time with no offset for a local one", async () => {
    const zone = process.env.TZ;
    process.env.TZ = 'America/New_York';
    try {
      for (const text of ['2025-01-31T09:00:00', '2025-01-31 09:00:00.000', '2025-01-31T14:00:00Z'])
        expect((await valueOf({ type: Date }, 'toml', text)).toJSON()).to.equal('2025-01-31T14:00:00.000Z');
    } finally {
      if (zone) process.env.TZ = zone;
      else delete process.env.TZ;
    }
  });

  it('gives a writer the loaded boolean last, so that its side effects hold', async () => {
    for (const format of ['variable', 'yaml']) {
      for (const [fallback, text] of [
        [false, 'on'],
        [true, 'off'],
        [true, 'on'],
      ]) {
        let enabled;
        for (const writer of [(v) => (enabled = v), (v) => void (enabled = v)]) {
          await valueOf({ default: fallback, writer }, format, text);
          expect(enabled, `${format} ${text} ${writer}`).to.equal(text === 'on');
        }
      }
    }
  });

  give("keeps a variable's boolean for a writer that would only pass the word on", [
    [{ default: false, writer: (v) => v || true }, 'variable', 'false', true],
    [{ default: false, writer: (v) => v || true }, 'yaml', '"false"', 'false'],
    [{ default: false, writer: (v) => v === 'yes' }, 'variable', 'yes', true],
  ]);

  it('keeps the text for a writer that makes numbers of it, and NaN of the items', async () => {
    let last;
    function writer(v) {
      const [w, h] = isText((last = v)) ? v.split(':') : v;
      return { w: +w, h: +h, sep: ':' };
    }
    expect([await valueOf({ default: [1, 1], writer }, 'yaml', '"4:3"'), last]).to.eql([
      { w: 4, h: 3, sep: ':' },
      '4:3',
    ]);
  });
});
