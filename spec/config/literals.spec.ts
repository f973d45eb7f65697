import { expect } from 'chai';
import { parseJSONC, parseTOML, parseYAML } from 'confbox';
import fc from 'fast-check';
import { z } from 'zod';
import { loadConfig, loadConfigSync } from '../../lib/config/index.js';
import { dslAccessor, dslValues } from '../../lib/index.js';
import { defineTree } from '../../lib/tree/index.js';
import { failed, withFiles } from '../support/config.js';
import { family } from '../support/helpers.js';

const LONG = '1234567890123456789';

describe("a data file's value", () => {
  const file = withFiles();
  async function valueOf(options, name, text, declare?) {
    const { Base } = family(options, 'things', declare);
    await loadConfig({ a: Base }, file(name, text), { check: true });
    return dslValues(Base).things;
  }
  const toml = (options, word, declare?) => valueOf(options, 'a.toml', `[a]\nthings = ${word}`, declare);

  it('keeps every digit of an integer, however long', async () => {
    for (const digits of [LONG, `-${LONG}`, '9007199254740992', '7'.repeat(500)]) {
      const texts = {
        json: `{"a":{"things" :${digits}}}`,
        yaml: `a: { things: ${digits} }`,
        toml: `a.things=${digits}`,
      };
      for (const [format, text] of Object.entries(texts)) {
        for (const options of [{ type: BigInt }, { default: 1n }])
          expect(await valueOf(options, `a.${format}`, text), text).to.equal(BigInt(digits));
        if (digits.length > 16) expect(await valueOf({ type: String }, `a.${format}`, text)).to.equal(digits);
      }
    }
  });

  it("does so in each of TOML's spellings, and refuses to round one", async () => {
    for (const word of ['9_223_372_036_854_775_807', '0x7fff_ffff_ffff_ffff', `0b${'1'.repeat(63)}`]) {
      expect(await toml({ type: BigInt }, word)).to.equal(2n ** 63n - 1n);
      await failed(toml({ type: Number }, word), 'rounded, at line 2');
    }
    for (const word of ['01', '1__0', `0${LONG}`, '25:00:00']) await failed(toml({}, word), 'syntax error at line 2');
  });

  it('is text if it is a TOML time with no date', async () => {
    for (const options of [{}, { default: '09:00:00' }, { type: String }])
      expect(await toml(options, '07:30:00')).to.equal('07:30:00');
    await failed(toml({ type: Date }, '07:30:00'), 'ISO 8601');
  });

  it('is text if it is a TOML date and the accessor wants text', async () => {
    const texts = [{ type: String }, { type: z.string() }, { type: z.coerce.string() }, { default: () => 'never' }];
    for (const word of ['2025-03-04', '2025-03-04 07:30:00', '2025-03-04T07:30:00.5+01:00']) {
      for (const options of [...texts, { default: 'never' }, { type: String, writer: (text) => text.trim() }])
        expect(await toml(options, word)).to.equal(word);
      expect(await toml({ type: String }, `[${word}]`, dslAccessor.list)).to.eql([word]);
      expect(await toml({ default: { day: '' } }, `{ day = ${word} }`)).to.eql({ day: word });
    }
  });

  it('is a Date otherwise', async () => {
    for (const options of [{}, { type: Date }, { type: z.date() }, { default: 'never', writer: (day) => day }])
      expect((await toml(options, '2025-03-04')).getTime()).to.equal(Date.UTC(2025, 2, 4));
    expect(await toml({ type: String, writer: (day) => day.toISOString() }, '2025-03-04')).to.equal('2025-03-04');
  });
});

