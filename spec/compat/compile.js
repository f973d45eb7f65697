import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import babel from '@babel/core';
import swc from '@swc/core';
import esbuild from 'esbuild';
import { minify_sync as terser } from 'terser';
import { here, installed, run, tsc, work, write } from './support.js';

/** Each entry runs those before it too. */
const CASES = { fields: 27, properties: 31, standard: 35 };
export const ALL_CASES = CASES.standard;

export const STRICT = { target: 'es2022', module: 'nodenext', strict: true, types: [] };

/** Type-checks as well, the package's own declarations included. */
const withTsc =
  (version, options = {}) =>
  (outDir, entry) => {
    const compilerOptions = { ...STRICT, allowJs: true, rootDir: join(here, 'cases'), outDir, ...options };
    const files = [join(here, 'cases', `${entry}.ts`)];
    tsc(version, ['-p', write(join(outDir, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }))]);
  };

const SOURCES = readdirSync(join(here, 'cases')).filter(
  (name) => !/objection|scope|server|tables|versions|worker/.test(name),
);
const LEGACY = { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: true } };

const fileByFile = (transform) => (outDir, entry) => {
  const needless = Object.keys(CASES).slice(Object.keys(CASES).indexOf(entry) + 1);
  const names =
    entry in CASES ? SOURCES.filter((each) => !needless.includes(each.replace('.ts', ''))) : [`${entry}.ts`];
  for (const name of names) {
    const source = readFileSync(join(here, 'cases', name), 'utf8');
    write(join(outDir, name.replace('.ts', '.js')), transform(source, name).code);
  }
};

const withEsbuild = (options) =>
  fileByFile((source) => esbuild.transformSync(source, { loader: 'ts', target: 'es2022', ...options }));

const withSwc = (transform) =>
  fileByFile((source) =>
    swc.transformSync(source, {
      swcrc: false,
      jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform },
    }),
  );

const withBabel = (version, ...plugins) =>
  fileByFile((source, filename) =>
    babel.transformSync(source, {
      filename,
      cwd: here,
      plugins: [
        ['@babel/plugin-transform-typescript', { allowDeclareFields: true }],
        ['@babel/plugin-proposal-decorators', { version }],
        ...plugins,
      ],
    }),
  );

const withBun = (tsconfig) => (outDir, entry) => {
  cpSync(join(here, 'cases'), join(outDir, 'cases'), { recursive: true });
  write(join(outDir, 'tsconfig.json'), JSON.stringify(tsconfig));
  run(installed('.bin/bun'), ['build', `cases/${entry}.ts`, '--packages=external', '--outdir=.'], outDir);
};

const TSC_MODES = {
  '': ['standard', {}],
  ', assigned fields': ['standard', { useDefineForClassFields: false }],
  ', legacy': ['properties', { experimentalDecorators: true, emitDecoratorMetadata: true }],
  ', legacy, assigned fields': ['properties', { experimentalDecorators: true, useDefineForClassFields: false }],
};

/** For each, the last entry that it can compile, and how. SWC and Babel have no legacy `static accessor`. */
export const COMPILERS = {
  ...Object.fromEntries(
    [5, 6, 7].flatMap((version) =>
      Object.entries(TSC_MODES).map(([mode, [entry, options]]) => [
        `TypeScript ${version}${mode}`,
        [entry, withTsc(version, options)],
      ]),
    ),
  ),
  esbuild: ['standard', withEsbuild({})],
  'esbuild, minified': ['standard', withEsbuild({ minify: true })],
  'esbuild, legacy': ['properties', withEsbuild({ tsconfigRaw: LEGACY })],
  SWC: ['standard', withSwc({ decoratorVersion: '2023-11' })],
  'SWC, legacy': ['fields', withSwc({ legacyDecorator: true, decoratorMetadata: true })],
  Babel: ['standard', withBabel('2023-11')],
  'Babel, legacy': [
    'fields',
    withBabel('legacy', '@babel/plugin-transform-class-static-block', '@babel/plugin-transform-class-properties'),
  ],
  Bun: ['standard', withBun({})],
  'Bun, legacy': ['properties', withBun(LEGACY)],
};

/** Compiles the cases that a compiler can take, and gives the path of their entry and their number. */
export function compile(name, folder = name) {
  const outDir = join(work, folder.replace(/\W+/g, '-'));
  const [entry, compiler] = COMPILERS[name];
  compiler(outDir, entry);
  return { path: join(outDir, `${entry}.js`), cases: CASES[entry] };
}

export const ASSIGNED = { compilerOptions: { useDefineForClassFields: false } };
const LOOSE = [
  '@babel/plugin-transform-class-static-block',
  ['@babel/plugin-transform-class-properties', { loose: true }],
];
const assigned = (source) =>
  esbuild.transformSync(source, { loader: 'ts', target: 'es2022', tsconfigRaw: ASSIGNED }).code;

/** These leave no sign in a class's source that an assignment was a field. */
export const OBSCURING = {
  'TypeScript for ES2021': withTsc(6, { target: 'es2021' }),
  'Babel, loose fields': withBabel('legacy', ...LOOSE),
  'esbuild for ES2021, minified': withEsbuild({ target: 'es2021', minify: true, tsconfigRaw: ASSIGNED }),
  'terser, over assigned fields': fileByFile((source) => terser(assigned(source), { module: true })),
  'istanbul, over assigned fields': fileByFile((source) =>
    babel.transformSync(assigned(source), {
      filename: join(here, 'covered.js'),
      cwd: here,
      plugins: [['istanbul', { cwd: here }]],
    }),
  ),
};

/** Compiles one case by itself, and gives its path. */
export function compileAlone(name, entry) {
  const outDir = join(work, entry, name.replace(/\W+/g, '-'));
  (OBSCURING[name] ?? COMPILERS[name][1])(outDir, entry);
  return join(outDir, `${entry}.js`);
}
