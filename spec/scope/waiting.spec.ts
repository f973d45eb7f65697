import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { dslAccessor, dslReset, DslUsageError } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { expectError, family, misused, rejectionOf } from '../support/helpers.js';

/** What a promise gives within a few turns, or else 'hangs'. */
async function outcomeOf(promise) {
  const turns = async () => {
    for (let turn = 0; turn < 20; turn++) await setImmediate();
    return 'hangs';
  };
  return Promise.race([promise, turns()]);
}

/** `db` asks a vault and then reads the tenant `x`, by way of another default. `lose()` loses the next reply. */
function vaulted(options = {}) {
  const classes = family({ default: 'none' });
  let isLost = false;
  const vault = () => (isLost ? ((isLost = false), new Promise(() => {})) : setImmediate());
  dslAccessor(classes.Base, 'schema', (klass) => klass.x());
  dslAccessor(classes.Base, 'db', { ...options, default: async (klass) => (await vault(), klass.schema()) });
  return { ...classes, lose: () => (isLost = true) };
}

describe('a run that never settles', () => {
  for (const [name, open] of Object.entries({ withDsl, 'withDsl.request': withDsl.request })) {
    for (const around of [(fn) => fn(), (fn) => withDsl({}, {}, fn)]) {
      it(`holds up no other ${name}, for any subclass, once the default has read a scoped value`, () =>
        around(async () => {
          const { Base, Leaf, lose } = vaulted();
          const db = (x, klass = Base) => outcomeOf(open(Base, { x }, () => klass.db()));
          expect(await db('a')).to.equal('a');
          for (const klass of [Base, Leaf]) {
            lose();
            expect(await Promise.all(['b', 'c', 'b'].map((x) => db(x, klass)))).to.eql(['hangs', 'c', 'b']);
            expect(await outcomeOf(klass.db())).to.equal('none');
          }
        }));
    }
  }

  it('holds up no scope that overrides its input, though it began outside or around that scope', async () => {
    const { Base, lose } = vaulted();
    const db = (x) => outcomeOf(withDsl(Base, { x }, () => Base.db()));
    await db('a');
    const beside = () => (lose(), Promise.all([outcomeOf(Base.db()), db('inner')]));
    expect([await beside(), await withDsl(Base, { x: 'outer' }, beside)].flat()).to.eql([
      'hangs',
      'inner',
      'hangs',
      'inner',
    ]);
  });

  it("lets its waiters go as soon as another class's run shows that it is not theirs", async () => {
    const { Base, Leaf, lose } = vaulted();
    lose();
    const reads = [
      ['a', Base],
      ['b', Base],
      ['c', Leaf],
    ].map(([x, klass]) => withDsl(Base, { x }, () => klass.db()));
    expect(await Promise.all(reads.map(outcomeOf))).to.eql(['hangs', 'b', 'c']);
  });

  for (const once of [false, true]) {
    it(`is abandoned by dslReset of its name, on its class or above (once: ${once})`, async () => {
      for (const target of ['Leaf', 'Base']) {
        const classes = vaulted({ once });
        const { Leaf, lose } = classes;
        lose();
        const first = Leaf.db();
        const waiter = withDsl(Leaf, {}, () => Leaf.db());
        expect(Leaf.db()).to.equal(first);
        dslReset(classes[target], 'db');
        const second = Leaf.db();
        expect(await Promise.all([second, waiter].map(outcomeOf))).to.eql(['none', once ? 'hangs' : 'none']);
        dslReset(Leaf, 'db');
        expect(Leaf.db()).to.equal(second);
      }
    });
  }

  it("of a scoped accessor is abandoned by its own request's reset, and no other's", async () => {
    const { Base, lose } = vaulted({ scoped: true });
    await withDsl.request(Base, { x: 'a' }, async () => {
      lose();
      const first = Base.db();
      withDsl.request(Base, {}, () => dslReset(Base, 'db'));
      expect(Base.db()).to.equal(first);
      dslReset(Base, 'db');
      expect(await outcomeOf(Base.db())).to.equal('a');
    });
  });
});

describe('a default that reads itself inside a scope of its own', () => {
  it('is no cycle, be it sync or async', async () => {
    const words = { en: 'hello', de: 'hallo' };
    const hello = (klass) => words[klass.x()] ?? withDsl(klass, { x: 'en' }, () => klass.hello());
    for (const compute of [hello, async (klass) => (await setImmediate(), hello(klass))]) {
      const { Base } = family({ default: 'fr' });
      dslAccessor(Base, 'hello', compute);
      const reads = [Base.hello(), ...['de', 'it', 'en'].map((x) => withDsl(Base, { x }, () => Base.hello()))];
      expect([...(await Promise.all(reads)), await Base.hello()]).to.eql(['hello', 'hallo', 'hello', 'hello', 'hello']);
    }
  });

  it('is one past 100 levels', async () => {
    const countdown = (klass) => klass.x() && withDsl(klass, { x: klass.x() - 1 }, () => klass.down());
    const { Base } = family();
    dslAccessor(Base, 'down', countdown);
    expect(withDsl(Base, { x: 100 }, () => Base.down())).to.equal(0);
    misused(() => withDsl(Base, { x: 101 }, () => Base.down()), 'a cycle of defaults (Base.down -> Base.down)');
    dslAccessor(Base, 'ping', async (klass) => (await null, withDsl(klass, {}, () => klass.pong())));
    dslAccessor(Base, 'pong', async (klass) => (await null, withDsl(klass, {}, () => klass.ping())));
    const reads = ['ping', 'pong'].map((name) => rejectionOf(withDsl(Base, {}, () => Base[name]())));
    for (const error of await Promise.all(reads)) expectError(error, DslUsageError, 'a cycle');
  });
});

describe('async defaults that began apart in one scope', () => {
  it('are an error if they come to wait for each other, also through a synchronous one', async () => {
    const { Base } = family(async (klass) => (await setImmediate(), klass.wrapped().promise));
    dslAccessor(Base, 'y', async (klass) => (await setImmediate(), klass.x()));
    dslAccessor(Base, 'wrapped', (klass) => ({ promise: klass.y() }));
    const reads = [Base.x(), Base.wrapped().promise].map(rejectionOf);
    for (const error of await Promise.all(reads)) expectError(error, DslUsageError, 'a cycle');
  });
});
