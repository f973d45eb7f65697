import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** Bundles an app that has `export <what> from '<entry>'`, minified, without licence comments. */
export function bundleOf(what, entry = 'dsl-accessor', options = {}) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: `export ${what} from '${entry}';`, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    legalComments: 'none',
    write: false,
    metafile: true,
    ...options,
  });
  const [{ contents, text }] = outputFiles;
  return { code: text, gzipped: gzipSync(contents, { level: 9 }).length, inputs: Object.keys(metafile.inputs) };
}
