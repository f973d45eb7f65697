import { expect } from 'chai';
import { loadConfig, loadConfigSync } from '../../lib/config/index.js';
import { defineDsl, dslAccessor } from '../../lib/index.js';
import { failed, withFiles } from '../support/config.js';
import { family, misdefined } from '../support/helpers.js';

const ms = (text) => Number.parseFloat(text) * { s: 1000, m: 60_000 }[text.at(-1)];

describe('the parse option', () => {
  const file = withFiles();
  const yaml = (text) => file('a.yaml', `app:\n  x: ${text}`);

  it('gets the text of a file or a variable exactly as written, once, with the class beneath this', () => {
    const seen = [];
    const { Leaf } = family({
      default: 0,
      parse(text) {
        seen.push([text, this.name]);
        return text.length;
      },
    });
    loadConfigSync({ app: Leaf }, yaml('" 0755 "'));
    expect(Leaf.x()).to.equal(6);
    process.env.SHOP_APP_X = 'off';
    loadConfigSync({ app: Leaf }, [], { env: 'SHOP', check: 'strict' });
    expect([Leaf.x(), seen]).to.eql([
      3,
      [
        [' 0755 ', 'Leaf'],
        ['off', 'Leaf'],
      ],
    ]);
  });

  it('hands its result to the writer, once, and then to the checks', async () => {
    const inputs = [];
    const writer = (value) => (inputs.push(value), value / 1000);
    const { Base } = family({ parse: ms, writer, type: Number, validate: (seconds) => seconds < 600 });
    loadConfigSync({ app: Base }, yaml('5m'));
    expect([Base.x(), inputs]).to.eql([300, [300_000]]);
    await failed(loadConfig({ app: Base }, yaml('50m')), 'a.yaml', 'app.x', 'a valid value');
    expect(Base.x()).to.equal(300);
  });

  it('returns a whole list or map', () => {
    const list = family(
      { default: [1], parse: (text) => text.split(' ').map(ms), singular: 'add' },
      'x',
      dslAccessor.list,
    ).Base;
    const map = family(
      { parse: (text) => Object.fromEntries(new URLSearchParams(text)), singular: 'put' },
      'x',
      dslAccessor.map,
    ).Base;
    loadConfigSync({ app: list }, yaml('1s 2s'));
    loadConfigSync({ app: map }, yaml('a=1&b=2'));
    expect([list.x(), { ...map.x() }]).to.eql([[1000, 2000], { a: '1', b: '2' }]);
  });

  it('leaves any other value of a file as it stands', () => {
    const { Base } = family({ default: { port: 1 }, parse: expect.fail });
    for (const [text, value] of [
      ['250', 250],
      ['false', false],
      ['["1", 2]', ['1', 2]],
      ['{ port: "80" }', { port: '80' }],
    ]) {
      loadConfigSync({ app: Base }, yaml(text));
      expect(Base.x()).to.eql(value);
    }
  });

  it('gets nothing from code, a module or the default', async () => {
    const { Base, Mid, Sibling } = family({ default: '1s', parse: expect.fail });
    Mid.x('2s');
    await loadConfig({ app: Sibling }, file('a.mjs', 'export default ({ app }) => app({ x: "3s" });'), { check: true });
    expect([Base.x(), Mid.x(), Sibling.x()]).to.eql(['1s', '2s', '3s']);
  });

  it('is inherited by a redeclaration, and works in groups and items', () => {
    const { Mid, Leaf } = family({ default: 1, parse: ms });
    dslAccessor(Mid, 'x', { default: 2 });
    loadConfigSync({ app: Leaf }, yaml('1m'));
    const Retry = defineDsl((t) => ({ wait: t.number({ default: 1, parse: ms }) }));
    const App = defineDsl((t) => ({ retry: t.nested(Retry), steps: t.list(Retry) }));
    const { app } = loadConfigSync(
      { app: App },
      file('b.yaml', 'app: { retry: { wait: 2s }, steps: [{ wait: 3s }] }'),
    ).values;
    expect([Leaf.x(), app.retry().wait(), app.steps()[0].wait()]).to.eql([60_000, 2000, 3000]);
  });

  const failures = {
    'it throws': (text) => JSON.parse(text),
    'it returns undefined': () => undefined,
    'it returns NaN': Number,
    'that returns a promise': async (text) => JSON.parse(text),
    'it returns an invalid date': () => new Date(NaN),
  };
  for (const [title, parse] of Object.entries(failures)) {
    it(`is a problem of the load, which shows no secret, if ${title.replace('that', 'it')}`, async () => {
      const { Base } = family({ default: 1, parse, meta: { secret: true } });
      await failed(loadConfig({ app: Base }, yaml('hunter2')), 'a.yaml: app.x', title);
      process.env.SHOP_APP_X = 'hunter2';
      await failed(loadConfig({ app: Base }, [], { env: 'SHOP' }), 'SHOP_APP_X: app.x', title);
      expect(Base.x()).to.equal(1);
    });
  }

  it("does not hide a placeholder from 'strict'", async () => {
    const { Base } = family({ default: 1, parse: (text) => text.length });
    await failed(loadConfig({ app: Base }, yaml('${WAIT}'), { check: 'strict' }), 'app.x', 'placeholder');
  });

  it('must be a function', () => {
    misdefined(() => family({ parse: 'ms' }), 'parse', 'a function');
  });
});
