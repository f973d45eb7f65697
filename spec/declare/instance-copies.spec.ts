import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import { dsl, dslAccessor, dslAssign, dslLayer, dslProperties, dslReset, dslValues } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { explode, family } from '../support/helpers.js';

const copying = (options, ...rest) => family({ ...options, instance: 'copy' }, ...rest);

describe("instance: 'copy'", () => {
  const sources = {
    'a literal default': () => copying({ default: {} }),
    'a computed default': () => copying({ default: () => ({}) }),
    'a default that a writer has made': () => copying({ default: 1, writer: () => ({}) }),
    "its class's write": () => ((classes) => (classes.Leaf.x({}), classes))(copying({})),
    "a parent's write": () => ((classes) => (classes.Base.x({}), classes))(copying({})),
  };
  for (const [source, declare] of Object.entries(sources)) {
    it(`gives each instance a lasting copy of ${source}, with none of the class's edits`, () => {
      const { Leaf } = declare();
      Leaf.x().edited = 'on the class';
      const [one, two] = [new Leaf(), Object.freeze(new Leaf())];
      one.x().auth = 'one';
      two.x().auth = 'two';
      expect([one.x(), dslValues(two).x, new Leaf().x(), dslLayer(one).x()]).to.eql([
        { auth: 'one' },
        { auth: 'two' },
        {},
        {},
      ]);
      expect([Leaf.x(), Reflect.ownKeys({ ...one })]).to.eql([{ edited: 'on the class' }, []]);
    });
  }

  it("keeps the copy until its class's value changes, and runs a default once for the class", () => {
    const runs = [];
    const { Base, Leaf } = copying({ default: (klass) => (runs.push(klass), [klass.size()]) });
    dslAccessor(Base, 'size', 1);
    const [instance, other] = [new Leaf(), new Leaf()];
    instance.x().push('edit');
    Base.size(1);
    expect([withDsl(Base, { x: [] }, () => instance.x()), instance.x(), other.x(), runs]).to.eql([
      [],
      [1, 'edit'],
      [1],
      [Leaf],
    ]);
    Base.size(2);
    expect(instance.x()).to.eql([2]);
  });

  it('gives the instance the very value that it wrote, and a fresh copy after a reset', () => {
    const [instance, own] = [new (copying({ default: [] }).Leaf)(), []];
    instance.x().push('edit');
    expect(instance.x(own)).to.equal(instance.x()).and.equal(own);
    dslReset(instance);
    expect(instance.x()).to.eql([]);
  });

  it("copies a collection's items, each of which lasts through additions", () => {
    const { Base, Leaf } = copying({ default: [[]] }, 'hooks', dslAccessor.list);
    dslAccessor.map(Base, 'sizes', { default: () => ({ a: [] }), instance: 'copy' });
    const instance = new Leaf();
    instance.hooks()[0].push('edit');
    instance.size('a').push('edit');
    expect(instance.hooks()).to.equal(instance.hooks()).and.be.frozen;
    Base.hook(['base']);
    instance.hook(['own']);
    expect(dslValues(instance)).to.eql({ hooks: [['edit'], ['base'], ['own']], sizes: { a: ['edit'] } });
    expect(dslValues(Leaf)).to.eql({ hooks: [[], ['base']], sizes: { a: [] } });
  });

  it('applies the copy option, and never copies a once result', () => {
    const of = (options) => ((Leaf) => new Leaf().x() === Leaf.x())(copying(options).Leaf);
    const clone = (date) => new Date(date);
    expect([
      of({ default: {}, copy: false }),
      of({ default: new Date() }),
      of({ default: () => new Date(), copy: clone }),
    ]).to.eql([true, true, false]);
    expect([
      of({ once: true, default: () => ({}) }),
      of({ once: true, default: () => new Date(), copy: clone }),
    ]).to.eql([true, true]);
  });

  it('copies what an override, a stub or a plain static gives', () => {
    const given = { from: 'elsewhere' };
    const { Leaf } = copying({ default: {} });
    Leaf.x = () => given;
    class Base {}
    dslProperties(Base, { x: { instance: 'copy' } });
    class Plain extends Base {
      static x = given;
    }
    const [stubbed, plain] = [new Leaf(), new Plain()];
    for (const read of [() => stubbed.x(), () => plain.x])
      expect(read()).to.eql(given).and.equal(read()).and.not.equal(given);
  });

  it('gives an instance of a class with a static accessor the same list each time', () => {
    class Job {
      @dsl.list({ instance: 'copy' }) static accessor hooks = [[]];
    }
    const job = new Job();
    expect(job.hooks).to.equal(job.hooks).and.be.frozen;
  });

  it("keeps one request's edits on a shared instance from the next", () => {
    for (const fallback of [[], () => []]) {
      const instance = new (copying({ scoped: true, default: fallback }).Leaf)();
      const handle = (note) => withDsl.request({}, {}, () => (instance.x().push(note), instance.x()));
      expect([handle('a'), handle('b'), instance.x()]).to.eql([['a'], ['b'], []]);
    }
  });
});

