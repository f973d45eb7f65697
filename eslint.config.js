import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

// A folder of lib/ may import only from those after it. The optional entries may not import one another.
const ENTRIES = ['scope', 'tree', 'config', 'missing', 'fn'];
const LAYERS = ['manage', 'declare', 'kinds', 'core', 'support'];

const forbid = (files, folders) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      { patterns: [{ regex: `^\\.\\.?/(${folders.join('|')})/`, message: 'Imports in lib/ point one way.' }] },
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
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  forbid(['lib/index.ts'], ENTRIES),
  forbid(['lib/errors.ts', 'lib/types/**'], [...ENTRIES, ...LAYERS]),
  ENTRIES.map((entry) => forbid([`lib/${entry}/**`], ENTRIES)),
  LAYERS.map((layer, index) => forbid([`lib/${layer}/**`], [...ENTRIES, ...LAYERS.slice(0, index)])),
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: {
      globals: readonly('console process URL fetch setTimeout performance gc'),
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
