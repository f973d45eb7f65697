// Builds dist/esm, which Node (by import and require alike) and bundlers load, and dist/cjs for loaders
// that have their own CommonJS-only `require`, such as Jest's.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });

// Unlike tsc, esbuild keeps `import()` in CommonJS output, and the config entry needs it.
buildSync({
  entryPoints: readdirSync('lib', { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.includes('types'))
    .map((file) => `lib/${file}`),
  outdir: 'dist/cjs',
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  sourcemap: true,
  sourcesContent: false,
});
cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (file) => !/\.js(\.map)?$/.test(file) });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
