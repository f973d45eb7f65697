import { type } from 'arktype';
import { expect } from 'chai';
import Joi from 'joi';
import * as v from 'valibot';
import { z } from 'zod';
import { loadConfig } from '../../lib/config/index.js';
import { defineDsl, dslAccessor, dslAdopt, dslProperties, dslValues } from '../../lib/index.js';
import { defineTree } from '../../lib/tree/index.js';
import { failed, Mail, withFiles } from '../support/config.js';
import { explode, family } from '../support/helpers.js';

const { list, map } = dslAccessor;
const minutes = (value) => (typeof value === 'number' ? value : 60 * Number(value.replace('m', '')));
const Host = defineDsl((t) => ({ maxAge: t.number(), zip: t.string() }));

describe('text becomes a value', () => {
  const file = withFiles();
  async function load(klass, way, text) {
    if (way === 'variable') process.env.SHOP_APP_THINGS = text;
    else delete process.env.SHOP_APP_THINGS;
    await loadConfig({ app: klass }, way === 'variable' ? [] : file('a.yaml', `app:\n  things: ${text}`), {
      env: 'SHOP',
    });
    return dslValues(klass).things;
  }
  const valueOf = (way, options, text, declare?) => load(family(options, 'things', declare).Base, way, text);

  const alike = [
    [{ default: true }, 'off', false],
    [{ default: () => true }, 'off', false],
    [{ default: () => 'a' }, '01234', '01234'],
    [{ default: '00000' }, '01234', '01234'],
    [{ type: String }, '1.10', '1.10'],
    [{ type: String }, '1234567890123456789', '1234567890123456789'],
    [{ type: Boolean }, '0', false],
    [{ type: BigInt }, '1234567890123456789', 1234567890123456789n],
    [{ type: BigInt }, '5', 5n],
    [{ type: URL }, 'https://example.com/a', new URL('https://example.com/a')],
    [{ type: URL, writer: (text) => new URL(text.toLowerCase()) }, 'file:///A', new URL('file:///a')],
    [{ type: Date }, '2024-02-29T10:00:00+01:00', new Date('2024-02-29T09:00:00Z')],
    [{ default: 30, writer: minutes }, '5m', 300],
    [{ default: 30, writer: minutes }, '5', 5],
    [{ type: z.boolean() }, 'off', false],
    [{ type: z.coerce.string() }, '1.10', '1.10'],
    [{ type: z.string() }, '007', '007'],
    [{ default: { ssl: true, zip: '' } }, '{"ssl": "off", "zip": 1.10}', { ssl: false, zip: '1.10' }],
    [{ type: Number }, '["1", 2]', [1, 2], list],
    [{ default: [false] }, 'on, off', [true, false], list],
    [{ type: String }, '[1234567890123456789]', ['1234567890123456789'], list],
    [{ type: Host }, '[{"max_age": "5", "zip": 1.10}]', [{ maxAge: 5, zip: '1.10' }], list],
    [{ default: { a: false } }, '{"a": "on", "b_c": "on"}', { a: true, b_c: 'on' }, map],
  ];
  for (const [options, text, expected, declare] of alike) {
    it(`alike in a file and a variable, for ${text}`, async () => {
      for (const way of ['file', 'variable']) expect(await valueOf(way, options, text, declare), way).to.eql(expected);
    });
  }

  const refusedAlike = [
    [{ type: Date }, '2025-02-30', 'ISO 8601'],
    [{ type: Date }, '01/02/2025', 'ISO 8601'],
    [{ type: URL }, 'hunter2', 'a URL'],
    [{}, '[1234567890123456789]', 'rounded', list],
    [{ type: Host }, '[{"maxAge": 1, "max-age": 2}]', 'both maxAge and max-age', list],
    [{ type: z.number().max(10) }, '500', 'Too big'],
    [{ type: v.pipe(v.number(), v.maxValue(10)) }, '500', '<=10'],
    [{ type: z.string().min(12) }, '123456', 'Too small'],
    [{ type: type("number<=10 | 'auto'") }, '50', 'at most 10'],
    [{ type: type('string>=12 | boolean') }, '123456', 'at least 12'],
    [{ type: Joi.number().max(10).strict() }, '50', 'less than or equal to 10'],
    [{ type: Joi.alternatives(Joi.number().max(10).strict(), 'auto') }, '50', 'less than or equal to 10'],
    [{ type: Joi.string().min(12) }, '123456', 'at least 12'],
    [{ type: z.union([z.number().max(10), z.literal('auto')]) }, '50', 'Too big'],
  ];
  for (const [options, text, fragment, declare] of refusedAlike) {
    it(`or is refused alike, for ${text} (${fragment})`, async () => {
      for (const way of ['file', 'variable'])
        expect((await failed(valueOf(way, options, text, declare), fragment)).message).not.to.include('123456');
    });
  }

  it('in a file when it is quoted, while other text and plain numbers stand as they are', async () => {
    const cases = [
      [80, '"8080"'],
      [30, 'auto'],
      ['auto', '30'],
    ];
    const values = [];
    for (const [fallback, text] of cases) values.push(await valueOf('file', { default: fallback }, text));
    expect(values).to.eql([8080, 'auto', 30]);
    await failed(valueOf('file', { type: String }, '12'), 'in quotes');
  });

  it('by the type of a write, an adopted field or a getter', async () => {
    class Base {}
    dslProperties(Base, { things: {} });
    class Adopted extends Base {
      static things = true;
    }
    class Getting extends Base {
      static get things() {
        return true;
      }
    }
    const Written = Object.assign(class extends Base {}, { things: true });
    for (const klass of [dslAdopt(Adopted), Getting, Written])
      expect(await load(klass, 'variable', 'false')).to.equal(false);
  });

  it('without computing a default for other text, or a resource at all', async () => {
    let runs = 0;
    const options = { default: () => ++runs };
    expect([
      await valueOf('variable', options, 'text'),
      await valueOf('variable', { ...options, once: true }, '5'),
      runs,
    ]).to.eql(['text', '5', 0]);
    expect(await valueOf('variable', { default: explode }, '5')).to.equal('5');
  });

  it('for addresses in brackets, and never NaN through a writer', async () => {
    expect(await valueOf('variable', {}, '[::1]:80,[::2]:80', list)).to.eql(['[::1]:80', '[::2]:80']);
    await failed(valueOf('variable', { default: 1, writer: Math.round }, '5s'), 'a decimal number');
  });
});

