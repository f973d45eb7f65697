import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { defineDsl, dslLayer, dslMemberDecorator } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { node } from '../support/run.js';

const Inner = defineDsl((t) => ({ size: t.number() }));
const Base = defineDsl((t) => ({
  data: t.any({ default: { list: [] }, instance: true }),
  derived: t.any({ default: (owner) => [owner, owner.data()], instance: true }),
  hooks: t.list({ instance: true }),
  inner: t.nested(Inner, { instance: true }),
})).mixin();
Base.hook({ from: 'base' });

const hook = dslMemberDecorator(Base, 'hooks', (member, klass) => ({ member, klass }));

function use(owner) {
  owner.derived();
  owner.hook({ owner: () => owner });
  owner.hooks();
  owner.inner().size(1);
  owner.data({ owner: () => owner });
  owner.derived();
  return owner;
}

describe('while their base class lives, 10,000 dropped', () => {
  const makers = {
    subclasses: () => use(class extends Base {}),
    'decorated subclasses': () => {
      class Decorated extends Base {
        @hook(() => Decorated) save() {}
      }
      hook(() => Decorated)(Decorated.prototype, 'legacy');
      return use(Decorated);
    },
    instances: () => use(new Base()),
    layers: () => use(dslLayer(Base)),
    'frozen subclasses': () => {
      const Frozen = Object.freeze(class extends Base {});
      return Frozen.derived()[0];
    },
    'finished scopes': () => withDsl(Base, { data: new Date() }, () => Base.derived()[1]),
  };
  for (const [name, make] of Object.entries(makers)) {
    it(`${name} are freed`, async () => {
      const refs = Array.from({ length: 10_000 }, () => new WeakRef(make()));
      let alive;
      // The engine's own caches and pending compilations may hold the last few for a collection or two.
      for (let round = 0; round < 20 && alive !== 0; round++) {
        await setImmediate();
        gc();
        alive = refs.filter((ref) => ref.deref()).length;
      }
      expect(alive).to.equal(0);
      expect(Base.hooks()).to.have.length(1);
    });
  }
});

describe('data past the nesting limit', () => {
  it('is refused within a 32 MB heap, though it has no end', () => {
    const script = `
      import { dslAccessor } from 'dsl-accessor';
      const endless = () => new Proxy({ next: 1 }, {
        getOwnPropertyDescriptor: () => ({ value: endless(), configurable: true }),
      });
      try { dslAccessor({}, 'x', { default: endless() }); } catch (error) { console.log(error.code); }`;
    const output = node('--max-old-space-size=32', '--input-type=module', '-e', script);
    expect(output).to.equal('ERR_DSL_USAGE\n');
  });
});
