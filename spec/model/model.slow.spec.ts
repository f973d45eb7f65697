import { expect } from 'chai';
import fc from 'fast-check';
import { naive, operation, real, run } from './programs.js';

const LENGTH = 100;
const settings = {
  seed: Number(process.env.MODEL_SEED ?? 1),
  numRuns: Number(process.env.MODEL_OPERATIONS ?? 30_000) / LENGTH,
};
const program = fc.array(operation, { minLength: LENGTH, maxLength: LENGTH });

describe('under random use', function () {
  this.timeout(0);

  it('the library agrees with a naive model of the rules', () => {
    fc.assert(
      fc.property(program, (operations) => {
        expect(run(real(), operations)).to.eql(run(naive(), operations));
      }),
      settings,
    );
  });

  it('adding reads anywhere changes no result', () => {
    const reads = fc.array(fc.array(operation, { maxLength: 3 }), { minLength: LENGTH, maxLength: LENGTH });
    fc.assert(
      fc.property(program, reads, (operations, extras) => {
        const asReads = (index) => extras[index].map((each) => ({ ...each, type: 'read', extra: true }));
        const padded = operations.flatMap((each, index) => [...asReads(index), each]);
        expect(run(real(), padded)).to.eql(run(real(), operations));
      }),
      settings,
    );
  });
});