describe("instance: 'copy', beneath what builds its class's value anew,", () => {
  function beneathGetter(options) {
    class Base {}
    dslProperties(Base, { x: { ...options, instance: 'copy' } });
    class Leaf extends Base {
      static get x() {
        return Array.isArray(super.x) ? [...super.x, { own: 1 }] : { ...super.x, own: { o: 1 } };
      }
    }
    return { Base, Leaf, read: (instance) => instance.x };
  }
  function beneathMethod(options) {
    const { Base } = copying(options);
    class Leaf extends Base {
      static x(...args) {
        return { ...super.x(...args), own: { o: 1 } };
      }
    }
    return { Base, Leaf, read: (instance) => instance.x() };
  }

  for (const [title, declare] of Object.entries({ 'a getter': beneathGetter, 'a method': beneathMethod })) {
    it(`keeps an instance's edits for as long as ${title} gives the same data`, () => {
      const { Base, Leaf, read } = declare({ default: { a: 1 } });
      const instance = new Leaf();
      read(instance).token = 'x';
      dslValues(instance);
      expect([read(instance).token, read(new Leaf()).token, read(Leaf).token]).to.eql(['x', undefined, undefined]);
      for (const a of [2, 1]) {
        dslAssign(Base, { x: { a } });
        expect(read(instance)).to.eql({ a, own: { o: 1 } });
      }
    });

    it(`gives them back after a scope in which ${title} gave other data, in a request too`, () => {
      const { Base, Leaf, read } = declare({ default: { a: 1 } });
      withDsl.request(Base, {}, () => {
        const instance = new Leaf();
        read(instance).token = 'x';
        expect(withDsl(Base, { x: { a: 2 } }, () => read(instance))).to.eql({ a: 2, own: { o: 1 } });
        expect(read(instance)).to.include({ a: 1, token: 'x' });
      });
    });
  }

  for (const [title, declare] of Object.entries({ 'a getter': beneathGetter, 'a method': beneathMethod })) {
    it(`keeps one request's edits on a shared instance from the next, beneath ${title}`, () => {
      const { Leaf, read } = declare({ default: {}, scoped: true });
      const instance = new Leaf();
      for (const open of [withDsl.request, withDsl]) {
        const handle = (auth) =>
          open({}, {}, () => [read(instance).auth, (read(instance).auth = auth), read(instance).auth]);
        expect([handle('a'), handle('b'), read(instance).auth]).to.eql([
          [undefined, 'a', 'a'],
          [undefined, 'b', 'b'],
          undefined,
        ]);
      }
    });
  }

  for (const scoped of [true, false]) {
    it(`keeps each request's edit, however many add their tenant at once, ${scoped ? '' : 'not '}scoped`, async () => {
      const { Base } = copying({ default: {}, scoped });
      dslAccessor(Base, 'tenant', { scoped: true });
      class Leaf extends Base {
        static x(...args) {
          return { ...super.x(...args), tenant: this.tenant() };
        }
      }
      const instance = new Leaf();
      const ids = [...Array(200).keys()];
      const handle = (id) =>
        withDsl.request(Base, { tenant: id % 50 }, async () => {
          instance.x().auth = id;
          await null;
          return instance.x();
        });
      expect(await Promise.all(ids.map(handle))).to.eql(ids.map((id) => ({ tenant: id % 50, auth: id })));
    });
  }

  it('shows a request an edit from outside, if the accessor is not scoped and the data is the same', () => {
    const { Base } = copying({ default: {} });
    dslAccessor(Base, 'tenant', { scoped: true });
    class Leaf extends Base {
      static x(...args) {
        return { ...super.x(...args), isTrial: this.tenant() === 'trial' };
      }
    }
    const instance = new Leaf();
    instance.x().auth = 'token';
    const authOf = (tenant) => withDsl.request(Base, { tenant }, () => instance.x().auth);
    expect([authOf('acme'), authOf('trial'), instance.x().auth]).to.eql(['token', undefined, 'token']);
  });

  it("keeps an edit within the scope that was opened with the class's own object", () => {
    const { Leaf } = copying({});
    const [instance, headers] = [new Leaf(), {}];
    Leaf.x(headers);
    instance.x().outside = true;
    withDsl(Leaf, { x: headers }, () => (instance.x().auth = 'a'));
    expect(dslValues(instance).x).to.eql({ outside: true });
  });

  it('takes a result with a getter that throws, and keeps its edits', () => {
    const { Base } = copying({ default: {} });
    class Leaf extends Base {
      static x(...args) {
        return {
          ...super.x(...args),
          get unread() {
            return explode();
          },
        };
      }
    }
    const instance = new Leaf();
    instance.x().token = 'x';
    expect(instance.x().token).to.equal('x');
  });

  it("keeps the edits to a list's items and a map's entries", () => {
    for (const [kind, key] of [
      ['list', 0],
      ['map', 'own'],
    ]) {
      const instance = new (beneathGetter({ kind, default: kind === 'list' ? [] : {} }).Leaf)();
      instance.x[key].token = 'x';
      expect(instance.x[key].token).to.equal('x');
    }
  });

  it('shows them in a singular and in dslValues, beneath a getter that reads no super', () => {
    class Base {}
    dslProperties(Base, { x: { kind: 'map', singular: 'entry', instance: 'copy' } });
    class Leaf extends Base {
      static get x() {
        return { own: {} };
      }
    }
    const instance = new Leaf();
    instance.entry('own').token = 'x';
    expect([instance.x.own, instance.entry('own'), dslValues(instance).x.own]).to.eql(Array(3).fill({ token: 'x' }));
  });

  it("keeps each scope's edits beneath a method that reads the application's own async context", async () => {
    const storage = new AsyncLocalStorage();
    const { Base } = copying({ default: {} });
    class Leaf extends Base {
      static x(...args) {
        return { ...super.x(...args), user: storage.getStore() };
      }
    }
    const instance = new Leaf();
    instance.x().auth = 'outside';
    const handle = (user) =>
      storage.run(user, () =>
        withDsl({}, {}, async () => {
          instance.x().auth = user;
          await null;
          return instance.x().auth;
        }),
      );
    const handleAll = () => Promise.all([...'abcdefghijkl'].map(handle));
    for (const seen of [await handleAll(), await withDsl({}, {}, handleAll)])
      expect(seen.join('')).to.equal('abcdefghijkl');
    expect(instance.x().auth).to.equal('outside');
  });

  it('follows the getters of a frozen object', () => {
    let size = 1;
    const sizes = Object.freeze({
      get size() {
        return size;
      },
    });
    class Base {}
    dslProperties(Base, { x: { kind: 'map', instance: 'copy' } });
    class Leaf extends Base {
      static get x() {
        return sizes;
      }
    }
    const instance = new Leaf();
    expect([instance.x.size, (size = 2), instance.x.size]).to.eql([1, 2, 2]);
  });
});

