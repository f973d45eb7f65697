import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

// A folder of lib/ may import only from those after it. The optional entries may not import one another.
const ENTRIES = ['scope', 'tree', 'config', 'missing', 'fn'];
const LAYERS = ['manage', 'declare', 'kinds', 'core', 'support'];
// So it is within lib/core. The files beside these folders come before them all.
const CORE = ['defaults', 'statics', 'versions', 'rules', 'store', 'cache', 'state'];

const into = (folders) => ({ regex: `^(\\.\\.?/)+(${folders.join('|')})/`, message: 'Imports in lib/ point one way.' });
const BESIDE_THE_FOLDERS = { regex: '^\\.\\./[\\w-]+\\.js$', message: 'Imports in lib/core point one way.' };
const PAST_AN_INDEX = {
  regex: `/(${CORE.join('|')})/(?!index)`,
  message: 'A folder of the core is reached through its index.',
};

const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [...patterns, PAST_AN_INDEX] }] },
});
const above = (layer) => into([...ENTRIES, ...LAYERS.slice(0, LAYERS.indexOf(layer))]);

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
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // A type written as import('…') would get past the rule below.
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  forbid('lib/index.ts', into(ENTRIES)),
  forbid('lib/{errors.ts,types/**}', into([...ENTRIES, ...LAYERS])),
  forbid(`lib/{${ENTRIES}}/**`, into(ENTRIES)),
  LAYERS.map((layer) => forbid(`lib/${layer}/**`, above(layer))),
  CORE.map((folder, index) =>
    forbid(`lib/core/${folder}/**`, above('core'), into(CORE.slice(0, index)), BESIDE_THE_FOLDERS),
  ),
  forbid('lib/config/convert/**', into([...ENTRIES, 'apply'])),
  // What reads files knows nothing of accessors.
  forbid('lib/config/sources/**', above('support'), into(['apply', 'convert'])),
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: {
      globals: readonly('console process URL Response fetch setTimeout performance gc AbortController'),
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