describe('a slip in a file is told by its line and its cause:', () => {
  const file = withFiles();
  const top = '# a\na:\n  b: "{{ 1"\n  c: [\n    1]\n';
  const slips = [
    ['a.yaml', `${top}  x: {{ hunter2 }}\n  y: 1`, 'line 6', '{{', 'quotes'],
    ['a.yaml', `${top}  x:\n    - {{ hunter2 }}:80`, 'line 7', '{{', 'quotes'],
    ...['@', '`', '%', '*'].map((start) => ['a.yaml', `${top}  x: ${start}hunter2\n  y: 1`, 'line 6', 'quotes']),
    ['a.yaml', `${top}  x:\u00a0hunter2\n\n  # b\n  y: 1`, 'line 6', 'no-break space'],
    ['a.yaml', 'a:\n  x:\u00a0hunter2\n  y: 1', 'line 2', 'no-break space'],
    ['a.yaml', `${top}  x:\u00a0hunter2`, 'line 6', 'no-break space'],
    ['a.yaml', 'a:\n  x: 1\u00a0m\n y: 1', 'line 3', 'indentation'],
    ['a.yaml', 'a:\n  x:\u00a0hunter2', 'line 2', 'no-break space'],
    ['a.yaml', '# a\nx:\u00a0hunter2', 'line 2', 'no-break space'],
    ['a.yaml', 'a:\n  x: [a, @hunter2]', 'line 2', 'quotes'],
    ['a.yaml', 'a:\n  x: 1\n y: "to: @b"', 'line 3', 'indentation'],
    ['a.toml', '[a]\nx = """\n```\n\n"""\ny = hunter2', 'line 6'],
    ['a.toml', '[a]\nx =\u00a0"hunter2"', 'line 2', 'no-break space'],
    ['a.toml', '[a]\nx\u00a0= "hunter2"', 'line 2', 'no-break space'],
    ['a.json', '{\n  "a": \u00a0{}\n}', 'line 2', 'no-break space'],
    ...['NaN', '-Infinity'].flatMap((word) =>
      ['json', 'jsonc'].map((end) => [`a.${end}`, `{\n"a": ${word} }`, 'line 2', 'NaN']),
    ),
    ...Object.entries({ json: '{}', jsonc: '{}', yaml: 'a:\n  x: 1', toml: '[a]' }).map(([end, text]) => [
      `a.${end}`,
      `\`\`\`${end}\n${text}\n\`\`\`\n`,
      'line 1',
      'Markdown',
    ]),
  ];
  for (const [name, text, ...fragments] of slips)
    it(`${JSON.stringify(text)} as ${name}`, () =>
      failed(loadConfig({ a: defineTree() }, file(name, text)), ...fragments));

  it('whatever Error.prepareStackTrace makes of a stack', async () => {
    const { prepareStackTrace } = Error;
    for (const prepare of [(_, frames) => frames, () => ({})]) {
      Error.prepareStackTrace = prepare;
      const loading = loadConfig({ a: family({ type: Number }).Base }, file('a.json', '{"a":{"x":true}}'));
      await loading.catch(() => {}).finally(() => (Error.prepareStackTrace = prepareStackTrace));
      await failed(loading, 'a.x');
    }
  });
});

describe("the scan for a number's spelling, in a file that is spaced and commented at random,", () => {
  const file = withFiles();
  const word = fc.constantFrom(LONG, `-${LONG}`, '1.10', '0.50', '1e3');
  const gapOf = (...parts) => fc.array(fc.constantFrom(...parts), { maxLength: 3 }).map((each) => each.join(''));
  const [blank, jsonGap] = [gapOf(' ', '\t'), [' ', '\t', '\n', '\r\n']];
  const lineGap = gapOf(' ', '\t', '\n ', ' # 1.10 = "a.\n ');
  /** In a layout, `_` is any gap, `~` is a gap within the line, and `W` is a word. */
  const FORMATS = {
    json: [JSON.parse, gapOf(...jsonGap), '_{_"a"_:_{_"x"_:_W_,_"xs"_:_[_W_,_W_]_,_"1.10"_:_" W"_}_}_'],
    jsonc: [
      parseJSONC,
      gapOf(...jsonGap, '/**/', '/* 01 " */', '// 1.10 a.\n'),
      '_{_"a"_:_{_"x"_:_W_,_"xs"_:_[_W_,_W_]_,_"1.10"_:_" W"_}_}_',
    ],
    // The parser takes no tab between brackets.
    yaml: [parseYAML, gapOf(' ', '\n ', ' # 01\n '), 'a: {_"x"_:_W_,_xs: _[_W_,_W_]_,_"1.10"_:_" W"_}_'],
    yml: [parseYAML, lineGap, 'a:\n x~: ~W~\n xs:\n - ~W~ # 01\n - ~&n ~W\n "1.10": ~" W"'],
    toml: [parseTOML, lineGap, '[~a~]~\nx~=~W~#\n~xs~=~[_W_,_W_,_]\n1.10~=~" W"\n[~a~.~2.10~]\n01~.~b~=~{~3.10~=~W~}'],
  };

  for (const [format, [parse, gap, layout]] of Object.entries<any>(FORMATS)) {
    it(`finds each number, and leaves all else as the parser has it: ${format}`, () => {
      const parts = [...layout].map((char) => ({ _: gap, '~': blank, W: word })[char] ?? fc.constant(char));
      const property = fc.property(fc.tuple(...parts), (filled) => {
        const [x, first, second] = filled.filter((_, index) => layout[index] === 'W');
        const { Base } = family({ type: String });
        dslAccessor.list(Base, 'xs', { type: String, singular: 'add' });
        for (const name of ['1.10', '1', '2']) dslAccessor(Base, name, { writer: () => 0 });
        const short = filled.join('').replaceAll(LONG, '2.50');
        expect(loadConfigSync({ a: defineTree() }, file(`a.${format}`, short)).values.a).to.eql(parse(short).a);
        const text = filled.join('').replace(/\n\[[ \t]*a[ \t]*\.[^]*/, '');
        loadConfigSync({ a: Base }, file(`a.${format}`, text));
        expect([Base.x(), ...Base.xs()]).to.eql([x, first, second]);
      });
      fc.assert(property, {
        seed: Number(process.env.MODEL_SEED ?? 1),
        numRuns: Number(process.env.CONFIG_RUNS ?? 200),
      });
    });
  }
});
