import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import {
  dslAccessor,
  dslAssign,
  dslEdit,
  dslLayer,
  dslProperties,
  dslReset,
  dslSnapshot,
  dslWatch,
} from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { boom, explode, family, misused } from '../support/helpers.js';
import { lakes } from '../support/lake.js';
import { node } from '../support/run.js';

describe('dslWatch', () => {
  const stops = [];
  afterEach(() => stops.splice(0).forEach((stop) => stop()));
  function watch(target, name = 'x', options?) {
    const calls = [];
    stops.push(dslWatch(target, name, (...args) => calls.push(args), options));
    return calls;
  }

  it("tells of a write, a parent's write, a reset, a restore and a redeclaration, if the value is then another", () => {
    const { Base, Mid, Leaf, Sibling } = family({ default: 0 });
    const calls = watch(Leaf);
    const { restore } = dslSnapshot(Base);
    Base.x(1);
    Sibling.x('unseen');
    Mid.x(1);
    Base.x(2);
    dslReset(Mid);
    restore();
    dslAccessor(Mid, 'x', { default: 3 });
    Leaf.x(4);
    expect(calls).to.eql([
      [1, 0],
      [2, 1],
      [0, 2],
      [3, 0],
      [4, 3],
    ]);
  });

  it('tells once of a dslAssign or a block, through a computed default, and never of a failure or a scope', () => {
    const { Superior, Bay } = lakes();
    dslAccessor(Bay, 'x', (lake) => `${lake.title()} ${lake.warden().age()}`);
    const [calls, ages] = [watch(Bay), watch(Bay.warden(), 'age')];
    dslAssign(Superior, { title: 'Erie', warden: { age: 1 } });
    Superior.warden((person) => [person.age(2), person.age(3)]);
    expect(() => Superior.warden((person) => [person.age(4), explode()])).to.throw(boom);
    withDsl(Superior, { title: 'Scoped' }, () => Superior.warden().age(5));
    expect(calls.map(([value]) => value)).to.eql(['Erie 1', 'Erie 3', 'Erie 5']);
    expect(ages).to.eql([
      [1, 0],
      [3, 1],
      [5, 3],
    ]);
  });

  it('watches instances, layers and collections, whose items decide', () => {
    const { Base, Leaf } = family({ instance: true }, 'tags', dslAccessor.list);
    const instance = new Leaf();
    const all = [instance, dslLayer(instance)].map((target) => watch(target, 'tags'));
    Base.tags(['a']);
    Leaf.tags(['a']);
    instance.tag('b');
    for (const calls of all)
      expect(calls).to.eql([
        [['a'], []],
        [['a', 'b'], ['a']],
      ]);
  });

  it('hears an assignment to a plain static, and is not fooled by a getter that builds its value anew', () => {
    class Base {}
    dslProperties(Base, { x: {}, y: {} });
    class Sub extends Base {
      static x = 1;
      static get y() {
        return [{}];
      }
    }
    const [calls, none] = [watch(Sub), watch(Sub, 'y')];
    Sub.x = 2;
    expect([calls, none]).to.eql([[[2, 1]], []]);
  });

  it('starts from undefined where a default throws, and waits for a default that writes to finish', async () => {
    const { Base } = family({ required: true });
    dslAccessor(Base, 'twice', (klass) => klass.x() * 2);
    dslAccessor(Base, 'writing', (klass) => klass.x(2));
    const calls = watch(Base, 'twice');
    expect([Base.writing(), calls.length]).to.eql([2, 0]);
    await null;
    expect(calls).to.eql([[4, undefined]]);
  });

  it('tells of what a listener writes, in order, and runs listeners outside any scope', () => {
    const { Base } = family({ default: 0 });
    dslAccessor(Base, 'tenant', 'none');
    const seen = [];
    stops.push(dslWatch(Base, 'x', (x) => [seen.push([x, Base.tenant()]), x === 1 && Base.x(2)]));
    withDsl(Base, { tenant: 'acme' }, () => Base.x(1));
    expect(seen).to.eql([
      [1, 'none'],
      [2, 'none'],
    ]);
  });

  it('stops by its result or by a signal, and then keeps nothing alive', async () => {
    const { Base } = family();
    const controller = new AbortController();
    const calls = [
      watch(Base),
      watch(Base, 'x', { signal: controller.signal }),
      watch(Base, 'x', { signal: AbortSignal.abort() }),
    ];
    const { signal } = new AbortController();
    const ref = (() => {
      const Dropped = class extends Base {};
      stops.unshift(dslWatch(Dropped, 'x', () => Dropped, { signal }));
      return new WeakRef(Dropped);
    })();
    Base.x(1);
    for (const stop of [stops[0], stops[1], stops[1], () => controller.abort()]) stop();
    Base.x(2);
    expect(calls.map(({ length }) => length)).to.eql([1, 1, 0]);
    for (let round = 0; round < 20 && ref.deref(); round++)
      await setImmediate()
        .then(() => gc())
        .then(() => setImmediate());
    expect(ref.deref()).to.equal(undefined);
  });

  it("reports a listener's error, or listeners that never rest, as uncaught, and undoes and stops nothing", () => {
    const script = `
      import { dslAccessor, dslWatch } from 'dsl-accessor';
      process.on('uncaughtException', (error) => console.log('uncaught', error.code ?? error));
      const settings = {};
      for (const name of ['x', 'y']) dslAccessor(settings, name);
      dslWatch(settings, 'x', () => { throw 'boom'; });
      dslWatch(settings, 'x', (x) => console.log('told', x));
      dslWatch(settings, 'y', (y) => settings.y(y + 1));
      console.log(settings.x(1), settings.x(), settings.y(0), settings.y());`;
    expect(node('--input-type=module', '-e', script)).to.equal(
      'told 1\n1 1 0 100\nuncaught boom\nuncaught ERR_DSL_USAGE\n',
    );
  });

  it('is not asked for a write that it does not depend on, be it of the same name', () => {
    let asked = 0;
    class Base {}
    dslProperties(Base, { x: { instance: true }, y: {}, label: { default: (klass) => klass.x } });
    class Sub extends Base {
      static get x() {
        return (asked++, this.y);
      }
    }
    class Sibling extends Base {}
    const calls = watch(Sub, 'label');
    asked = 0;
    new Base().x = Sibling.x = Sibling.y = Sibling.label = 1;
    expect(asked).to.equal(0);
    Base.y = 2;
    expect(calls).to.eql([[2, undefined]]);
  });

  it('follows what a skip predicate reads, and an input that a default has come to read', () => {
    const { Base, Leaf } = family([1, 2], 'items', dslAccessor.list);
    for (const name of ['limit', 'spare']) dslAccessor(Base, name, 5);
    dslAccessor(Base, 'x', (klass) => klass.items()[0] ?? klass.spare());
    dslEdit(Leaf, 'items', { skip: (item) => item > Base.limit() });
    Leaf.x();
    const calls = watch(Leaf);
    Base.limit(0);
    Base.spare(6);
    expect(calls.flat()).to.eql([5, 1, 6, 5]);
  });

  it('tries a rejected default again only when an input changes, even one that it read after an await', async () => {
    let attempts = 0;
    const { Base } = family(async (klass) => (await null, klass.connection()));
    dslAccessor(Base, 'connection', async (klass) => (attempts++, await setImmediate(), klass.url() ?? explode()));
    dslAccessor(Base, 'url', (klass) => klass.host());
    for (const name of ['host', 'other']) dslAccessor(Base, name);
    const calls = watch(Base);
    for (let count = 0; count < 100; count++) await setImmediate(Base.other(count));
    expect([attempts, calls.length]).to.eql([1, 0]);
    Base.host('up');
    expect([await calls[0][0], attempts]).to.eql(['up', 2]);
  });

  it('refuses a group, and wrong arguments', () => {
    const { Bay } = lakes();
    misused(() => dslWatch(Bay, 'warden', explode), 'dslWatch(Bay.warden(), ');
    misused(() => dslWatch(Bay, 'title'), 'a listener');
    misused(() => dslWatch(Bay, 'title', explode, { singal: 1 }), '"signal"');
    misused(() => dslWatch(Bay, 'title', explode, { signal: new AbortController() }), 'controller.signal');
  });
});

describe('a watcher', () => {
  it('is called at once for a declaration that outlasts a failed write', () => {
    const { Base } = family({ default: 1 });
    dslAccessor(Base, 'y', { onSet: () => (dslAccessor(Base, 'x', 2), explode()) });
    const calls = [];
    const stop = dslWatch(Base, 'x', (...args) => calls.push(args));
    expect(() => Base.y(1)).to.throw(boom);
    stop();
    expect(calls).to.eql([[2, 1]]);
  });
});
