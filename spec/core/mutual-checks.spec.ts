import { expect } from 'chai';
import { z } from 'zod';
import { loadConfigSync } from '../../lib/config/index.js';
import { defineDsl, dslAccessor, dslAssign, dslProperties, dslValues } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { withFiles } from '../support/config.js';
import { boom, explode, family, misused, refused, thrownBy } from '../support/helpers.js';

/** Options for `min` and `max`, which must lie at most 50 apart, so that neither can move far alone. */
function bounds(min?, max?) {
  const fits = (low, high) => low < high && high - low <= 50;
  return {
    min: {
      default: 1,
      validate(low) {
        return fits(low, this.max());
      },
      ...min,
    },
    max: {
      default: 10,
      validate(high) {
        return fits(this.min(), high);
      },
      ...max,
    },
  };
}

function classOf(accessors): any {
  class Slider {}
  for (const [name, options] of Object.entries<any>(accessors)) dslAccessor(Slider, name, options);
  return Slider;
}
const slider = (min?, max?) => classOf(bounds(min, max));

describe("a default's validate", () => {
  it('may read an accessor whose validate reads it, whichever is read first', () => {
    const [one, other] = [slider(), slider()];
    expect([one.min(), one.max(), other.max(), other.min(), slider().min(5)]).to.eql([1, 10, 10, 1, 5]);
    refused(() => one.min(20), 'Slider.min');
  });

  it('runs once, as does the default, until what it read has changed', () => {
    let runs = 0;
    const Slider = slider({ default: () => (runs++, 1) }, { default: () => (runs++, 10) });
    for (let turn = 0; turn < 3; turn++) dslValues(Slider);
    expect(runs).to.equal(2);
    Slider.max(20);
    expect([Slider.min(), runs]).to.eql([1, 3]);
  });

  it('may read a default that is computed from it, whichever is read first', () => {
    for (const first of ['low', 'high']) {
      const Range = classOf({
        low: { default: () => ({ at: 1 }), validate: ({ at }) => at < Range.high().at },
        high: { default: (range) => ({ at: range.low().at + 1 }) },
      });
      const value = Range[first]();
      for (let turn = 0; turn < 3; turn++) expect(dslValues(Range)).to.eql({ low: { at: 1 }, high: { at: 2 } });
      expect(Range[first]()).to.equal(value);
    }
  });

  it('gets the whole of its own list or map, after the writer', () => {
    const seen = [];
    const { Base } = family({ default: ['a', 'b'], validate: () => void seen.push(Base.xs()) }, 'xs', dslAccessor.list);
    const validate = () => void seen.push(Base.size('a'));
    dslAccessor.map(Base, 'sizes', { default: { a: '1' }, writer: Number, validate });
    dslValues(Base);
    expect(seen).to.eql([['a', 'b'], ['a', 'b'], 1]);
  });

  it('does so for a resource', () => {
    const Db = classOf({
      pool: { once: true, default: () => ({ size: 5 }), validate: () => Db.workers() > 0 },
      workers: { default: 2, validate: (count) => count < Db.pool().size },
    });
    expect([Db.pool(), Db.workers()]).to.eql([{ size: 5 }, 2]);
  });

  it('leaves nothing that was worked out from a value that it refuses', () => {
    const App = classOf({
      size: { default: 1, validate: () => App.label() === App.pool().label && App.isOpen() },
      label: (app) => `size ${app.size()}`,
      pool: { once: true, default: (app) => ({ label: app.label() }) },
      isOpen: false,
    });
    for (const name of ['size', 'label']) refused(() => App[name](), 'Slider.size');
    thrownBy(() => App.pool());
    dslAccessor(App, 'size', { default: 2, validate: undefined });
    expect([App.label(), App.pool().label]).to.eql(['size 2', 'size 2']);
  });

  it('discards a resource that was built from such a value through another resource', () => {
    const App = classOf({
      size: { default: 1, validate: (size) => App.pool().size + App.client().size > 0 && size > 1 },
      pool: { once: true, default: (app) => ({ size: app.size() }) },
      client: { once: true, default: (app) => ({ size: app.pool().size }) },
    });
    refused(() => App.size());
    dslAccessor(App, 'size', { default: 2, validate: undefined });
    expect(App.client()).to.eql({ size: 2 });
  });

  it('runs a polynomial number of times as a request opens, when each reads all the others', () => {
    const names = [...'abcdefgh'];
    let runs = 0;
    const optionsOf = (own) => ({
      default: 1,
      validate: () => (runs++, names.every((name) => name === own || App[name]() > 0)),
    });
    const App = classOf(Object.fromEntries(names.map((name) => [name, optionsOf(name)])));
    const read = App.h;
    let reads = 0;
    App.h = (...args) => (reads++, read.apply(App, args));
    expect(withDsl.request(App, { a: 2 }, () => App.b())).to.equal(1);
    expect(Math.max(runs, reads)).to.be.below(names.length ** 2);
  });

  it("never shows one tenant's value to another", () => {
    const Slider = slider({ default: (klass) => klass.tenant() }, { default: (klass) => klass.min() + 5 });
    dslAccessor(Slider, 'tenant', { scoped: true, required: true });
    const read = (tenant) => withDsl.request(Slider, { tenant }, () => [Slider.min(), Slider.max(), Slider.min()]);
    expect([100, 200, 100].map(read)).to.eql([100, 200, 100].map((low) => [low, low + 5, low]));
    misused(() => Slider.max(), 'no scope is open');
  });

  it('does not excuse defaults that compute each other, now or after a change', () => {
    const Slider = slider(
      { default: (klass) => (klass.isTied() ? klass.max() - 1 : 1) },
      { default: (klass) => klass.min() + 1 },
    );
    dslAccessor(Slider, 'isTied', false);
    expect([Slider.max(), Slider.min()]).to.eql([2, 1]);
    Slider.isTied(true);
    for (const name of ['max', 'min']) misused(() => Slider[name](), 'a cycle of defaults');
  });
});

