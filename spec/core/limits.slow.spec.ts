import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { family, misdefined } from '../support/helpers.js';
import { node } from '../support/run.js';

/** Runs a program in a 512 MB heap, and gives what it printed. `kept(work)` is the memory that stays, in MB. */
function printedBy(body) {
  const script = `
    import { dslAccessor, dslAssign, dslExplain } from 'dsl-accessor';
    class Model {}
    const failure = (work) => { try { work(); } catch (error) { return error.message; } };
    const heap = async () => { for (const _ of [1, 2]) { await new Promise(setImmediate); gc(); } return process.memoryUsage().heapUsed; };
    const kept = async (work) => { const before = await heap(); work(); return (await heap() - before) / 2 ** 20; };
    ${body}`;
  return node('--max-old-space-size=512', '--expose-gc', '--input-type=module', '-e', script).trim();
}

describe('large input', () => {
  it('an array with a billion holes is a short row as a value, and refused as a list', () => {
    const [row, ...messages] = printedBy(`
      const sparse = []; sparse[1e9] = 1;
      dslAccessor(Model, 'x').call(Model, sparse);
      console.log(dslExplain(Model).split('\\n')[1]);
      console.log(failure(() => dslAccessor.list(Model, 'tags').call(Model, sparse)));
      console.log(failure(() => dslAccessor.list(Model, 'hooks', sparse).call(Model)));`).split('\n');
    expect(row).to.match(/^x +\[undefined, .{1,60} own/);
    expect(messages.map((message) => message.includes('1,000,000'))).to.eql([true, true]);
  });

  it('an unknown name of 1 MB gives a short error', () => {
    const body = `dslAccessor(Model, 'x'); console.log(failure(() => dslAssign(Model, { ['y'.repeat(1e6)]: 1 })));`;
    expect(printedBy(body)).to.match(/^Model\.y{79}…: expected an accessor, got an unknown name. Use one of "x".$/);
  });

  it('a default that reads one accessor a million times keeps next to nothing', () => {
    const megabytes = printedBy(`
      dslAccessor(Model, 'x', 1);
      dslAccessor(Model, 'sum', (model) => { let sum = 0; while (sum < 1e6) sum += model.x(); return sum; });
      console.log(await kept(() => Model.sum()));`);
    expect(Number(megabytes)).to.be.below(1);
  });

  it('100,000 symbol-named accessors on dropped objects keep next to nothing, though their defaults read a live one', () => {
    const megabytes = printedBy(`
      dslAccessor(Model, 'x', 1);
      const declare = () => { for (let n = 0; n < 1e5; n++) { const owner = {}; dslAccessor(owner, Symbol(), () => Model.x()).call(owner); } };
      await kept(declare);
      console.log(await kept(declare));`);
    expect(Number(megabytes)).to.be.below(5);
  });

  it('a map entry that is set a million times keeps next to nothing', () => {
    const megabytes = printedBy(`
      dslAccessor.map(Model, 'sizes');
      console.log(await kept(() => { for (let n = 0; n < 1e6; n++) Model.size('a', n); }));`);
    expect(Number(megabytes)).to.be.below(1);
  });
});

describe('an unknown option that is near none', () => {
  it('gets the known ones in place of a guess', () => {
    expect(misdefined(() => family({ colour: 1 }), 'Use one of "default", "writer"').message).not.to.include(
      'Did you mean',
    );
  });
});

describe('options in a Map from another realm', () => {
  it('are read', () => {
    const { Leaf } = family({ default: 1, instance: 'options' });
    expect(Object.assign(new Leaf(), { options: runInNewContext("new Map([['x', 2]])") }).x()).to.equal(2);
  });
});
