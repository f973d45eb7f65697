import { expect } from 'chai';
import { loadConfig } from '../../lib/config/index.js';
import {
  dslAccessor,
  dslEdit,
  dslExplain,
  dslInfo,
  dslProperties,
  dslSeal,
  dslSnapshot,
  dslValues,
  dslWatch,
} from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { failed, Mail, withFiles } from '../support/config.js';
import { boom, explode, misused, rejectionOf } from '../support/helpers.js';
import { Person } from '../support/lake.js';

describe('a class as a section', () => {
  const file = withFiles();
  const json = (data) => file('a.json', JSON.stringify(data));
  const module = (body, name = 'b.mjs') => file(name, `export default ({ mailer }) => { ${body} };`);
  let Mailer, Sub;
  beforeEach(() => {
    Mailer = class Mailer extends Mail.mixin() {};
    Sub = class extends Mailer {};
  });

  it('is written only after postprocess has passed, which sees a layer over it', async () => {
    const paths = [
      json({ mailer: { timeout: 5 } }),
      module('mailer({ host: "mail" }); mailer((m) => m.retry({ maxAttempts: m.timeout() }));'),
    ];
    let seen, layer;
    const postprocess = ({ mailer }) => (seen = [Mailer.timeout(), mailer.timeout(), (layer = mailer).tag('post')]);
    const { values } = await loadConfig({ mailer: Mailer }, paths, { postprocess });
    expect([seen, values.mailer]).to.eql([[30, 5, undefined], Mailer]);
    expect(dslValues(Sub)).to.deep.include({ timeout: 5, host: 'mail', tags: ['post'], retry: { maxAttempts: 5 } });
    misused(() => layer.timeout(1), 'sealed');
  });

  it('says where each loaded value came from, until it is written again', async () => {
    const paths = [json({ mailer: { timeout: 5, retry: { maxAttempts: 2 } } }), module('mailer((m) => m.tag("a"))')];
    await loadConfig({ mailer: Mailer }, paths);
    const origins = [
      [Sub, 'timeout'],
      [Sub, 'tags'],
      [Sub.retry(), 'maxAttempts'],
      [Sub, 'retry'],
    ].map((args) => dslInfo(...args).origin);
    expect(origins).to.eql([paths[0], paths[1], paths[0], paths[0]]);
    expect(dslExplain(Sub))
      .to.match(/from +origin\n/)
      .and.match(/timeout +5 +inherited +Mailer +\S+a\.json/);
    Mailer.timeout(6);
    for (const name of ['timeout', 'host']) expect(dslInfo(Sub, name)).not.to.have.property('origin');
  });

  it('after a refresh has no item twice, and what is no longer configured is what it was', async () => {
    Mailer.timeout(10);
    Mailer.tag('before');
    Mailer.limit('before', 1);
    const adding =
      'mailer((m) => { m.tag("file"); m.limit("file", 2); m.timeout(m.timeout() * 2); m.retry().maxAttempts(3); })';
    const config = await loadConfig({ mailer: Mailer }, [json({ mailer: { host: 'mail' } }), module(adding)]);
    dslEdit(Mailer, 'tags', { append: ['after'] });
    await config.refresh();
    expect(dslValues(Sub)).to.deep.include({
      timeout: 20,
      tags: ['before', 'file', 'after'],
      limits: { before: 1, file: 2 },
    });
    json({ mailer: { tags: ['only'] } });
    await config.refresh();
    expect([Sub.tags(), Sub.host()]).to.eql([['only', 'file', 'after'], 'localhost']);
    json({});
    module('');
    await config.refresh();
    expect(dslValues(Sub)).to.deep.include({
      timeout: 10,
      tags: ['before', 'after'],
      limits: { before: 1 },
      retry: { maxAttempts: 1 },
    });
  });

  it('leaves a snapshot of a loaded map as it was, through a refresh and an addition', async () => {
    const config = await loadConfig({ mailer: Mailer }, [json({ mailer: { limits: { a: 1 } } }), module('')]);
    Mailer.limits();
    const { restore } = dslSnapshot(Mailer);
    json({});
    module('mailer({ limits: { a: 1 } })');
    await config.refresh();
    Mailer.limit('b', 2);
    restore();
    expect([Mailer.limits(), Mailer.limit('b')]).to.eql([{ a: 1 }, undefined]);
  });

  it('keeps two configs of one class apart', async () => {
    const paths = ['a', 'b'].map((tag) => module(`mailer((m) => m.tag('${tag}'))`, `${tag}.mjs`));
    const [one, two] = [await loadConfig({ mailer: Mailer }, paths[0]), await loadConfig({ mailer: Mailer }, paths[1])];
    module("mailer((m) => m.tag('c'))", 'a.mjs');
    for (const config of [one, two, one]) await config.refresh();
    expect(Mailer.tags()).to.eql(['c', 'b']);
  });

  it('calls each watcher and onSet once, with the class, and only for what a refresh changed', async () => {
    const calls = [];
    const onSet = function (...args) {
      calls.push([this === Mailer && 'onSet', ...args]);
    };
    dslAccessor(Mailer, 'timeout', { onSet });
    dslAccessor(Mailer, 'headers', { onSet });
    dslAccessor.list(Mailer, 'tags', { onSet });
    dslAccessor.map(Mailer, 'limits', { onSet });
    dslAccessor.list(Mailer, 'keepers', { type: Person });
    dslAccessor(Mailer, 'url', { writer: (text) => new URL(text) });
    const same = { headers: { a: [1] }, tags: ['a'], limits: { a: 1 }, keepers: [{ age: 1 }], url: 'file:///a' };
    const config = await loadConfig({ mailer: Mailer }, [json({ mailer: { ...same, timeout: 1 } }), module('')]);
    expect(calls.splice(0)).to.eql([
      ['onSet', 1],
      ['onSet', { a: [1] }],
      ['onSet', ['a']],
      ['onSet', 'a', 1],
    ]);
    const stops = [...Object.keys(same), 'timeout'].map((name) =>
      dslWatch(Sub, name, (value) => calls.push([name, value])),
    );
    json({ mailer: { ...same, timeout: 2, headers: undefined } });
    const moved = module('mailer({ timeout: 3, headers: { a: [1] } })');
    await config.refresh();
    for (const stop of stops) stop();
    expect([calls, dslInfo(Sub, 'headers').origin]).to.eql([
      [
        ['onSet', 3],
        ['timeout', 3],
      ],
      moved,
    ]);
  });

  it('is exactly as it was, as is every other, when a file, postprocess, onSet or a seal stops a refresh', async () => {
    class Other extends Mail.mixin() {}
    dslAccessor(Other, 'host', { onSet: (host) => host === 'bad' && explode() });
    const postprocess = ({ other }) => other.host() === 'post' && explode();
    const path = json({ mailer: { tags: ['a'] } });
    const config = await loadConfig({ mailer: Mailer, other: Other }, path, { postprocess });
    const before = [Sub.tags(), config.values];
    const refresh = (other) => (json({ mailer: { tags: ['b'], timeout: 1 }, other }), config.refresh());
    await failed(refresh({ host: 1 }), path, 'other.host');
    expect(await rejectionOf(refresh({ host: 'post' }))).to.equal(boom);
    expect((await failed(refresh({ host: 'bad' }), path, 'onSet')).cause).to.equal(boom);
    dslSeal(Other);
    await failed(refresh({ host: 'good' }), path, 'sealed');
    expect([Sub.tags(), config.values, Sub.timeout(), Other.host()]).to.have.ordered.members([
      ...before,
      30,
      'localhost',
    ]);
  });

  it("sees what its parent's section has been given, and its own earlier write under inherit: false", async () => {
    dslAccessor(Mailer, 'own', { inherit: false });
    Sub.own('before');
    const seen = [];
    const postprocess = ({ sub }) => seen.push([sub.timeout(), sub.tags(), sub.retry().maxAttempts(), sub.own()]);
    const path = json({ mailer: { timeout: 5, tags: ['a'], retry: { maxAttempts: 2 } } });
    const config = await loadConfig({ sub: Sub, mailer: Mailer }, path, { postprocess });
    json({});
    await config.refresh();
    expect(seen).to.eql([
      [5, ['a'], 2, 'before'],
      [30, [], 1, 'before'],
    ]);
  });

  it('takes an assignment to a property over a plain static, and refuses one that would be lost', async () => {
    dslProperties(Mailer, { port: { type: Number } });
    class Plain extends Mailer {
      static port = 25;
    }
    const config = await loadConfig(
      { mailer: Plain },
      module('mailer((m) => (m.port += 1)); mailer("spare", { port: 1 })'),
    );
    expect([Plain.port, config.values.mailer_spare.port]).to.eql([26, 1]);
    for (const [body, fix] of [
      ['m.prot = 1', '"port"'],
      ['m.timeout = 1', 'mailer.timeout(value)'],
    ]) {
      module(`mailer((m) => (${body}))`);
      await failed(config.refresh(), fix);
    }
    module('');
    await config.refresh();
    expect(Plain.port).to.equal(25);
  });

  it('refuses a value for a scoped accessor, even within a scope', async () => {
    dslAccessor(Mailer, 'user', { scoped: true });
    await failed(
      withDsl(Mailer, {}, () => loadConfig({ mailer: Mailer }, json({ mailer: { user: 'a' } }))),
      'scoped',
    );
  });
});
