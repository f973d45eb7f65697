import { expect } from 'chai';
import fc from 'fast-check';
import { dslAccessor, dslAssign, dslReset, DslValidationError } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';

const NAMES = ['a', 'b', 'c', 'd'];
const name = fc.constantFrom(...NAMES);
const number = fc.integer({ min: 1, max: 9 });
const shape = fc.record({ readsTenant: fc.boolean(), inputs: fc.subarray(NAMES), checks: fc.subarray(NAMES) });
const step = fc.record({
  name,
  tenant: number,
  does: fc.constantFrom('read', 'read', 'read', 'write', 'reset'),
  number,
});

/** A default reads only those before it, and its validate reads any. */
const inputsOf = (shapes, key) => shapes[NAMES.indexOf(key)].inputs.filter((input) => input < key);
const passes = (value, others) => others.reduce((sum, other) => sum + other, value) % 7 !== 0;

function naive(shapes, written, tenant, start) {
  const shapeOf = (key) => shapes[NAMES.indexOf(key)];
  const valueOf = (key) =>
    written[key] ??
    inputsOf(shapes, key).reduce((sum, input) => sum + valueOf(input), shapeOf(key).readsTenant ? tenant : 1);
  const reached = new Set([start]);
  for (const key of reached) {
    if (key in written) continue;
    if (!passes(valueOf(key), shapeOf(key).checks.map(valueOf))) return 'refused';
    for (const other of [...inputsOf(shapes, key), ...shapeOf(key).checks]) reached.add(other);
  }
  return valueOf(start);
}

describe('random defaults that check one another', () => {
  it('give each tenant what a naive model gives, in whatever order they are read', () => {
    const property = fc.property(
      fc.tuple(...NAMES.map(() => shape)),
      fc.array(step, { minLength: 20 }),
      (shapes, steps) => {
        const App: any = class {};
        const written = {};
        dslAccessor(App, 'tenant', { scoped: true, required: true });
        for (const [index, key] of NAMES.entries()) {
          const { readsTenant, checks } = shapes[index];
          dslAccessor(App, key, {
            default: () => ({
              n: inputsOf(shapes, key).reduce((sum, input) => sum + App[input]().n, readsTenant ? App.tenant() : 1),
            }),
            validate: ({ n, isWritten }) =>
              isWritten ||
              passes(
                n,
                checks.map((other) => App[other]().n),
              ),
          });
        }
        const read = (key) => {
          try {
            return App[key]().n;
          } catch (error) {
            if (error instanceof DslValidationError) return 'refused';
            throw error;
          }
        };
        for (const { name: key, tenant, does, number: n } of steps) {
          if (does === 'write') dslAssign(App, { [key]: { n: (written[key] = n), isWritten: true } });
          if (does === 'reset' && delete written[key]) dslReset(App, key);
          const order = [key, ...NAMES, key];
          const seen = withDsl.request(App, { tenant }, () => order.map(read));
          expect(seen).to.eql(order.map((each) => naive(shapes, written, tenant, each)));
        }
      },
    );
    fc.assert(property, {
      seed: Number(process.env.MODEL_SEED ?? 1),
      numRuns: Number(process.env.MODEL_OPERATIONS ?? 30_000) / 300,
    });
  });
});
