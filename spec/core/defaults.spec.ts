import { expect } from 'chai';
import { defineDsl, dslAccessor, dslReset } from '../../lib/index.js';
import { boom, explode, family, misdefined, misused } from '../support/helpers.js';

/** Adds `y`, whose default is computed from `x` and counts its runs. */
function derived(options, compute = (klass) => ({ from: klass.x() })) {
  const classes = { ...family(options), runs: 0 };
  dslAccessor(classes.Base, 'y', { default: (klass) => (classes.runs++, compute(klass)) });
  return classes;
}

describe('computed defaults', () => {
  it('made from the class name give each subclass its own, though the base is read first', () => {
    const { Base, Mid, Leaf } = family({ default: (klass) => klass.name });
    expect([Base.x(), Mid.x(), Leaf.x(), Base.x()]).to.eql(['Base', 'Mid', 'Leaf', 'Base']);
  });

  it('run lazily and once per class, with the class as this and as the argument', () => {
    const calls = [];
    const { Mid, Leaf } = family({
      default(...args) {
        calls.push([this, ...args]);
      },
    });
    expect(calls).to.eql([]);
    for (const klass of [Leaf, Mid, Leaf, Mid]) klass.x();
    expect(calls).to.eql([
      [Leaf, Leaf],
      [Mid, Mid],
    ]);
  });

  it('are computed again when what they read changes, even if that was cached', () => {
    const { Base, Leaf } = derived({ default: 1 });
    Leaf.x();
    expect(Leaf.y()).to.eql({ from: 1 });
    Base.x(2);
    expect(Leaf.y()).to.eql({ from: 2 });
    Leaf.x(3);
    expect(Leaf.y()).to.eql({ from: 3 });
  });

  it('are kept through writes that leave what they read as it was', () => {
    const classes = derived({ default: 1 });
    const { Base, Leaf, Sibling } = classes;
    const first = Leaf.y();
    for (const write of [() => Base.x(1), () => Sibling.x(2), () => Sibling.y(0), () => Leaf.y(0)]) write();
    dslReset(Leaf, 'y');
    expect(Leaf.y()).to.equal(first);
    expect(classes.runs).to.equal(1);
  });

  it('follow a chain of defaults, and the accessors of other classes', () => {
    const other = family({ default: 1 }, 'source');
    const { Leaf } = derived({ default: () => other.Leaf.source() * 10 });
    expect(Leaf.y()).to.eql({ from: 10 });
    other.Leaf.source(2);
    expect(Leaf.y()).to.eql({ from: 20 });
  });

  it("can read the parent's value of the same accessor", () => {
    const { Base, Leaf } = family({ default: (klass) => `${Object.getPrototypeOf(klass).x?.() ?? ''}/${klass.name}` });
    expect(Leaf.x()).to.equal('/Base/Mid/Leaf');
    Base.x('root');
    expect(Leaf.x()).to.equal('root');
  });

  it('that throw are not remembered', () => {
    let compute: any = explode;
    const { Leaf } = family({ default: () => compute() });
    expect(() => Leaf.x()).to.throw(boom);
    compute = () => 1;
    expect(Leaf.x()).to.equal(1);
  });

  it('that catch the error of an unset accessor notice when it is set', () => {
    const { Base, Leaf } = derived({ required: true }, (klass) => {
      try {
        return klass.x();
      } catch {
        return 'fallback';
      }
    });
    expect(Leaf.y()).to.equal('fallback');
    Base.x(undefined);
    expect(Leaf.y()).to.equal(undefined);
  });

  it('in a long chain that starts to fail are not retried exponentially', () => {
    const { Base } = family({ default: 1 });
    let runs = 0;
    dslAccessor(Base, 'link0', (klass) => (runs++, klass.x() > 1 ? explode() : 0));
    for (let n = 1; n <= 16; n++) dslAccessor(Base, `link${n}`, (klass) => klass[`link${n - 1}`]());
    Base.link16();
    Base.x(2);
    expect(() => Base.link16()).to.throw(boom);
    expect(runs).to.be.below(20);
  });

  it('in a cycle give an error that lists it, until a write breaks it', () => {
    const { Leaf } = derived({ default: (klass) => klass.y() });
    misused(() => Leaf.x(), 'Leaf.x -> Leaf.y -> Leaf.x');
    Leaf.y(1);
    expect(Leaf.x()).to.equal(1);
  });

  it('that write their own accessor are replaced by that write', () => {
    const { Leaf } = family({ default: (klass) => (klass.x('written'), 'computed') });
    expect([Leaf.x(), Leaf.x()]).to.eql(['computed', 'written']);
  });

  it('can give a function or a class, but cannot be a bare class', () => {
    class Adapter {}
    expect(family({ default: () => Adapter }).Leaf.x()).to.equal(Adapter);
    misdefined(() => family({ default: Adapter }), 'Base.x', 'got a class', 'default: () =>');
  });

  it('are as they were after a write that failed once it had read them', () => {
    const classes = derived({
      default: 1,
      onSet() {
        this.y();
        explode();
      },
    });
    const { Leaf, Mid } = classes;
    const before = Leaf.y();
    for (const klass of [Leaf, Mid]) expect(() => klass.x(2)).to.throw(boom);
    expect(Leaf.y()).to.equal(before);
    expect(Mid.y()).to.eql({ from: 1 });
  });

  it('first read during a failing write are kept, unless their own writes were undone', () => {
    const Settings = defineDsl((t) => ({ size: t.number() }));
    const options = {
      onSet() {
        this.y();
        explode();
      },
    };
    const pure = derived(options, () => ({}));
    const writing = derived(options, () => Settings.create((settings) => settings.size(1)));
    for (const { Leaf } of [pure, writing]) expect(() => Leaf.x(1)).to.throw(boom);
    pure.Leaf.y();
    expect(pure.runs).to.equal(1);
    expect(writing.Leaf.y().size()).to.equal(1);
  });
});
