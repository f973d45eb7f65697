// The loader's guess about writers is frozen. Every writer here meets every text, on this build and on release 1.0.0.
import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { SHAPES, TEXTS, WRITERS } from './releases/parts.js';
import { hasReleases, work, write } from './support.js';

const isText = (value) => typeof value === 'string';
const WORDS = { true: true, yes: true, on: true, 1: true, false: false, no: false, off: false, 0: false };

const takeFirst = ([first]) => first;
/** Each treats whatever it gets as an array. */
const ITERATING = [
  (v) => ['https://app.example.com', ...v],
  (v) => new Set(v),
  (v) => [...new Set(v)],
  (v) => ['openid', ...v].join(' '),
  (v) => [...v].join(';'),
  (v) => ({ hosts: [...v] }),
  (v) => [...v].map((name) => ({ name })),
  ([w, h]) => `${w}x${h}`,
  ([w, h]) => `${h} by ${w}`,
  ([host, port = 80]) => ({ host, port }),
  ([first, ...others]) => ({ first, others }),
  takeFirst,
  SHAPES['paths after a first'][1](),
];
/** These iterate over anything but a word of their own. */
const WITH_WORDS = [
  (v) => (v === 'all' ? ['a', 'b'] : v === 'none' ? [] : [...v]),
  (v) => (v === 'all' ? ['alpha', 'lint'] : [...v]),
];
const OTHERS = [
  ...Object.values(WRITERS).flatMap(([writer]) => (writer === WRITERS.distinct[0] ? [] : writer)),
  ...Object.entries(SHAPES).flatMap(([name, [, writerFor]]) =>
    /^a set|^paths|loop/.test(name) ? [] : writerFor(() => {}),
  ),
  ...[' ', ';', 'x', '.', ':'].flatMap((mark) => [
    (v) => (isText(v) ? v.split(mark) : [...v]),
    (v) => new Set(isText(v) ? v.split(mark) : v),
    (v) => [...(isText(v) ? v.split(mark) : v)].map(Number),
    (v) => [...(isText(v) ? v.split(mark) : v)].join(' '),
    (v) => (([w, h]) => ({ w, h }))(isText(v) ? v.split(mark) : v),
  ]),
  ...WITH_WORDS,
  (v) => (isText(v) ? v.split('') : v),
  (v) => v.length,
  (v) => v === 'true',
  (v) => (v === 'off' ? false : { level: 6 }),
  (v) => ({ on: true, off: false })[v],
  (v) => (v ? { level: 6 } : undefined),
  (v) => (v === true ? undefined : v),
  (v) => ({ isOn: v }),
];
const SETTINGS = [
  ...[[], ['a'], [640, 480], true, false, 30, 'auto', { a: 1 }].map((fallback) => ({ default: fallback })),
  {},
  { type: Boolean },
  { type: Array },
];
const ALL_TEXTS = [
  ...new Set([...TEXTS, ...Object.keys(WORDS)]),
  ...['https://shop.example.com', '8.8.8.8', '::1', '.c', 'a;b', 'a b', 'a, b', '10 0 1', '800, 600', '800x600', '800'],
  ...['openid, email', 'localhost', 'db.local, 5432', 'all', 'none', '*', 'up:down'],
];

function itemsOf(text, setting) {
  if (/^\[.*\]$/.test(text)) return JSON.parse(text);
  const wantsNumbers = typeof setting.default?.[0] === 'number';
  return text
    .split(',')
    .map((item) => (wantsNumbers && /^ *-?\d{1,15}(\.\d+)?$/.test(item) ? Number(item) : item.trim()));
}
const show = (value) => inspect(value, { depth: 9, breakLength: Infinity });
function checked(value, { type }) {
  if (type === Array) expect(value).to.be.an('array');
  return value;
}
function resultOf(work) {
  try {
    return show(work());
  } catch {
    return 'an error';
  }
}

async function loaderOf(name) {
  const [{ dslAccessor }, { loadConfigSync }] = [await import(name), await import(`${name}/config`)];
  const files = new Map(
    ALL_TEXTS.map((text, n) => [text, write(join(work, `writers/${n}.json`), JSON.stringify({ app: { x: text } }))]),
  );
  return ({ writer, setting, text, isVariable }) => {
    class App {}
    const inputs = [];
    dslAccessor(App, 'x', { ...setting, writer: (input) => (inputs.push(input), writer(input)) });
    process.env.FROZEN_APP_X = isVariable ? text : '';
    const result = resultOf(() =>
      loadConfigSync({ app: App }, isVariable ? [] : files.get(text), { env: 'FROZEN' }).values.app.x(),
    );
    return { result, inputs };
  };
}

