// Builds dist/esm, which Node (by import and require alike) and bundlers load, and dist/cjs for loaders
// that have their own CommonJS-only `require`, such as Jest's. Each entry is one file, beside a few shared chunks.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import json from '@rollup/plugin-json';
import replace from '@rollup/plugin-replace';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import esbuild from 'rollup-plugin-esbuild';

const ENTRIES = ['index', ...['scope', 'tree', 'config', 'missing', 'fn'].map((entry) => `${entry}/index`)];
const FORMATS = ['esm', 'cjs'];
const DECLARATIONS = 'dist/declarations';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const external = (id) => /^(node:|reflect-metadata|jiti|confbox)/.test(id);

const plugins = [
  // The one rewrite. See CACHE in lib/support/keys.ts.
  replace({ values: { '[CACHE]': `['__dsl${version}']` }, delimiters: ['', ''], preventAssignment: false }),
  json({ preferConst: true }),
  esbuild({ target: 'es2022' }),
  // CommonJS has no import.meta. Rollup's own stand-in asks `document` first, which Jest's jsdom provides.
  { name: 'filename', resolveImportMeta: (_, { format }) => (format === 'cjs' ? '__filename' : null) },
];

/** The entries that know nothing of accessors load only the first chunk. Each further file would slow an import. */
function chunkOf(path) {
  if (/lib[\\/](support[\\/]|errors\.ts)|package\.json$/.test(path)) return 'support/index';
  if (/lib[\\/](core[\\/]|kinds[\\/]|declare[\\/]layer)/.test(path)) return 'core/lookup';
}

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--outDir', DECLARATIONS], { stdio: 'inherit' });

const output = { sourcemap: true, sourcemapExcludeSources: true };
const code = await rollup({
  input: Object.fromEntries(ENTRIES.map((name) => [name, `lib/${name}.ts`])),
  external,
  plugins,
});
const chunks = {
  manualChunks: chunkOf,
  chunkFileNames: '[name].js',
  hoistTransitiveImports: false,
  minifyInternalExports: false,
};
for (const format of FORMATS) await code.write({ ...output, ...chunks, dir: `dist/${format}`, format });

// Each entry's declarations stand alone, since TypeScript 5.2 cannot name a type that lies in a shared chunk.
for (const name of ENTRIES) {
  const types = await rollup({ input: `${DECLARATIONS}/${name}.d.ts`, external, plugins: [dts({ sourcemap: true })] });
  for (const format of FORMATS) await types.write({ ...output, file: `dist/${format}/${name}.d.ts` });
}
rmSync(DECLARATIONS, { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": ["./scope/index.js"] }\n');
