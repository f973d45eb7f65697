import { expect } from 'chai';
import { z } from 'zod';
import { dslAccessor, dslEdit } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { family, refused } from '../support/helpers.js';

const small = { validate: (n) => n <= 10 };

describe("a subclass's own checks", () => {
  it("refuse an ancestor's write or scoped value at its read, and at its instances'", () => {
    for (const check of [small, { type: z.number().max(10) }, { type: String, writer: String }]) {
      const { Base, Mid, Leaf, Sibling } = family({ instance: true });
      dslAccessor(Mid, 'x', check);
      refused(() => withDsl(Base, { x: 500 }, () => Mid.x()), 'Mid.x, which it inherits');
      Base.x(500);
      for (const reader of [Mid, Leaf, new Leaf()]) refused(() => reader.x());
      expect([Sibling.x(), +Mid.x(5), +Leaf.x()]).to.eql([500, 5, 5]);
    }
  });

  it('never change the value, and ask no schema after another', () => {
    const [plain, parsed] = [family(), family({ type: z.string().transform(Number) })];
    for (const { Base, Leaf } of [plain, parsed]) {
      dslAccessor(Leaf, 'x', { type: z.string().transform((text) => `${text}!`) });
      Base.x('1');
    }
    expect([plain.Leaf.x(), parsed.Leaf.x()]).to.eql(['1', 1]);
  });

  it('hold for each inherited item and entry that is not skipped or overlaid', () => {
    const { Base, Leaf } = family({}, 'items', dslAccessor.list);
    dslAccessor.map(Base, 'sizes');
    dslAccessor.list(Leaf, 'items', small);
    dslAccessor.map(Leaf, 'sizes', small);
    Base.item(1, 500);
    Base.sizes({ a: 1, b: 500, c: 500 });
    refused(() => Leaf.items(), 'Leaf.items', 'got 500');
    for (const read of [() => Leaf.sizes(), () => Leaf.size('b')]) refused(read, 'Leaf.sizes', 'got 500');
    dslEdit(Leaf, 'items', { skip: [500] });
    dslEdit(Leaf, 'sizes', { set: { b: 2 }, skip: ['c'] });
    expect([Leaf.items(), Leaf.sizes(), Leaf.size('c')]).to.eql([[1], { a: 1, b: 2 }, undefined]);
  });

  it('follow the accessors that they read, their own too', () => {
    const { Base, Leaf } = family();
    dslAccessor(Base, 'limit', 10);
    dslAccessor(Leaf, 'x', {
      validate(n) {
        return n >= this.x() && n <= this.limit();
      },
    });
    Base.x(5);
    expect([Leaf.limit(), Leaf.x()]).to.eql([10, 5]);
    Base.limit(1);
    refused(() => Leaf.x());
  });

  it('hold for a resource', () => {
    const { Base, Leaf } = family({ once: true, default: () => 500 });
    dslAccessor(Leaf, 'x', small);
    refused(() => Leaf.x());
    expect(Base.x()).to.equal(500);
  });
});
