import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { loadConfigSync } from '../../lib/config/index.js';
import { dslAccessor, dslAdopt, dslEdit, dslProperties, dslReset, dslSnapshot } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { withFiles } from '../support/config.js';
import { boom, family, misused, refused } from '../support/helpers.js';

const lists = (options = {}) => family({ default: ['log'], ...options }, 'hooks', dslAccessor.list);
const maps = (options = {}) => family({ default: { id: 1 }, ...options }, 'sizes', dslAccessor.map);

describe("dslEdit's remove", () => {
  const file = withFiles();

  it('takes out inherited items and own ones, and leaves the parent alone', () => {
    const { Base, Mid, Leaf } = lists();
    Mid.hook('audit', 'mail');
    dslEdit(Mid, 'hooks', { prepend: ['first', 'second'] });
    dslEdit(Mid, 'hooks', { prepend: ['zero'] });
    dslEdit(Mid, 'hooks', { remove: ['log', 'audit', 'first'] });
    expect([Base.hooks(), Leaf.hooks()]).to.eql([['log'], ['zero', 'second', 'mail']]);
    Base.hook('audit', 'cache');
    expect(Leaf.hooks()).to.eql(['zero', 'second', 'cache', 'mail']);
    dslReset(Mid);
    expect(Leaf.hooks()).to.eql(['log', 'audit', 'cache']);
  });

  it('applies before the other changes, and lets the target add the item again', () => {
    const { Mid } = lists();
    Mid.hook('audit');
    dslEdit(Mid, 'hooks', { remove: (hook) => hook.length > 2, append: ['log'] });
    Mid.hook('audit');
    expect(Mid.hooks()).to.eql(['log', 'audit']);
  });

  it('takes out items of a replaced list, and copies of objects', () => {
    const { Base, Mid } = lists();
    Base.hooks([{ name: 'a' }, { name: 'b' }, ['c']]);
    dslEdit(Mid, 'hooks', { remove: [Base.hooks()[0]] });
    dslEdit(Base, 'hooks', { remove: [Mid.hooks()[0]] });
    expect([Base.hooks(), Mid.hooks()]).to.eql([[{ name: 'a' }, ['c']], [['c']]]);
  });

  it('takes entries out of a map, for the plural and the singular', () => {
    const { Base, Mid, Leaf } = maps();
    Mid.sizes({ id: 2, a: 3, b: 4 });
    dslEdit(Mid, 'sizes', { remove: ['id'] });
    dslEdit(Mid, 'sizes', { remove: (size, key) => size === 3 && key === 'a', set: { c: 5 } });
    expect([{ ...Leaf.sizes() }, Leaf.size('id'), Mid.size('a'), Base.size('id')]).to.eql([
      { b: 4, c: 5 },
      undefined,
      undefined,
      1,
    ]);
    Mid.size('a', 3);
    expect(Object.keys(Leaf.sizes())).to.eql(['b', 'c', 'a']);
  });

  it('throws for what is not there, suggests a close name, and changes nothing', () => {
    const { Mid } = lists();
    const audit = () => {};
    Mid.hook(audit);
    misused(
      () => dslEdit(Mid, 'hooks', { remove: ['log', 'lgo'], append: ['x'] }),
      'Mid.hooks',
      '"lgo"',
      'Did you mean "log"?',
    );
    misused(() => dslEdit(Mid, 'hooks', { remove: ['audit'] }), 'Another item has that name', 'predicate');
    misused(() => dslEdit(Mid, 'hooks', { remove: [7] }), 'got 7');
    misused(() => dslEdit(Mid, 'hooks', { remove: () => false }), 'no match', '"log", "audit"');
    misused(() => dslEdit(Mid, 'hooks', { remove: 'log' }), 'remove to be an array');
    misused(() => dslEdit(maps().Mid, 'sizes', { remove: ['di'] }), 'a key', 'Did you mean "id"?');
    expect(Mid.hooks()).to.eql(['log', audit]);
  });

  it('shows nothing of a secret collection', () => {
    const { Mid } = lists({ default: ['hunter2'], meta: { secret: true } });
    for (const remove of [['hunter3'], () => false])
      expect(misused(() => dslEdit(Mid, 'hooks', { remove })).message).not.to.include('hunter');
  });

  it('is undone by a failed change and by a restore, and runs no onSet', () => {
    const { Mid } = maps({ type: Number, onSet: (key) => expect(key).not.to.equal('boom', boom.message) });
    Mid.size('a', 2);
    refused(() => dslEdit(Mid, 'sizes', { remove: ['a'], set: { b: 'x' } }));
    expect(() => dslEdit(Mid, 'sizes', { remove: ['a'], set: { boom: 1 } })).to.throw('boom');
    const snapshot = dslSnapshot(Mid);
    dslEdit(Mid, 'sizes', { remove: ['a', 'id'] });
    expect(Object.keys(Mid.sizes())).to.eql([]);
    snapshot.restore();
    expect({ ...Mid.sizes() }).to.eql({ id: 1, a: 2 });
  });

  it('on an instance leaves the class and other instances alone', () => {
    for (const instance of [true, 'copy']) {
      const { Mid } = lists({ instance, default: [{ name: 'log' }, 'audit'] });
      const [one, other] = [new Mid(), new Mid()];
      one.hook('own');
      dslEdit(one, 'hooks', { remove: [one.hooks()[0], 'own'] });
      expect([one.hooks(), other.hooks().length]).to.eql([['audit'], 2]);
    }
  });

  it('on a scoped accessor stays in its request', async () => {
    const { Mid } = lists({ scoped: true, default: ['a', 'b'] });
    const serve = (hook) =>
      withDsl.request(Mid, {}, async () => {
        Mid.hook('own');
        await dslEdit(Mid, 'hooks', { remove: [hook, 'own'] });
        return Mid.hooks();
      });
    expect([...(await Promise.all([serve('a'), serve('b')])), Mid.hooks()]).to.eql([['b'], ['a'], ['a', 'b']]);
  });

  it('on any other accessor applies to the permanent collection, which a scope may hide', () => {
    const { Mid } = lists();
    withDsl(Mid, { hooks: ['test'] }, () => {
      misused(() => dslEdit(Mid, 'hooks', { remove: ['test'] }));
      dslEdit(Mid, 'hooks', { remove: ['log'] });
    });
    expect(Mid.hooks()).to.eql([]);
  });

  it('keeps a loaded item out across a refresh', () => {
    const { Mid } = lists();
    const config = loadConfigSync({ app: Mid }, file('a.yaml', 'app: { hooks: [a, b] }'));
    dslEdit(Mid, 'hooks', { remove: ['a'] });
    file('a.yaml', 'app: { hooks: [a, b, c] }');
    config.refresh();
    expect(Mid.hooks()).to.eql(['b', 'c']);
  });

  it("keeps a field's item out once the class is adopted, and works beneath a getter", () => {
    for (const cumulative of [false, true]) {
      class Base {}
      dslProperties(Base, { hooks: { kind: 'list', cumulative }, sizes: { kind: 'map', cumulative } });
      class Mid extends Base {
        static hooks = ['a', 'b'];
        static sizes = { a: 1, b: 2 };
      }
      class Leaf extends Mid {
        static get hooks() {
          return [...super.hooks, 'last'];
        }
      }
      for (const name of ['hooks', 'sizes']) dslEdit(Mid, name, { remove: ['a'] });
      dslAdopt(Mid);
      expect([Leaf.hooks, { ...Leaf.sizes }]).to.eql([['b', 'last'], { b: 2 }]);
    }
  });

  for (const change of ['skip', 'remove']) {
    it(`${change} rejects an async predicate, and a function that is itself an item, and changes nothing`, () => {
      const [auth, written, computed] = [() => true, () => true, () => true];
      const { Base, Mid } = lists({ default: ['log', auth] });
      Base.hook(written);
      for (const given of [auth, written])
        misused(() => dslEdit(Mid, 'hooks', { [change]: given }), 'one of the items', `${change}: [item]`);
      misused(() => dslEdit(Mid, 'hooks', { [change]: async () => false }), 'a synchronous predicate');
      expect(Mid.hooks()).to.eql(['log', auth, written]);

      const { Leaf } = maps({ default: () => ({ computed }) });
      misused(() => dslEdit(Leaf, 'sizes', { [change]: Leaf.sizes().computed }), `${change}: ['key']`);
      expect(Leaf.size('computed')).to.equal(computed);
    });
  }

  it('throws at a read, if only that shows that a skip was given no predicate', () => {
    const auth = () => true;
    for (const [skip, got] of [
      [auth, 'one of the items'],
      [() => Promise.reject(boom), 'an async one'],
    ]) {
      let runs = 0;
      const { Mid } = lists({ default: () => (runs++, [auth]) });
      dslEdit(Mid, 'hooks', { skip });
      expect(runs).to.equal(0);
      misused(() => Mid.hooks(), got);
    }
    misused(() => dslEdit(lists().Mid, 'hooks', { remove: () => Promise.resolve(false) }), 'an async one');
  });

  it('keeps order, restores and loads apart through many additions and removals', () => {
    const { Base, Mid } = lists();
    dslEdit(Mid, 'hooks', { prepend: ['p1'], append: ['a1'] });
    const config = loadConfigSync({ app: Base }, file('a.yaml', 'app: { hooks: [log, 1, 2] }'));
    const churn = (from) => {
      for (let item = from; item < from + 200; item++) {
        Mid.hook(item);
        dslEdit(Mid, 'hooks', { remove: [item] });
      }
    };
    churn(2);
    dslEdit(Mid, 'hooks', { prepend: ['p2'], append: ['a2'], skip: ['log'] });
    const snapshot = dslSnapshot(Mid);
    churn(300);
    snapshot.restore();
    churn(600);
    file('a.yaml', 'app: { hooks: [log, 1, 2, 300, 600] }');
    config.refresh();
    expect(Mid.hooks()).to.eql(['p2', 'p1', 1, 300, 'a1', 'a2']);
  });

  it('lets go of a removed object', async () => {
    const { Mid } = lists();
    const refs = Array.from({ length: 100 }, () => {
      const listener = () => {};
      Mid.hook(listener);
      dslEdit(Mid, 'hooks', { remove: [listener] });
      return new WeakRef(listener);
    });
    expect(Mid.hooks()).to.eql(['log']);
    await setImmediate();
    gc();
    expect(refs.filter((ref) => ref.deref()).length).to.be.below(5);
  });

  it('runs each of many predicates once for an item, and still applies them to what a parent adds later', () => {
    for (const [{ Base, Mid, Leaf }, name, add] of [
      [lists(), 'hooks', (klass, item) => klass.hook(item)],
      [maps({ default: { log: 'log' } }), 'sizes', (klass, item) => klass.size(`k${item}`, item)],
    ]) {
      let calls = 0;
      for (let item = 0; item < 300; item++) {
        add(Mid, item);
        dslEdit(Mid, name, { remove: (each) => (calls++, each === item) });
      }
      expect(calls).to.be.below(300 * 30);
      for (const item of [0, 150, 299, 300]) add(Base, item);
      add(Mid, 150);
      expect(Object.values(Leaf[name]())).to.eql(['log', 300, 150]);
    }
  });

  it('follows the accessors that one of many predicates reads', () => {
    const { Base, Mid } = lists({ default: [] });
    dslAccessor(Base, 'banned', { default: 'own', scoped: true });
    const churn = () => {
      for (let item = 0; item < 20; item++) {
        Mid.hook(item);
        dslEdit(Mid, 'hooks', { remove: (each) => each === item });
      }
    };
    churn();
    Mid.hook('own', 'first');
    dslEdit(Mid, 'hooks', { remove: (each) => each === Base.banned() });
    dslEdit(Mid, 'hooks', { remove: (each) => each === 'first' || (each === 'late' && Base.banned() === 'own') });
    churn();
    Base.hook('late');
    const under = (banned) => withDsl.request(Base, { banned }, () => Mid.hooks());
    expect([under('own'), under('other'), under('own')]).to.eql([[], ['late', 'own'], []]);
  });
});
