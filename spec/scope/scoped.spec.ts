import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { defineDsl, dslAccessor, dslAdopt, dslProperties } from '../../lib/index.js';
import { dslAssign, dslInfo, dslReset, dslSeal, dslValues } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { boom, explode, family, misused } from '../support/helpers.js';
import { node } from '../support/run.js';

describe('scoped: true', () => {
  it('sends a write to the scope, for all its work and no other', async () => {
    const { Base, Leaf } = family({ scoped: true, default: 'nobody' });
    dslAccessor(Base, 'greeting', (klass) => `hi ${klass.x()}`);
    dslSeal(Base);
    const request = (user) =>
      withDsl(Base, { x: 'guest' }, async () => {
        const before = Leaf.greeting();
        const started = setImmediate().then(() => Leaf.greeting());
        withDsl(Leaf, {}, () => Base.x(user));
        return [before, await started, dslInfo(Base, 'x').source];
      });
    expect(await Promise.all(['a', 'b'].map(request))).to.eql([
      ['hi guest', 'hi a', 'scope'],
      ['hi guest', 'hi b', 'scope'],
    ]);
    expect(Leaf.greeting()).to.equal('hi nobody');
  });

  it('goes to the innermost scope where none holds it, and reaches scopes already open inside that', async () => {
    const { Base } = family({ scoped: true });
    await withDsl(Base, {}, async () => {
      withDsl(Base, {}, () => Base.x('inner'));
      expect(Base.x()).to.equal(undefined);
      const nested = withDsl(Base, {}, () => setImmediate().then(() => Base.x()));
      Base.x('outer');
      expect(await nested).to.equal('outer');
    });
  });

  it('holds for every kind and every way to write, each of which is an error outside a scope', () => {
    const Login = defineDsl((t) => ({ user: t.string() }));
    const settings = defineDsl((t) => ({
      id: t.number({ scoped: true }),
      tags: t.list({ scoped: true, default: ['default'] }),
      sizes: t.map({ scoped: true }),
      login: t.nested(Login, { scoped: true }),
    })).create();
    const before = dslValues(settings);
    const writes = [
      () => dslAssign(settings, { id: 1 }),
      () => settings.tag('a'),
      () => settings.tag('b'),
      () => settings.size('a', 1),
      () => settings.login((login) => login.user('one')),
      () => settings.login().user('two'),
    ];
    for (const write of writes) misused(write, 'settings.', 'an open scope', 'withDsl(');
    withDsl(settings, {}, () => {
      for (const write of writes) write();
      expect(dslValues(settings)).to.eql({
        id: 1,
        tags: ['default', 'a', 'b'],
        sizes: { a: 1 },
        login: { user: 'two' },
      });
      dslReset(settings);
      expect(dslValues(settings)).to.eql(before);
      settings.id(2);
    });
    expect(dslValues(settings)).to.eql(before);
  });

  it('holds for an assignment over a plain static, which cannot be adopted', () => {
    class Base {}
    dslProperties(Base, { user: { scoped: true } });
    class Sub extends Base {
      static user = 'guest';
    }
    expect([withDsl(Sub, {}, () => ((Sub.user = 'a'), Sub.user)), Sub.user]).to.eql(['a', 'guest']);
    misused(() => withDsl(Sub, {}, () => dslAdopt(Sub)), 'Sub.user', 'scoped');
  });

  it('leaves a write on an instance, or on its group, with that instance', () => {
    const { Base } = family({ scoped: true, instance: true });
    dslAccessor.nested(
      Base,
      'login',
      defineDsl((t) => ({ user: t.string({ scoped: true }) })),
      { instance: true },
    );
    const instance = new Base();
    withDsl(Base, {}, () => instance.x(1));
    instance.login().user('a');
    expect(dslValues(instance)).to.eql({ x: 1, login: { user: 'a' } });
  });

  it('runs onSet, and undoes the write if that throws', () => {
    const { Base } = family({ scoped: true, required: true, onSet: () => Base.x() === 'bad' && explode() });
    withDsl(Base, { x: 'guest' }, () => {
      expect(() => Base.x('bad')).to.throw(boom);
      expect(Base.x()).to.equal('guest');
    });
    misused(() => Base.x(), 'a required value');
  });
});

describe('a generator that a scope returns', () => {
  for (const kind of ['sync', 'async']) {
    it(`runs in that scope at each next, throw and return, if it is ${kind}`, async () => {
      const { Base } = family();
      function* steps() {
        try {
          yield Base.x();
        } catch {
          yield Base.x();
        } finally {
          yield Base.x();
        }
      }
      async function* asyncSteps() {
        await setImmediate();
        yield* steps();
      }
      const [one, two] = ['a', 'b'].map((x) => withDsl(Base, { x }, kind === 'sync' ? steps : asyncSteps));
      await withDsl(Base, { x: 'consumer' }, async () => {
        const seen = [await one.next(), await one.throw(boom), await one.return()].map(({ value }) => value);
        for await (const value of two) seen.push(value, Base.x());
        expect(seen).to.eql(['a', 'a', 'a', 'b', 'consumer', 'b', 'consumer']);
      });
    });
  }
});

describe('a job that schedules its next run from inside a scope', () => {
  it('still sees what any scope around it holds', () => {
    const { Base, Mid, Leaf } = family();
    dslAccessor(Base, 'run');
    const nest = (run) =>
      run > 200
        ? [Mid.x(), Leaf.x(), Base.run()]
        : withDsl(run === 50 ? Leaf : Base, run === 50 ? { x: 'middle' } : { run }, () => nest(run + 1));
    expect(withDsl(Mid, { x: 'first' }, () => nest(0))).to.eql(['first', 'middle', 200]);
  });

  it('keeps no earlier run alive, so 100,000 fit in a 32 MB heap', () => {
    const script = `
      import { dslAccessor } from 'dsl-accessor';
      import { withDsl } from 'dsl-accessor/scope';
      class Job {}
      for (const name of ['even', 'odd']) dslAccessor(Job, name);
      dslAccessor(Job, 'user', { scoped: true });
      dslAccessor(Job, 'both', (job) => [job.even(), job.odd(), job.user()]);
      const tick = (run) => withDsl(Job, { [run % 2 ? 'odd' : 'even']: new Float64Array(1).fill(run), user: run }, () => {
        Job.user(Array(100).fill(run));
        const [even, odd] = Job.both();
        if (run < 100000) setImmediate(tick, run + 1); else console.log(even + ' ' + odd);
      });
      tick(0);`;
    expect(node('--max-old-space-size=32', '--input-type=module', '-e', script)).to.equal('100000 99999\n');
  });
});
