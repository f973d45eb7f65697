import { expect } from 'chai';
import fc from 'fast-check';
import { dslAdopt, dslEdit, dslForget, dslProperties } from '../../lib/index.js';
import { NaiveEveryday } from './everyday-naive.js';

const LENGTH = 50;
const TYPES = 'field field assigned getter assign append instance write edit edit classEdit forget forgetAll'.split(
  ' ',
);

const operation = fc.record({
  type: fc.constantFrom(...TYPES),
  owner: fc.nat(30),
  items: fc.array(fc.nat(4), { maxLength: 3 }),
  // One class and one instance are checked after each operation, so that others go some way unseen.
  look: fc.nat(30),
});

function withGetter(Parent, item) {
  return class extends Parent {
    static get xs() {
      return [...super.xs, item];
    }
    static set xs(items) {
      super.xs = items;
    }
  };
}

/** Runs a program on the library and on the naive model side by side. */
function run(unique, operations) {
  const model = new NaiveEveryday(unique);
  const [classes, instances]: any[][] = [[class {}], []];
  // The default stands for one that reads a stub: nothing but dslForget makes it run again.
  let stub = 0;
  dslProperties(classes[0], {
    xs: { kind: 'list', default: [0], cumulative: true, unique },
    run: { default: () => stub },
    data: { default: (klass) => [klass.run], instance: 'copy' },
  });
  model.add(undefined);

  function perform({ type, owner, items }) {
    const id = owner % classes.length;
    const [klass, naive] = [classes[id], model.classes[id]];
    if (type === 'field')
      classes.push(
        dslAdopt(
          class extends klass {
            static xs = items;
          },
        ),
      );
    if (type === 'assigned') classes.push(Object.assign(class extends klass {}, { xs: items }));
    if (type === 'field' || type === 'assigned') model.add(id, { items });
    if (type === 'getter') [classes.push(withGetter(klass, `getter ${id}`)), model.add(id, { getter: `getter ${id}` })];
    if (type === 'assign') klass.xs = naive.items = items;
    if (type === 'append') [dslEdit(klass, 'xs', { append: items }), (naive.items = [...naive.items, ...items])];
    if (type === 'instance') [instances.push(new klass()), model.instances.push({ of: id })];
    if (type === 'write') [(klass.data = [...items]), (naive.data = [...items])];
    if (type === 'classEdit') [klass.data.push('class'), model.copyOf({ of: id }, stub)];
    if (type === 'forget' || type === 'forgetAll')
      [dslForget(klass, type === 'forget' ? 'run' : undefined), model.forget(id)];
    if (type === 'edit' && instances.length) {
      const index = owner % instances.length;
      for (const copy of [instances[index].data, model.copyOf(model.instances[index], stub)]) copy.push('edit');
    }
  }

  function check(look) {
    const [id, index] = [look % classes.length, look % instances.length];
    expect([classes[id].xs, classes[id].run]).to.eql([model.xs(id), model.run(id, stub)]);
    if (instances.length) expect(instances[index].data).to.eql(model.copyOf(model.instances[index], stub));
  }

  for (const each of operations) {
    stub++;
    perform(each);
    check(each.look);
  }
  for (let look = 0; look < classes.length + instances.length; look++) check(look);
}

describe("under random use with unique, instance: 'copy', dslForget and getters over super", function () {
  this.timeout(0);

  it('classes and instances agree with a naive model', () => {
    fc.assert(fc.property(fc.boolean(), fc.array(operation, { minLength: LENGTH, maxLength: LENGTH }), run), {
      seed: Number(process.env.MODEL_SEED ?? 1),
      numRuns: Number(process.env.MODEL_OPERATIONS ?? 30_000) / LENGTH,
    });
  });
});