(hasReleases() ? describe : describe.skip)(
  'writers over config text, beside 1.0.0 (skipped without the git history),',
  () => {
    let cases;
    before(async () => {
      const [now, released] = [await loaderOf('dsl-accessor'), await loaderOf('dsl-accessor-1.0.0')];
      cases = [...ITERATING, ...OTHERS].flatMap((writer) =>
        SETTINGS.flatMap((setting) =>
          ALL_TEXTS.flatMap((text) =>
            [false, true].map((isVariable) => {
              const program = { writer, setting, text, isVariable };
              return { ...program, now: now(program), released: released(program) };
            }),
          ),
        ),
      );
    });
    const failing = (all, test) =>
      all
        .filter((each) => !test(each))
        .slice(0, 20)
        .map(({ writer, setting, text, isVariable, now, released }) =>
          [writer, show(setting), text, isVariable ? 'variable' : 'file', now.result, released.result].join(' | '),
        );

    const iterates = ({ writer, setting, text, isVariable }) =>
      (ITERATING.includes(writer) || (WITH_WORDS.includes(writer) && !/^(all|none)$/.test(text))) &&
      !isVariable &&
      (Array.isArray(setting.default) || setting.type === Array);
    function ignoresBooleans({ writer, setting, text }) {
      if (!(text in WORDS) || (typeof setting.default !== 'boolean' && setting.type !== Boolean)) return false;
      const [given, other] = [WORDS[text], !WORDS[text]].map((value) => resultOf(() => writer(value)));
      const mayAsk = given === show(!WORDS[text]) || setting.default === !WORDS[text];
      return given === other && (mayAsk || (given === 'undefined' && WORDS[text] && writer(text) === true));
    }

    it('give what it gave, unless a correction applies', () => {
      const uncorrected = cases.filter((each) => !iterates(each) && !ignoresBooleans(each));
      expect(uncorrected.length).to.be.above(60_000);
      expect(failing(uncorrected, ({ now, released }) => now.result === released.result)).to.eql([]);
    });

    it('get the items and not the letters, if they iterate', () => {
      const iterating = cases.filter(iterates);
      const getsItems = ({ now, released, writer, text, setting }) => {
        const items = itemsOf(text, setting);
        if (now.result === resultOf(() => checked(writer(items), setting))) return true;
        // The case that the page on upgrading names.
        const isUntellable = String(writer).startsWith('([') && (writer === takeFirst || items.length === 1);
        return isUntellable && now.result === released.result;
      };
      expect(failing(iterating, getsItems)).to.eql([]);
      expect(iterating.filter(({ now, released }) => now.result !== released.result).length).to.be.above(100);
    });

    it('get the word from a file and a variable alike, if they return the same data for both booleans', () => {
      const ignoring = cases.filter((each) => ignoresBooleans(each) && each.released.result !== 'an error');
      const getsWord = ({ writer, setting, text, now, released }) => {
        const forWord = resultOf(() => writer(text));
        const isTaken = forWord !== 'an error' && (!setting.type || /^(true|false)$/.test(forWord));
        return now.result === (isTaken && !/NaN|Invalid Date/.test(forWord) ? forWord : released.result);
      };
      expect(failing(ignoring, getsWord)).to.eql([]);
      expect(ignoring.filter(({ now, released }) => now.result !== released.result).length).to.be.above(10);
    });

    it('get the other boolean only if it is their default, or if they returned it for the first', () => {
      const asksRightly = ({ writer, setting, text, now }) =>
        !(text in WORDS) ||
        !now.inputs.includes(!WORDS[text]) ||
        setting.default === !WORDS[text] ||
        writer(WORDS[text]) === !WORDS[text];
      expect(failing(cases, asksRightly)).to.eql([]);
    });

    it('get no invented text', () => {
      const isGenuine = ({ text, setting, now, released }) => {
        const allowed = [text, true, false, setting.default, ...released.inputs].map(show);
        const isOfText = (input) => show(input) === show(itemsOf(text, setting));
        return now.inputs.every((input) => allowed.includes(show(input)) || isOfText(input));
      };
      expect(failing(cases, isGenuine)).to.eql([]);
    });
  },
);
