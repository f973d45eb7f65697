import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { node } from './run.js';

/** Bundles specs through an esbuild plugin, runs them, and gives how many passed. */
export async function passedWith(name, setup, specs) {
  const outdir = `.work/${name}`;
  const options = {
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'es2022',
    keepNames: true,
  } as const;
  const entryPoints = specs.map((spec) => `spec/${spec}.spec.ts`);
  await build({ ...options, entryPoints, outdir, packages: 'external', plugins: [{ name, setup }] });
  try {
    const mocha = [
      'node_modules/mocha/bin/mocha.js',
      '--no-config',
      '--timeout=0',
      '--reporter=dot',
      '-n',
      'expose-gc',
    ];
    return Number(/(\d+) passing/.exec(node(...mocha, `${outdir}/**/*.spec.js`))[1]);
  } finally {
    rmSync(outdir, { recursive: true });
  }
}