describe("instance: 'copy', on a shared instance whose default looks an object up,", () => {
  function lookingUp(declare = dslAccessor.list, whole = (item): unknown => [item]) {
    const fallback = { log: [] };
    const { Base, Leaf } = copying({ default: (klass) => (klass.tenant(), whole(fallback)) }, 'hooks', declare);
    dslAccessor(Base, 'tenant', 'none');
    const instance = new Leaf();
    const log = (...marks) => ((log) => (log.push(...marks), [...log]))([instance.hooks()].flat()[0].log);
    return { Base, log, request: (tenant, work) => withDsl.request(Base, { tenant }, work) };
  }

  it("starts each request's copy with the edits from outside every request", () => {
    const { Base, log, request } = lookingUp();
    log('start-up');
    expect([request('a', () => log('a')), request('b', log)]).to.eql([['start-up', 'a'], ['start-up']]);
    withDsl(Base, { tenant: 'around' }, () => {
      log('around');
      expect(request('a', log)).to.eql(['start-up', 'around']);
    });
    expect(log()).to.eql(['start-up']);
  });

  it('keeps a request from the edits of the request that it was opened in', () => {
    const { log, request } = lookingUp();
    expect(request('a', () => (log('a'), request('b', log)))).to.eql([]);
  });

  it('gives the requests within one plain scope one copy, if the value depends only on that scope', () => {
    const { Base, log, request } = lookingUp();
    const serve = (tenant) => withDsl(Base, { tenant }, () => [1, 2].map((n) => request(undefined, () => log(n))));
    expect([serve('a'), serve('b')]).to.eql(Array(2).fill([[1], [1, 2]]));
  });

  it("keeps a single value's edits while other requests run the default and write its input", async () => {
    const { Base, log, request } = lookingUp(dslAccessor as any, (item) => item);
    log('start-up');
    const serve = (tenant) =>
      request(tenant, async () => {
        log(tenant);
        await null;
        Base.tenant('none');
        return log();
      });
    expect([...(await Promise.all([serve('a'), serve('b')])), log()]).to.eql([['a'], ['b'], ['start-up']]);
  });
});
