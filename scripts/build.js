// Builds dist/esm, which Node (by import and require alike) and bundlers load, and dist/cjs for loaders
// that have their own CommonJS-only `require`, such as Jest's. Each entry is one file, beside a few shared chunks.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import ts from 'typescript';

const ENTRIES = ['index', ...['scope', 'tree', 'config', 'missing', 'fn'].map((entry) => `${entry}/index`)];
const DECLARATIONS = 'dist/declarations';

const inputs = (folder, extension) =>
  Object.fromEntries(ENTRIES.map((name) => [name, `${folder}/${name}${extension}`]));
const external = (id) => /^(node:|reflect-metadata|jiti|confbox)/.test(id);

const typescript = {
  name: 'typescript',
  resolveId(id, importer) {
    return id.endsWith('.js') ? this.resolve(id.replace(/js$/, 'ts'), importer) : null;
  },
  transform(source, fileName) {
    const compilerOptions = { target: 'es2022', module: 'esnext', sourceMap: true, verbatimModuleSyntax: true };
    const { outputText, sourceMapText } = ts.transpileModule(source, { fileName, compilerOptions });
    return { code: outputText.replace(/^\/\/# sourceMappingURL=.*$/m, ''), map: sourceMapText };
  },
};

/** The entries that know nothing of accessors load only the first chunk. */
function chunkOf(path) {
  if (/lib[\\/](support[\\/]|errors\.ts)/.test(path)) return 'support/index';
  if (/lib[\\/]core[\\/]/.test(path)) return 'core/lookup';
}

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--outDir', DECLARATIONS], { stdio: 'inherit' });

const code = await rollup({ input: inputs('lib', '.ts'), external, plugins: [typescript] });
const types = await rollup({
  input: inputs(DECLARATIONS, '.d.ts'),
  external,
  plugins: [dts({ sourcemap: true })],
  // Helper types stay private on purpose; spec/types checks that users' declarations never need to name them.
  onwarn: (warning, warn) => warning.message.includes('private shared type') || warn(warning),
});
const shared = { sourcemap: true, sourcemapExcludeSources: true, minifyInternalExports: false };
for (const format of ['esm', 'cjs']) {
  const dir = `dist/${format}`;
  await code.write({
    ...shared,
    dir,
    format,
    manualChunks: chunkOf,
    chunkFileNames: '[name].js',
    hoistTransitiveImports: false,
  });
  await types.write({ ...shared, dir, chunkFileNames: 'types/[name].ts' });
}
rmSync(DECLARATIONS, { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": ["./scope/index.js"] }\n');
