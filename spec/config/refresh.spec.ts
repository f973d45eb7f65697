import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { loadConfig, loadConfigSync } from '../../lib/config/index.js';
import { dslAccessor, dslSnapshot, dslWatch } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { failed, withFiles } from '../support/config.js';
import { family } from '../support/helpers.js';

describe('a load beside scopes', () => {
  const file = withFiles();
  function site(): any {
    class Site {}
    dslAccessor(Site, 'host', 'www');
    dslAccessor(Site, 'title', '');
    dslAccessor(Site, 'url', {
      writer(path) {
        return this.host() + path;
      },
    });
    return Site;
  }
  const postprocess = ({ app }) => void app.title(app.host());

  for (const load of [loadConfig, loadConfigSync]) {
    it(`a refresh of ${load.name} does not use its caller's scope`, async () => {
      const Site = site();
      const config = await load({ app: Site }, file('a.yaml', 'app: { url: /a }'), { postprocess });
      file('a.yaml', 'app: { url: /b }');
      const afterwards = await withDsl.request(
        Site,
        { host: 'acme' },
        async () => (await config.refresh(), Site.host()),
      );
      expect([Site.url(), Site.title(), afterwards]).to.eql(['www/b', 'www', 'acme']);
    });
  }

  it('a load inside a request sees that request, and so does its refresh from another', async () => {
    const Site = site();
    await withDsl.request(Site, { host: 'acme' }, async () => {
      const config = await loadConfig({ app: Site }, file('a.yaml', 'app: { url: /a }'));
      expect(Site.url()).to.equal('acme/a');
      file('a.yaml', 'app: { url: /b }');
      await withDsl.request(Site, { host: 'zeta' }, () => setTimeout(1).then(() => config.refresh()));
      expect(Site.url()).to.equal('acme/b');
    });
  });

  for (const check of [false, true]) {
    it(`validates a value that a scope hides, with check: ${check}`, async () => {
      const { Base } = family({ default: 1, validate: (limit) => limit > 0 });
      const path = file('a.yaml', 'app: { x: -1 }');
      await failed(
        withDsl(Base, { x: 9 }, () => loadConfig({ app: Base }, path, { check })),
        'app.x',
        '-1',
      );
      expect(Base.x()).to.equal(1);
    });

    it(`lists problems in the order of the files and their keys, with check: ${check}`, async () => {
      const { Base } = family({ default: 1, validate: (limit) => limit > 0 });
      for (const name of ['a', 'b']) dslAccessor(Base, name, { type: Number });
      const files = [file('a.yaml', 'app: { b: no, x: -1 }'), file('b.yaml', 'app: { a: no }')];
      const { problems } = await failed(loadConfig({ app: Base }, files, { check }));
      expect(problems.map(({ name }) => name)).to.eql(['app.b', 'app.x', 'app.a']);
      const { cause } = await failed(loadConfig({ app: Base }, file('c.yaml', 'app: { x: -1, a: no }'), { check }));
      expect(cause.message).to.include('-1');
    });
  }
});

describe('loading again', () => {
  const file = withFiles();

  it('an unchanged refresh calls no watcher where a writer returns a Buffer, and a changed one does', () => {
    const { Base } = family({ writer: (text) => Buffer.from(text) });
    const config = loadConfigSync({ app: Base }, file('a.yaml', 'app: { x: one }'));
    const seen = [];
    const stop = dslWatch(Base, 'x', (value) => seen.push(String(value)));
    config.refresh();
    file('a.yaml', 'app: { x: two }');
    config.refresh();
    stop();
    expect(seen).to.eql(['two']);
  });

  it('a key that leaves the file returns to the value of the load before, however many there were', () => {
    const { Base } = family(0);
    Base.x(1);
    const snapshot = dslSnapshot(Base);
    const [first, second] = ['a.yaml', 'b.yaml'].map((name) => file(name, 'app: { x: 2 }'));
    const earlier = loadConfigSync({ app: Base }, first);
    const later = loadConfigSync({ app: Base }, second);
    file('b.yaml', '');
    later.refresh();
    expect(Base.x()).to.equal(2);
    file('a.yaml', '');
    earlier.refresh();
    expect(Base.x()).to.equal(1);
    snapshot.restore();
    expect(Base.x()).to.equal(1);
  });
});

describe("a refresh, as it compares a writer's results,", () => {
  const file = withFiles();
  function loaded(writer) {
    const { Base } = family({ writer });
    return { Base, config: loadConfigSync({ app: Base }, file('a.yaml', 'app: { x: abc }')) };
  }

  it('replaces binary data that has been transferred', () => {
    for (const viewOf of [(bytes) => bytes, ({ buffer }) => buffer, ({ buffer }) => new DataView(buffer)]) {
      const { Base, config } = loaded((text) => viewOf(new TextEncoder().encode(text)));
      structuredClone(0, { transfer: [Base.x().buffer ?? Base.x()] });
      config.refresh();
      expect(Base.x().byteLength).to.equal(3);
    }
  });

  it('ends if the old one has one cycle twice, and the new one has two', () => {
    const cycle = () => ((node: any) => (node.next = node))({});
    const results = [Array(2).fill(cycle()), [cycle(), cycle()]];
    const { Base, config } = loaded(() => results.shift());
    const before = Base.x();
    config.refresh();
    expect([Base.x() === before, results]).to.eql([true, []]);
  });
});
