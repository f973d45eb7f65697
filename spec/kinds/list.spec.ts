import { expect } from 'chai';
import { dslAccessor, dslReset } from '../../lib/index.js';
import { boom, explode, family, misdefined, misused, nest, refused } from '../support/helpers.js';
import { WORDS } from '../support/words.js';

const lists = (options?, name = 'hooks') => family(options, name, dslAccessor.list);

describe('lists', () => {
  it('read as an empty frozen array with nothing added', () => {
    const { Leaf } = lists({ onSet: explode });
    Leaf.hook();
    expect(Leaf.hooks()).to.eql([]).and.be.frozen;
  });

  it("have the parent's items first, also one added after the subclass added and read its own", () => {
    const { Base, Leaf, Sibling } = lists();
    Leaf.hook('a', 'b');
    expect(Leaf.hooks()).to.eql(['a', 'b']);
    Base.hook('base');
    expect([Leaf.hooks(), Base.hooks(), Sibling.hooks()]).to.eql([['base', 'a', 'b'], ['base'], ['base']]);
  });

  it('are replaced whole by the plural, until a reset', () => {
    const { Base, Mid, Leaf } = lists();
    const items = ['new'];
    Mid.hook('old');
    expect(Mid.hooks(items)).to.equal(Mid.hooks()).and.be.frozen;
    items.push('not frozen, not shared');
    Base.hook('base');
    Mid.hook('more');
    expect(Leaf.hooks()).to.eql(['new', 'more']);
    dslReset(Mid);
    expect(Leaf.hooks()).to.eql(['base']);
    refused(() => Mid.hooks('a'), 'Mid.hooks', 'an array');
  });

  it('start from their default', () => {
    for (const options of [['a'], { default: () => ['a'] }]) {
      const { Mid, Leaf } = lists(options);
      Mid.hook('b');
      expect(Leaf.hooks()).to.eql(['a', 'b']);
    }
  });

  it('have only the default and their own items under inherit: false', () => {
    const { Base, Mid } = lists({ default: ['default'], inherit: false });
    Base.hook('base');
    Mid.hook('mid');
    expect(Mid.hooks()).to.eql(['default', 'mid']);
  });

  it('stay the same array until their items change, failed writes or not', () => {
    const { Leaf, Sibling } = lists({
      onSet(items) {
        if (this.hooks() && items[0] === 'bad') explode();
      },
    });
    Leaf.hook('a');
    const before = Leaf.hooks();
    Sibling.hooks([]);
    expect(() => Leaf.hook('bad')).to.throw(boom);
    expect(Leaf.hooks()).to.equal(before);
  });

  it('give each class its own copy of each item, which outlasts further additions', () => {
    const { Base, Mid, Leaf } = lists({ default: Object.freeze([{ n: 0 }]) });
    const item = { n: 1 };
    Base.hook(item);
    for (const each of Mid.hooks()) each.n += 10;
    Base.hook({ n: 2 });
    expect(Base.hooks()[1]).to.equal(item);
    expect([Mid, Leaf].map((klass) => klass.hooks().map(({ n }) => n))).to.eql([
      [10, 11, 2],
      [0, 1, 2],
    ]);
  });

  it('take each item through the writer, and give onSet the added ones', () => {
    const added = [];
    const { Mid } = lists({ default: [0], writer: String, onSet: (...args) => added.push(args) });
    Mid.hook(1, 2);
    expect(Mid.hooks()).to.eql(['0', '1', '2']);
    Mid.hooks([3]);
    expect(added).to.eql([[['1', '2']], [['3']]]);
  });

  it('say where a refused item is and add none, also when it is the third of three', () => {
    const { Base, Mid } = lists({ type: Number });
    Base.hook(0);
    Mid.hook(1);
    refused(() => Mid.hook(2, 3, 'four'), 'Mid.hooks[4]');
    refused(() => Mid.hooks([2, 3, 'four']), 'Mid.hooks[2]');
    expect(Mid.hooks()).to.eql([0, 1]);
  });

  it('add none when the last item is too deep', () => {
    const { Mid } = lists();
    misused(() => Mid.hook(1, nest(1001)), 'Mid.hooks');
    expect(Mid.hooks()).to.eql([]);
  });

  it('report a refused item even if their default fails', () => {
    refused(() => lists({ type: Number, default: explode }).Mid.hook('a'), 'Mid.hooks[0]');
  });

  it("on an instance are the class's items, or the options entry, and then its own", () => {
    const { Base, Leaf } = lists({ instance: 'options' });
    const instance = Object.assign(new Leaf(), { options: {} });
    expect(instance.hooks()).to.equal(Leaf.hooks());
    instance.hook('own');
    instance.hooks();
    Base.hook({});
    expect(instance.hooks()).to.eql([{}, 'own']).and.equal(instance.hooks());
    expect(instance.hooks()[0]).to.equal(Leaf.hooks()[0]);
    instance.options.hooks = ['option'];
    expect([instance.hooks(), Leaf.hooks()]).to.eql([['option', 'own'], [{}]]);
  });

  it('can be required, which an addition meets', () => {
    const { Leaf } = lists({ required: true, instance: true });
    const instance = new Leaf();
    instance.hook('own');
    misused(() => Leaf.hooks(), 'a required value');
    expect(instance.hooks()).to.eql(['own']);
  });
});

describe('singulars', () => {
  for (const [plural, singular] of Object.entries(WORDS)) {
    it(`${plural} gives ${singular ?? 'none'}`, () => {
      if (!singular) return void misdefined(() => lists({}, plural), `Base.${plural}`, 'singular option');
      const { Leaf } = lists({}, plural);
      Leaf[singular](1);
      expect(Leaf[plural]()).to.eql([1]);
    });
  }

  it('can be named, which a symbol needs', () => {
    const name = Symbol('people');
    const { Leaf } = lists({ singular: 'person' }, name);
    Leaf.person(1);
    expect(Leaf[name]()).to.eql([1]);
    misdefined(() => lists({}, name), 'singular');
    misdefined(() => lists({ singular: 'sheep' }, 'sheep'), 'singular');
    misdefined(() => lists({ singular: '__proto__' }), '__proto__ to be free');
  });

  it('may not be something that the class already has, and then nothing is declared', () => {
    const { Mid } = family({}, 'hook');
    Mid.tag = () => {};
    for (const name of ['hooks', 'tags', 'names']) {
      misdefined(
        () => dslAccessor.list(Mid, name),
        `Mid.${name}`,
        `${name.slice(0, -1)} to be free`,
        'singular option',
      );
      expect(name in Mid).to.equal(false);
    }
  });

  it('may not be taken by a later accessor', () => {
    misdefined(() => dslAccessor(lists().Mid, 'hook'), 'Mid.hook', 'to be free');
  });

  it('survive a redeclaration, and a new one is added on instances too', () => {
    const { Mid, Leaf } = lists({ instance: true });
    dslAccessor.list(Mid, 'hooks', { writer: String });
    dslAccessor.list(Leaf, 'hooks', { singular: 'on' });
    const instance = new Leaf();
    Mid.hook(1);
    instance.on(2);
    expect(instance.hooks()).to.eql(['1', '2']);
  });
});