describe('values that are written together', () => {
  const file = withFiles();
  const json = (data, name = 'a.json') => file(name, JSON.stringify(data));
  const Bounds = defineDsl((t) => ({ min: t.any(bounds().min), max: t.any(bounds().max) }));
  const host = (options?) => family(options, 'x', (klass, x) => dslAccessor.nested(klass, x, Bounds, options)).Leaf;
  const ways = {
    dslAssign: (values, Slider = slider()) => (dslAssign(Slider, values), dslValues(Slider)),
    withDsl: (values, Slider = slider()) => withDsl(Slider, values, () => dslValues(Slider)),
    'dslAssign in a request': (values, Slider = slider({ scoped: true }, { scoped: true })) =>
      withDsl.request(Slider, { min: 2 }, () => ways.dslAssign(values, Slider)),
    "a group's object": (values) => dslValues(host().x(values)),
    "an instance's group": (values) => dslValues(new (host({ instance: true }))().x(values)),
    'an item': (values) => dslValues(family({ type: Bounds }).Leaf.x(values)),
    'a load': (values) => dslValues(loadConfigSync({ app: slider() }, json({ app: values })).values.app),
    'a load of a group': (x) => dslValues(loadConfigSync({ app: host() }, json({ app: { x } })).values.app).x,
    'a load of a DSL': (values) => dslValues(loadConfigSync({ app: Bounds }, json({ app: values })).values.app),
  };
  for (const [title, write] of Object.entries(ways)) {
    it(`by ${title} pass in any order, and are refused if they do not fit`, () => {
      for (const values of [
        { min: 50, max: 100 },
        { max: 100, min: 50 },
      ])
        expect(write(values)).to.eql({ min: 50, max: 100 });
      expect(thrownBy(() => write({ min: 50, max: 200 })).message).to.match(/min: expected a valid value, got 50/);
    });
  }

  it('meet their writers and onSet once, and leave nothing if one is refused', () => {
    const calls = [];
    const Slider = slider({ writer: (low) => (calls.push(low), low), onSet: (low) => calls.push(`set ${low}`) });
    dslValues(Slider);
    refused(() => dslAssign(Slider, { min: 60, max: 55 }));
    expect(dslValues(Slider)).to.eql({ min: 1, max: 10 });
    dslAssign(Slider, { min: 50, max: 100 });
    expect(calls.filter((call) => call !== 1)).to.eql([60, 50, 'set 50']);
  });

  it('may be lists, maps and properties, beside a required value that has none yet', () => {
    class App {}
    const validate = (item) => item < App.limit;
    dslProperties(App, { xs: { kind: 'list', validate }, ys: { kind: 'map', validate }, limit: { required: true } });
    refused(() => dslAssign(App, { xs: [1, 9], limit: 5 }), 'App.xs[1]');
    dslAssign(App, { xs: [1, 2], ys: { a: 3 }, limit: 5 });
    expect(dslValues(App)).to.eql({ xs: [1, 2], ys: { a: 3 }, limit: 5 });
  });

  it('do not show a validate its own value', () => {
    const App = classOf({ id: { validate: (id) => id === (App.id() ?? id) }, other: 1 });
    const values = { id: 2, other: 2 };
    App.id(1);
    refused(() => dslAssign(App, values));
    refused(() => withDsl(App, values, () => {}));
    expect(thrownBy(() => loadConfigSync({ app: App }, json({ app: values }))).message).to.include('app.id');
    expect(dslValues(App)).to.eql({ id: 1, other: 1 });
  });

  it("in a load may come from several files, and be judged by another section's class", () => {
    const Slider = slider();
    const App = classOf({ start: { validate: (start) => start > Slider.max() - 10 && start < Slider.max() } });
    const files = [json({ app: { start: 95 }, slider: { min: 50 } }), json({ slider: { max: 100 } }, 'b.json')];
    loadConfigSync({ app: App, slider: Slider }, files);
    expect([App.start(), Slider.min(), Slider.max()]).to.eql([95, 50, 100]);
  });

  it('in a load are judged with those of their own file, though a later file replaces them', () => {
    const files = [json({ app: { min: 50, max: 100 } }), json({ app: { min: 2, max: 3 } }, 'b.json')];
    expect(dslValues(loadConfigSync({ app: slider() }, files).values.app)).to.eql({ min: 2, max: 3 });
  });
});

