import { expect } from 'chai';
import { defineDsl, dslAccessor, dslMemberDecorator, dslProperties, dslValues } from 'dsl-accessor';
import hoistNonReactStatics from 'hoist-non-react-statics';
import { immerable, produce } from 'immer';
import { autorun, makeAutoObservable, runInAction } from 'mobx';
import { Mixin } from 'ts-mixer';
import { proxy, snapshot } from 'valtio/vanilla';
import { computed, reactive } from 'vue';
import { node } from './support.js';

const Retry = defineDsl((t) => ({ times: t.number({ default: 1 }) }));
const Settings = defineDsl((t) => ({
  size: t.number({ default: 1 }),
  twice: t.number({ default: (settings) => settings.size() * 2 }),
  tags: t.list(String),
  retry: t.nested(Retry),
}));

/** Declares `size` and `tags` on a class, and mirrors them to its instances. */
function sized(klass) {
  dslAccessor(klass, 'size', { default: 1, instance: true });
  dslAccessor.list(klass, 'tags', { instance: true });
  return klass;
}

describe('hoist-non-react-statics', () => {
  it('gives a wrapper what the page read, and a write stays on the wrapper', () => {
    const Base = sized(class {});
    class Page extends Base {}
    Base.tag('base');
    Page.tag('page');
    Page.size(2);
    const Wrapper = hoistNonReactStatics(() => {}, Page);
    expect(dslValues(Wrapper)).to.eql({ size: 2, tags: ['base', 'page'] });
    expect([Wrapper.size(3), Wrapper.size(), Page.size(), Base.size()]).to.eql([3, 3, 2, 1]);
  });
});

describe('ts-mixer', () => {
  function decorated(decorate) {
    class Model {}
    dslAccessor.list(Model, 'hooks');
    const hook = dslMemberDecorator(Model, 'hooks', ({ name }) => name);
    return ['a', 'b'].map((name) => decorate(class extends Model {}, hook(), name));
  }

  it("gives the mixed class the last ingredient's items of legacy decorators, as it does written ones", () => {
    const [A, B] = decorated((klass, hook, name) => (hook(klass.prototype, name), klass));
    expect([class extends Mixin(A, B) {}.hooks(), class extends Mixin(A, class {}) {}.hooks()]).to.eql([['b'], ['a']]);
  });

  it('throws where it would lose the items of standard decorators', () => {
    const [A, B] = decorated((klass, hook, name) => {
      const metadata = {};
      hook(undefined, { kind: 'field', name, metadata, addInitializer() {} });
      return Object.defineProperty(klass, Symbol.metadata, { value: metadata, configurable: true });
    });
    expect(() => class extends Mixin(A, B) {}.hooks()).to.throw('a copy of its statics');
  });

  it("gives the mixed class and its instances each ingredient's accessors", () => {
    const A = sized(class {});
    class B {}
    dslAccessor(B, 'queue', { default: 'main', instance: true });
    dslAccessor.nested(B, 'retry', Retry);
    B.retry().times(2);
    A.size(A.size() + 1);
    class Mixed extends Mixin(A, B) {}
    expect(dslValues(Mixed)).to.eql({ size: 2, tags: [], queue: 'main', retry: { times: 2 } });
    Mixed.queue('mail');
    Mixed.retry().times(3);
    const instance = new Mixed();
    instance.size(5);
    expect(dslValues(instance)).to.eql({ size: 5, tags: [], queue: 'mail' });
    expect([Mixed.size(), B.queue(), B.retry().times()]).to.eql([2, 'main', 2]);
  });
});

