import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect } from 'chai';

/** Runs Node, asserts that it succeeded, and gives what it printed. */
export function nodeWith({ cwd = '.', variables = {} }, ...args) {
  // Coverage is counted in the specs' own process. To count it in a compiler would only slow that down.
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined, NODE_V8_COVERAGE: '', ...variables };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', env });
  expect(status, stdout + stderr).to.equal(0);
  return stdout;
}

export const nodeIn = (cwd, ...args) => nodeWith({ cwd }, ...args);
export const node = (...args) => nodeIn('.', ...args);
export const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');
export const tsc = (...args) => node(TSC, ...args);
