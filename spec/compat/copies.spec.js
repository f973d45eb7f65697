import { expect } from 'chai';
import * as one from 'dsl-accessor';
import * as two from 'dsl-accessor-copy';
import { withDsl } from 'dsl-accessor-copy/scope';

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
});