describe('MobX', () => {
  it('keeps a write on an instance, made before or after it became observable, and reacts to it', () => {
    const Store = sized(
      class {
        constructor(size) {
          if (size) [this.size(size), this.tag('early'), this.tags()];
          makeAutoObservable(this);
        }
      },
    );
    const [early, late] = [new Store(2), new Store()];
    const seen = [];
    const stop = autorun(() => seen.push([early.size(), late.size()]));
    runInAction(() => [late.size(5), late.tag('late'), early.tag('late')]);
    stop();
    expect(seen).to.eql([
      [2, 1],
      [2, 5],
    ]);
    expect([early.tags(), late.tags(), Store.size(), Object.keys(late)]).to.eql([['early', 'late'], ['late'], 1, []]);
  });

  it('reacts to a property of an instance', () => {
    class Store {}
    dslProperties(Store, { size: { default: 1, instance: true } });
    const store = makeAutoObservable(new Store());
    const seen = [];
    const stop = autorun(() => seen.push(store.size));
    store.size = 2;
    stop();
    expect(seen).to.eql([1, 2]);
  });

  it('keeps a write on a settings object, made before or after', () => {
    for (const block of [(settings) => settings.tag('early'), () => {}]) {
      const settings = Settings.create(block);
      const tags = settings.tags();
      makeAutoObservable(settings);
      runInAction(() => [settings.size(4), settings.tag('late'), settings.retry({ times: 2 })]);
      expect(dslValues(settings)).to.eql({ size: 4, twice: 8, tags: [...tags, 'late'], retry: { times: 2 } });
    }
    expect(Settings.create().size()).to.equal(1);
  });
});

describe("Vue's reactive", () => {
  it('re-runs a computed value after each write on an instance', () => {
    const raw = new (sized(class {}))();
    const widget = reactive(raw);
    const shown = computed(() => [widget.size() * 2, ...widget.tags()]);
    expect(shown.value).to.eql([2]);
    for (const size of [4, 5]) expect([widget.size(size), shown.value[0]]).to.eql([size, size * 2]);
    for (const tag of ['a', 'b']) expect([widget.tag(tag), shown.value.at(-1)]).to.eql([undefined, tag]);
    expect([raw.size(), Reflect.ownKeys({ ...raw })]).to.eql([5, []]);
  });

  it('does the same for a settings object, its computed defaults and its groups, though they were read before', () => {
    const raw = Settings.create();
    dslValues(raw);
    const settings = reactive(raw);
    const [twice, times] = [computed(() => settings.twice()), computed(() => settings.retry().times())];
    expect([twice.value, times.value]).to.eql([2, 1]);
    settings.size(4);
    settings.retry({ times: 3 });
    expect([twice.value, times.value, raw.twice()]).to.eql([8, 3, 8]);
  });
});

describe('Valtio', () => {
  it('keeps a write on an instance, made before or after it was wrapped', () => {
    const raw = new (sized(class {}))();
    raw.size(2);
    const state = proxy(raw);
    state.tag('a');
    expect([dslValues(state), snapshot(state).size()]).to.eql([{ size: 2, tags: ['a'] }, 2]);
  });
});

describe('immer', () => {
  it('reads a draft, of a written instance too, and writes one without touching the original', () => {
    const Item = sized(
      class {
        [immerable] = true;
        count = 0;
      },
    );
    Item.tag('class');
    const written = new Item();
    written.size(2);
    written.tag('own');
    const read = (item) => produce(item, (draft) => void (draft.count = draft.size() + draft.tags().length));
    expect([read(new Item()).count, read(written).count, read(Object.freeze(written)).count]).to.eql([2, 4, 4]);
    expect([produce(written, (draft) => void draft.size(3)).size(), written.size()]).to.eql([3, 2]);
  });
});

describe('other metadata libraries', () => {
  const run = (script) => node(['--input-type=module', '-e', `class Job {} ${script}`]).trim();
  const declare = "(await import('dsl-accessor')).dslAccessor(Job, 'x', 1);";

  it('@abraham/reflection, loaded first, gets the record', () => {
    const show = "console.log(Job.x(), Reflect.getMetadata('dsl:accessor', Job, 'x').kind)";
    expect(run(`await import('@abraham/reflection'); ${declare} ${show}`)).to.equal('1 value');
  });

  it('reflect-metadata 0.1, loaded first as the docs say, keeps its data when 0.2 follows', () => {
    const steps = `await import('reflect-metadata-1'); ${declare} Reflect.defineMetadata('app', 'kept', Job);`;
    const show = "await import('reflect-metadata'); console.log(Reflect.getMetadata('app', Job))";
    expect(run(steps + show)).to.equal('kept');
  });
});
