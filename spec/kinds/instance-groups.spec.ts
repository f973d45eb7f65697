import { expect } from 'chai';
import { defineDsl, dslAccessor, dslLayer, dslValues } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { family } from '../support/helpers.js';

const inherit = false;
const Inner = defineDsl((t) => ({ size: t.number({ default: 0, inherit }) }));
const Meta = defineDsl((t) => ({
  table: t.string({ inherit }),
  tags: t.list(String, { inherit }),
  columns: t.map(String, { inherit }),
  inner: t.nested(Inner),
  apart: t.nested(Inner, { inherit }),
}));
const WRITTEN = { table: 'users', tags: ['a'], columns: { id: 'int' }, inner: { size: 1 }, apart: { size: 2 } };
const BLANK = { table: undefined, tags: [], columns: {}, inner: { size: 0 }, apart: { size: 0 } };

describe("an instance's group, for members with inherit: false,", () => {
  const models = () =>
    family({ instance: true }, 'meta', (klass, name, options) => dslAccessor.nested(klass, name, Meta, options));

  it("gives what its class's group gives, and nothing of that class's parent", () => {
    const { Mid, Leaf } = models();
    const instance = new Mid();
    expect(dslValues(instance.meta())).to.eql(BLANK);
    Mid.meta(WRITTEN);
    expect([instance, new Leaf(), Leaf].map((owner) => dslValues(owner.meta()))).to.eql([WRITTEN, BLANK, BLANK]);
  });

  it('follows a scope on its class', () => {
    const { Mid } = models();
    const instance = new Mid();
    const read = () => dslValues(instance.meta());
    expect([read(), withDsl(Mid, { meta: WRITTEN }, read), read()]).to.eql([BLANK, WRITTEN, BLANK]);
  });

  it('keeps its own writes from its class, and from a layer over it', () => {
    const { Mid } = models();
    const instance = new Mid();
    Mid.meta(WRITTEN);
    instance.meta({ table: 'own' }).tag('b');
    expect([instance, Mid, dslLayer(instance)].map((owner) => [owner.meta().table(), owner.meta().tags()])).to.eql([
      ['own', ['a', 'b']],
      ['users', ['a']],
      ['users', ['a']],
    ]);
  });
});
