import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import babel from '@babel/core';
import swc from '@swc/core';
import esbuild from 'esbuild';
import { here, tsc, work, write } from './support.js';

export const FIELD_CASES = 12;
export const ALL_CASES = FIELD_CASES + 3;

export const STRICT = { target: 'es2022', module: 'nodenext', strict: true, types: [] };

/** Type-checks as well, the package's own declarations included. */
const withTsc =
  (version, options = {}) =>
  (outDir, entry) => {
    const compilerOptions = { ...STRICT, allowJs: true, rootDir: join(here, 'cases'), outDir, ...options };
    const files = [join(here, 'cases', `${entry}.ts`)];
    tsc(version, ['-p', write(join(outDir, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }))]);
  };

const fileByFile = (transform) => (outDir) => {
  for (const name of ['check.ts', 'bare.js', 'fields.ts', 'standard.ts']) {
    const source = readFileSync(join(here, 'cases', name), 'utf8');
    write(join(outDir, name.replace('.ts', '.js')), transform(source, name, name.endsWith('.ts')).code);
  }
};

const withEsbuild = (minify) =>
  fileByFile((source, _, typed) =>
    esbuild.transformSync(source, { loader: typed ? 'ts' : 'js', target: 'es2022', minify }),
  );

export const COMPILERS = {
  'TypeScript 5.2': withTsc(5),
  'TypeScript 6': withTsc(6),
  'TypeScript 7': withTsc(7),
  'TypeScript 5.2, experimentalDecorators': withTsc(5, { experimentalDecorators: true }),
  'TypeScript 6, experimentalDecorators, assigned fields': withTsc(6, {
    experimentalDecorators: true,
    useDefineForClassFields: false,
  }),
  'TypeScript 7, experimentalDecorators': withTsc(7, { experimentalDecorators: true }),
  esbuild: withEsbuild(false),
  'esbuild, minified': withEsbuild(true),
  SWC: fileByFile((source, _, typed) =>
    swc.transformSync(source, {
      swcrc: false,
      jsc: {
        target: 'es2022',
        parser: { syntax: typed ? 'typescript' : 'ecmascript', decorators: true },
        transform: { decoratorVersion: '2023-11' },
      },
    }),
  ),
  'Babel 2023-11': fileByFile((source, filename) =>
    babel.transformSync(source, {
      filename,
      cwd: here,
      presets: [['@babel/preset-typescript', { allowDeclareFields: true }]],
      plugins: [['@babel/plugin-proposal-decorators', { version: '2023-11' }]],
    }),
  ),
};

/** Compiles the cases that a compiler can take, and gives the path of their entry. */
export function compile(name) {
  const outDir = join(work, name.replace(/\W+/g, '-'));
  const entry = name.includes('experimental') ? 'fields' : 'standard';
  COMPILERS[name](outDir, entry);
  return join(outDir, `${entry}.js`);
}
