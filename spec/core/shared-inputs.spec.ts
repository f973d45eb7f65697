import { expect } from 'chai';
import { dslAccessor, dslProperties } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';

/** 40 defaults, each made from the two before it. The first two read a getter, and `asked` counts its calls. */
function ladder(step) {
  const state: any = { asked: 0, seed: 1 };
  class Base {}
  dslProperties(Base, { seed: {} });
  for (let n = 0; n < 40; n++) {
    dslAccessor(Base, `rung${n}`, (klass) =>
      n < 2
        ? klass.seed
        : step(
            () => klass[`rung${n - 1}`](),
            () => klass[`rung${n - 2}`](),
          ),
    );
  }
  state.Sub = class extends Base {
    static get seed() {
      if (++state.asked > 10_000) throw new Error('The getter is asked by every path');
      return state.seed;
    }
  };
  return state;
}

describe('defaults that share an input which cannot be cached', () => {
  it('ask it a few times in each read, and follow it', () => {
    const state = ladder((one, other) => one() + other());
    for (const seed of [1, 1, 2]) {
      Object.assign(state, { seed, asked: 0 });
      expect(state.Sub.rung39()).to.equal(102_334_155 * seed);
      expect(state.asked).to.be.below(20);
    }
    expect(withDsl(state.Sub, { seed: 3 }, () => state.Sub.rung39())).to.equal(102_334_155 * 3);
  });

  it('do not ask it by every path while they are pending', async () => {
    const { Sub } = ladder(async (one, other) => (await one()) + (await other()));
    expect(await Sub.rung39()).to.equal(102_334_155);
  });

  it('see a write, or a scope, that comes in the middle of the read', () => {
    const { Sub } = ladder((one, other) => one() + other());
    const scoped = () => withDsl(Sub, { seed: 2 }, () => Sub.rung3());
    dslAccessor(Sub, 'all', () => [Sub.rung3(), scoped(), Sub.rung1(10), Sub.rung3()]);
    expect(Sub.all()).to.eql([3, 6, 10, 21]);
  });
});