describe('a rejected value', () => {
  const file = withFiles();
  const load = (App, app, check) => loadConfigSync({ app: App }, file('a.json', JSON.stringify({ app })), { check });
  const ways = {
    dslAssign,
    'a load': (App, values) => load(App, values, false),
    'a checked load': (App, values) => load(App, values, true),
  };
  const site = () =>
    classOf({
      base: { default: 'https://a.example', validate: (base) => URL.canParse(base) },
      path: {
        writer(path) {
          return new URL(path, this.base()).href;
        },
      },
    });

  for (const [title, write] of Object.entries({ ...ways, withDsl: (App, values) => withDsl(App, values, () => {}) })) {
    it(`is the error of ${title}, though a later writer threw because of it`, () => {
      const error = thrownBy(() => write(site(), { base: 'nope', path: '/x' }));
      expect((error.cause ?? error).message).to.match(/base: expected a valid value/);
    });
  }

  it('is not blamed for the error of a later writer if it passes beside the other values', () => {
    const Slider = classOf({ ...bounds(), step: { writer: explode } });
    expect(thrownBy(() => dslAssign(Slider, { min: 50, step: 1, max: 100 }))).to.equal(boom);
    expect([Slider.min(), Slider.max()]).to.eql([1, 10]);
  });

  for (const [title, write] of Object.entries(ways)) {
    it(`stays in no resource after ${title}, which keeps the resources that did not read it`, () => {
      const made = [];
      const App = classOf({
        size: { default: 5, validate: (size) => size > 0 },
        pool: { once: true, default: (app) => ({ size: app.size() }) },
        client: { once: true, default: (app) => ({ size: app.pool().size }) },
        logger: { once: true, default: () => made.push('logger') },
        t: { validate: (t) => !!(App.logger() && App.pool() && App.client().size * t < 0) },
      });
      thrownBy(() => write(App, { size: -1, t: 1 }));
      expect([App.client(), App.pool(), App.logger(), made]).to.eql([{ size: 5 }, { size: 5 }, 1, ['logger']]);
    });
  }

  it('names the class that declares the validate option', () => {
    const { Mid, Leaf } = family({ validate: (size) => size > 0 }, 'size');
    dslAccessor(Mid, 'size', { default: 2 });
    refused(() => Leaf.size(-1), 'Leaf.size', 'the validate option of Base.size');
  });
});

describe('the advice for a wrong type', () => {
  it("names no writer for a map's key, which a writer never sees", () => {
    const { Base } = family({ key: String }, 'headers', dslAccessor.map);
    expect(refused(() => Base.header(1, 'x'), 'String(id)').message).not.to.include('writer');
    expect(Base.header(String(1), 'x')).to.equal('x');
  });
});

describe('a write that fails beside a check that reads its accessor', () => {
  const Range = defineDsl((t) => ({
    min: t.number({
      default: 1,
      validate(min) {
        return min < this.max();
      },
    }),
    max: t.of(z.number(), { default: 10 }),
    step: t.number(),
  }));

  it('throws its own error, and not that of the check, which has seen the old value', () => {
    const { Base } = family({ default: 0 });
    dslAccessor.nested(Base, 'range', Range);
    const [range, values] = [Range.create(), { min: 20, max: '30' }];
    for (const write of [
      () => dslAssign(range, values),
      () => dslAssign(Base, { range: values }),
      () => withDsl(range, values, () => {}),
    ])
      expect(refused(write, '.max').issues).to.have.length(1);
    expect([range.min(), Base.range().min()]).to.eql([1, 1]);
  });

  it('leaves the error to a check that rejects the value anyway', () => {
    refused(() => dslAssign(Range.create(), { min: 20, step: '1' }), '.min');
  });
});
