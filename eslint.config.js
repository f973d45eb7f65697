import { join, relative } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

// A folder of lib/ may import only from those after it. The optional entries may not import one another.
const ENTRIES = ['scope', 'tree', 'config', 'missing', 'fn'];
const LAYERS = ['manage', 'declare', 'kinds', 'core', 'support'];

// The same holds for the parts of lib/core, and for the files of its folders, so it has no cycle, not even of types.
const ORDERS = {
  'lib/core':
    'targets together write replaced read lookup instances defaults/ statics/ marks versions/ copies checks guards chain store transaction cache resolution labels memory runtime plugs model',
  'lib/core/defaults': 'index old once looking computation judging state',
  'lib/core/versions': 'index shipped',
  'lib/core/statics': 'index own takeover plain',
};

/** A path's place in the order of a folder, or -1. */
function rankIn(folder, path) {
  const part = relative(join(import.meta.dirname, folder), path).replace(/\.[jt]s$|(?<=\/).*/, '');
  return ORDERS[folder].split(' ').indexOf(part);
}

function faultOf(from, to) {
  const [source, target] = [from, to].map((path) => relative(import.meta.dirname, path));
  const isInStatics = (path) => path.startsWith('lib/core/statics/');
  if (isInStatics(target) && !isInStatics(source) && !target.endsWith('/index.js')) {
    return 'Plain statics are reached through lib/core/statics/index.ts.';
  }
  const shared = Object.keys(ORDERS).findLast((folder) =>
    [source, target].every((path) => path.startsWith(`${folder}/`)),
  );
  const pointsDown = !shared || (rankIn(shared, from) >= 0 && rankIn(shared, from) < rankIn(shared, to));
  return pointsDown ? undefined : `Imports in ${shared} follow ORDERS in eslint.config.js.`;
}

const coreOrder = {
  create: (context) => ({
    'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration, TSImportType'({ source }) {
      const message = faultOf(context.filename, join(context.filename, '..', source.value));
      if (message && source.value.startsWith('.')) context.report({ node: source, message });
    },
  }),
};

const forbid = (files, folders) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      { patterns: [{ regex: `^(\\.\\.?/)+(${folders.join('|')})/`, message: 'Imports in lib/ point one way.' }] },
    ],
  },
});

const readonly = (names) => Object.fromEntries(names.split(' ').map((name) => [name, 'readonly']));

export default defineConfig(
  { ignores: ['dist', 'coverage', '**/.work'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }] },
  },
  {
    files: ['lib/**'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'core-order': coreOrder } } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', 'local/core-order': 'error' },
  },
  forbid(['lib/index.ts'], ENTRIES),
  forbid(['lib/errors.ts', 'lib/types/**'], [...ENTRIES, ...LAYERS]),
  ENTRIES.map((entry) => forbid([`lib/${entry}/**`], ENTRIES)),
  LAYERS.map((layer, index) => forbid([`lib/${layer}/**`], [...ENTRIES, ...LAYERS.slice(0, index)])),
  // The stages of a load point one way too, and what reads files knows nothing of accessors.
  forbid(['lib/config/convert/**'], [...ENTRIES, 'apply']),
  forbid(['lib/config/sources/**'], [...ENTRIES, 'apply', 'convert', ...LAYERS.slice(0, -1)]),
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: {
      globals: readonly('console process URL Response fetch setTimeout performance gc'),
    },
  },
  {
    files: ['spec/compat/*.spec.js'],
    languageOptions: { globals: readonly('describe it before after beforeEach afterEach') },
  },
  {
    files: ['spec/**'],
    // Chai's assertions are expressions, and specs pass wrong values on purpose.
    rules: { '@typescript-eslint/no-unused-expressions': 'off', '@typescript-eslint/no-explicit-any': 'off' },
  },
);