describe('in a data file', () => {
  const file = withFiles();
  const load = (...paths) => loadConfig({ mailer: Mail, myFleet: defineTree() }, paths, { env: 'SHOP' });
  const fleetIn = async (...paths) => (await load(...paths)).values.myFleet;
  const mailerIn = async (...paths) => dslValues((await load(...paths)).values.mailer);

  it('a number keeps its spelling as a key and within text, and is a number elsewhere', async () => {
    const yaml =
      'myFleet:\n  1234567890123456789: 1.10 # 01\n  1.10: [0x1F, -1e3, a 01 b, "01", ~]\n  text: |\n    1.10\n  null: !!null null';
    expect(await fleetIn(file('a.yaml', yaml))).to.eql({
      '1234567890123456789': 1.1,
      '1.10': [31, -1000, 'a 01 b', '01', null],
      text: '1.10\n',
      null: null,
    });
    const toml = '[myFleet]\n1.10 = 1_000\n01 = [0o17, 1.50]\nday = 2024-02-29\ntext = " 2025-02-30 "';
    expect(JSON.stringify(await fleetIn(file('a.toml', toml)))).to.equal(
      '{"1":{"10":1000},"01":[15,1.5],"day":"2024-02-29","text":" 2025-02-30 "}',
    );
    for (const [name, text] of [
      ['a.jsonc', '{"mailer":{"host":/**/1.10//\n}}'],
      ['a.toml', 'mailer={host=1.10}'],
    ])
      expect((await mailerIn(file(name, text))).host).to.equal('1.10');
  });

  it('a key may be spelt as people type it, except in a map or a tree', async () => {
    const path = file(
      'a.yaml',
      'x-base: &b { Max-Attempts: 2 }\nMAILER: { retry: *b, Limits: { A_b: 1 } }\nmy_fleet: { A_b: 1 }',
    );
    expect(await mailerIn(path)).to.deep.include({ retry: { maxAttempts: 2 }, limits: { A_b: 1 } });
    expect(await fleetIn(path)).to.eql({ A_b: 1 });
    await failed(load(file('a.yaml', 'mailer: { host: a, Host: b }')), 'both host and Host');
    const Both = defineDsl((t) => ({ aB: t.any(), a_b: t.any() }));
    await loadConfig({ both: Both }, file('a.yaml', 'both: { aB: 1, a_b: 2 }'));
    await failed(loadConfig({ both: Both }, file('a.yaml', 'both: { a-b: 1 }')), 'unknown name');
  });

  it('a key with nothing under it sets no subtree, list or map', async () => {
    const first = file('a.yaml', 'myFleet: { db: { a: 1 } }\nmailer: { tags: [a], limits: { a: 1 } }');
    const blank = file('b.yaml', 'myFleet:\n  db:\n    # a: 2\n  other:\nmailer:\n  tags:\n  limits:\n  headers:');
    expect(await fleetIn(first, blank)).to.eql({ db: { a: 1 } });
    expect(await mailerIn(first, blank)).to.deep.include({ tags: ['a'], limits: { a: 1 }, headers: null });
  });

  it('YAML may end in markers, and be 200 levels deep', async () => {
    for (const end of ['---', '...', '...\n--- # end\n\n# more\n'])
      expect(await fleetIn(file('a.yaml', `myFleet: { a: 1 }\n${end}`))).to.eql({ a: 1 });
    const nested = (levels) => file('a.yaml', `myFleet: ${'{ a: '.repeat(levels - 1)}1${' }'.repeat(levels - 1)}`);
    await load(nested(200));
    for (const levels of [201, 500]) await failed(load(nested(levels)), '200 levels');
  });

  const failures = [
    ['a.toml', '[myFleet]\nday = 2025-02-30', 'at line 2'],
    ['a.toml', '[myFleet]\nday = [2025-02-30T10:00:00Z]', 'at line 2'],
    ['a.json', '/* hunter2\n{}', 'syntax error'],
    ['a.jsonc', '/* hunter2\n{}', 'syntax error'],
    ['a.jsonc', '{}\n/* hunter2', 'syntax error'],
    ['.env', 'A="x\nexport SHOP_MAILER_HOST=a\nB="y"', 'runs over'],
    ['.env', 'SHOP_MAILER_HOST="a\\"#hunter2"', 'escaped'],
    ['.env', 'SHOP_MAILER_HOST=-----BEGIN KEY-----\nhunter2\n-----END KEY-----', 'several lines'],
  ];
  for (const [name, text, fragment] of failures)
    it(`${JSON.stringify(text)} is an error as ${name}`, () => failed(load(file(name, text)), fragment));

  it("another program's line is ignored, though our prefix is a part of its name", async () => {
    expect((await mailerIn(file('.env', 'SHOP_MAILER_HOST=a\nWORKSHOP_TOKEN\nWORKSHOP_KEY="a"b'))).host).to.equal('a');
  });
});
