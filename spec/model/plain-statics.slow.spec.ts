// Runs each program twice: on plain statics, and on properties with no options. Values are primitives, as
// plain data is copied on purpose. What else differs is in the manual's limits, and is left out of the programs.
import { expect } from 'chai';
import fc from 'fast-check';
import { dslAdopt, dslProperties, dslValues } from '../../lib/index.js';

const NAMES = ['a', 'b', 'c'];
const LENGTH = 30;

const member = fc.record({
  name: fc.constantFrom(...NAMES),
  as: fc.constantFrom('field', 'field', 'assignment', 'getter', 'override'),
  value: fc.constantFrom(0, 1, 'text', null, false),
});
const operation = fc.record({
  type: fc.constantFrom('subclass', 'subclass', 'assign', 'assign', 'adopt', 'manage'),
  owner: fc.nat(20),
  members: fc.uniqueArray(member, { minLength: 1, selector: ({ name }) => name }),
});

function define(klass, { name, as, value }) {
  if (as === 'assignment') return Reflect.set(klass, name, value);
  const descriptors = {
    field: { value, writable: true, enumerable: true },
    getter: { get: () => value },
    override: {
      get() {
        return `${Reflect.get(Object.getPrototypeOf(klass), name, this)}!`;
      },
    },
  };
  return Reflect.defineProperty(klass, name, { ...descriptors[as], configurable: true });
}

function looksOf(klass) {
  const inherited = [];
  for (const key in klass) inherited.push(key);
  return [NAMES.map((name) => [klass[name], Object.hasOwn(klass, name)]), Object.keys(klass), { ...klass }, inherited];
}

function run(operations, withLibrary) {
  class Base {
    static a = 'a';
    static plain = 'plain';
    static b = 'b';
    static c = null;
  }
  if (withLibrary) dslProperties(Base, { a: {}, b: {}, c: {} });
  const classes: any[] = [Base];
  return operations.map(({ type, owner, members }) => {
    let klass = classes[owner % classes.length];
    let outcomes;
    if (type === 'subclass') {
      classes.push((klass = class extends klass {}));
      outcomes = members.map((each) => define(klass, each));
    }
    if (type === 'assign') outcomes = members.map(({ name, value }) => Reflect.set(klass, name, value));
    if (type === 'adopt' && withLibrary) dslAdopt(klass);
    if (type === 'manage' && withLibrary) dslValues(klass);
    return [outcomes, classes.map(looksOf)];
  });
}

describe('under random use, properties with no options', function () {
  this.timeout(0);

  it('answer reads, Object.hasOwn, Object.keys, spreads and for…in as plain statics do', () => {
    fc.assert(
      fc.property(fc.array(operation, { minLength: LENGTH, maxLength: LENGTH }), (operations) => {
        expect(run(operations, true)).to.eql(run(operations, false));
      }),
      {
        seed: Number(process.env.MODEL_SEED ?? 1),
        numRuns: Number(process.env.MODEL_OPERATIONS ?? 30_000) / LENGTH / 2,
      },
    );
  });
});
