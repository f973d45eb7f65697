import { expect } from 'chai';
import * as one from 'dsl-accessor';
import * as two from 'dsl-accessor-copy';
import { withDsl } from 'dsl-accessor-copy/scope';
import { hasReleases } from './support.js';

describe('two installed copies', () => {
  it('share one store', () => {
    expect(one.dsl).not.to.equal(two.dsl);
    const Retry = one.defineDsl((t) => ({ times: t.number({ default: 1 }) }));
    class Base {}
    class Sub extends Base {}
    one.dslAccessor(Base, 'key', 'id');
    one.dslAccessor.list(Base, 'tags');
    two.dslAccessor(Sub, 'label', (klass) => `by ${klass.key()}`);
    two.dslAccessor.list(Sub, 'tags', { writer: String });
    two.dslAccessor.nested(Sub, 'retry', Retry);
    Sub.tag(1);
    expect(Sub.label()).to.equal('by id');
    Base.key('code');
    Base.tag('base');
    for (const { dslValues } of [one, two]) {
      expect(dslValues(Sub)).to.eql({ key: 'code', tags: ['base', '1'], label: 'by code', retry: { times: 1 } });
    }
    expect(withDsl(Base, { key: 'scoped' }, () => Sub.label())).to.equal('by scoped');
  });

  it("know each other's copies of an item, for skip, remove and unique", () => {
    for (const change of ['skip', 'remove']) {
      class Base {}
      class Sub extends Base {}
      one.dslAccessor.list(Base, 'rules', { default: [{ name: 'a' }, -0, 0], unique: true });
      two.dslEdit(Sub, 'rules', { [change]: [Base.rules()[0], -0] });
      expect(Sub.rules()).to.eql([0]);
      const Other = class extends Base {};
      two.dslAccessor.list(Other, 'rules', {});
      Other.rule(Base.rules()[0]);
      expect(Other.rules()).to.have.length(3);
    }
  });

  it("continue each other's trees, and replay each other's chains", async () => {
    const [[firstTree, firstFn], [secondTree, secondFn]] = await Promise.all(
      ['dsl-accessor', 'dsl-accessor-copy'].map((name) => Promise.all([import(`${name}/tree`), import(`${name}/fn`)])),
    );
    const earlier = firstTree.defineTree().build((t) => t.ports([80]));
    expect(secondTree.defineTree().build((t) => t.ports([443]), earlier)).to.eql({ ports: [[80], [443]] });
    expect(secondFn.toFn(firstFn.its().trim())(' a ')).to.equal('a');
  });
});

(hasReleases() ? describe : describe.skip)('a base class from release 0.1.0 (skipped without the git history)', () => {
  let old, Base, Sub;
  beforeEach(async () => {
    old = { ...(await import('dsl-accessor-0.1.0')), ...(await import('dsl-accessor-0.1.0/scope')) };
    Base = class {};
    Sub = class extends Base {};
    old.dslAccessor(Base, 'key', { default: 'id', instance: true });
    old.dslAccessor.map(Base, 'sizes');
  });

  it('and a subclass that declares more with this one both read and write', () => {
    one.dslAccessor(Sub, 'queue', { default: 'main', instance: true });
    const instance = new Sub();
    expect([Sub.key('code'), Sub.queue('mail'), instance.key('own'), instance.queue('own')]).to.have.length(4);
    expect([Base.key(), Sub.key(), Sub.queue(), instance.key(), instance.queue()]).to.eql([
      'id',
      'code',
      'mail',
      'own',
      'own',
    ]);
    expect([old.dslValues(Sub).key, one.dslValues(Sub).queue]).to.eql(['code', 'mail']);
  });

  it("is followed by this one's defaults, through writes and its own scopes", () => {
    one.dslAccessor(Sub, 'label', (klass) => [klass.key(), klass.size('a')]);
    expect(Sub.label()).to.eql(['id', undefined]).and.equal(Sub.label());
    Base.key('code');
    Base.size('a', 1);
    expect([Sub.label(), old.withDsl(Base, { key: 'acme' }, () => Sub.label()), Sub.label()]).to.eql([
      ['code', 1],
      ['acme', 1],
      ['code', 1],
    ]);
  });

  it('cannot have its accessors redeclared by this one', () => {
    expect(() => one.dslAccessor(Sub, 'key', { writer: String })).to.throw('release 0.1');
  });
});
