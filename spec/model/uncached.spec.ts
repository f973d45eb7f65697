import { rmSync } from 'node:fs';
import { expect } from 'chai';
import { build } from 'esbuild';
import { node } from '../support/run.js';

const NO_CACHE = `
  export const throughCache = (reading, resolve) => void resolve(reading);
  const nothing = () => {};
  export { nothing as outdate, nothing as outdateAll, nothing as forget, nothing as neverCache };
  export { nothing as keepWalk, nothing as recallWalk, nothing as nextPlace };`;
const SPECS = [
  'core/cop*',
  'core/defaults',
  'core/inheritance',
  'core/ordinary',
  'kinds/*',
  'scope/*',
  'manage/*',
  'model/model',
];

describe('with the cache deleted', () => {
  after(() => rmSync('.work/uncached', { recursive: true }));

  it('the specs of the rules and the model test still pass', async () => {
    let replaced = 0;
    const stub = () => (replaced++, { contents: NO_CACHE });
    await build({
      entryPoints: SPECS.map((name) => `spec/${name}.spec.ts`),
      outdir: '.work/uncached',
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      target: 'es2022',
      keepNames: true,
      packages: 'external',
      plugins: [{ name: 'no cache', setup: (bundler) => bundler.onLoad({ filter: /core.cache\.ts$/ }, stub) }],
    });
    const mocha = [
      'node_modules/mocha/bin/mocha.js',
      '--no-config',
      '--timeout=0',
      '--reporter=dot',
      '-n',
      'expose-gc',
    ];
    const output = node(...mocha, '.work/uncached/**/*.spec.js');
    expect(replaced).to.equal(1);
    expect(Number(/(\d+) passing/.exec(output)[1])).to.be.above(100);
  });
});
