import { expect } from 'chai';
import { defineDsl, dslAccessor, dslLayer, dslProperties } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { explode, family } from '../support/helpers.js';

const resource = (options?) => family({ once: true, default: explode, ...options });

describe('what stands in for a resource', () => {
  const fake = { calls: [] };

  it('is the same object for subclasses, layers and instances, whether it is written or scoped', () => {
    for (const instance of [true, 'copy']) {
      const { Base, Leaf } = resource({ instance });
      const read = () => [Leaf.x(), dslLayer(Leaf).x(), new Leaf().x()];
      const seen = [...withDsl(Base, { x: fake }, read), Base.x(fake), ...read()];
      for (const each of seen) expect(each).to.equal(fake);
    }
  });

  it('is so for a property, its plain static in a request, and a member of a group', () => {
    const { Base, Leaf } = family({ once: true, default: explode }, 'x', (klass, x, options) =>
      dslProperties(klass, { [x]: options }),
    );
    Base.x = fake;
    expect(Leaf.x).to.equal(fake);

    class Current extends Base {}
    dslProperties(Current, { x: { scoped: true } });
    class Tested extends Current {
      static x = fake;
    }
    for (const klass of [Current, Tested]) expect(withDsl.request(klass, {}, () => klass.x)).to.equal(fake);

    const Db = defineDsl((t) => ({ pool: t.any({ once: true, default: explode }) }));
    dslAccessor.nested(Base, 'db', Db);
    expect(withDsl(Base, { db: { pool: fake } }, () => Leaf.db().pool())).to.equal(fake);
  });

  it('is copied if the copy option says so', () => {
    for (const copy of [true, (value) => ({ ...value })]) {
      const { Base, Leaf } = resource({ copy });
      Base.x(fake);
      expect(Leaf.x()).to.eql(fake).and.not.equal(fake);
    }
  });
});
