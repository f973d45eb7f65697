import { expect } from 'chai';
import { passedWith } from '../support/bundled.js';

const SPECS = 'core kinds declare manage scope config tree fn missing'.split(' ').map((folder) => `${folder}/*`);

describe('in the built package', () => {
  it('the specs still pass', async () => {
    const toPackage = ({ path }) => ({
      path: path.replace(/.*\/lib(.*)\/index\.js/, 'dsl-accessor$1'),
      external: true,
    });
    const setup = (bundler) => bundler.onResolve({ filter: /\/lib\/(\w+\/)?index\.js$/ }, toPackage);
    expect(await passedWith('built', setup, SPECS)).to.be.above(600);
  }).timeout(600_000);
});
