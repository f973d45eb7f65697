import { expect } from 'chai';
import { passedWith } from '../support/bundled.js';

const NO_CACHE = `
  export * from './lifetimes.js';
  export const readThroughCache = (reading, resolve) => void resolve(reading);
  const nothing = () => {};
  export { nothing as invalidate, nothing as invalidateAll, nothing as invalidateOwner };
  export { nothing as cacheChain, nothing as findCachedChain, nothing as nextCacheSlot, nothing as registerForInvalidateAll };`;
const SPECS = [
  'core/cop*',
  'core/defaults',
  'core/inheritance',
  'core/ordinary',
  'kinds/*',
  'scope/*',
  'manage/*',
  'model/model.slow',
];

describe('with the cache deleted', () => {
  it('the specs of the rules and the model test still pass', async () => {
    let replaced = 0;
    const stub = () => (replaced++, { contents: NO_CACHE });
    const passed = await passedWith(
      'uncached',
      (bundler) => bundler.onLoad({ filter: /cache.index\.ts$/ }, stub),
      SPECS,
    );
    expect(replaced).to.equal(1);
    expect(passed).to.be.above(100);
  }).timeout(600_000);
});
