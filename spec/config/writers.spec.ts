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
  ]);

  give('gives the value to a writer that was made for that', [
    [{ default: 1, writer: (n) => n + 1 }, 'json', '"8080"', 8081],
    [{ default: 1, writer: (n) => n + 1 }, 'json', '"08080"', 8081],
    [{ default: 1, writer: (n) => (Number.isInteger(n) ? n : 0) }, 'json', '"8080"', 8080],
    [{ default: true, writer: Boolean }, 'yaml', 'off', false],
    [{ default: true, writer: (v) => !v }, 'yaml', 'off', true],
    [{ default: [], writer: (v) => [...new Set(v)] }, 'yaml', 'ab, cd, ab', ['ab', 'cd']],
  ]);

  give("lets a writer read a variable's other text", [
    [{ default: false, writer: (v) => (isText(v) ? v === 'enabled' : v) }, 'variable', 'enabled', true],
    [{ default: 1, writer: (v) => `${v}`.replace(/\d$/, '$&px') }, 'variable', '5em', '5em'],
  ]);

  it('refuses text that a writer has not read', async () => {
    const cases = [
      [{ default: false, writer: Boolean }, 'variable', 'flase', 'a boolean'],
      [{ default: false, writer: (v) => !!v }, 'yaml', 'flase', 'a boolean'],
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
});
