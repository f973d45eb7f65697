import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import esbuild from 'esbuild';
import { Miniflare } from 'miniflare';
import { blockOf, here } from './support.js';

const TENANTS = ['acme', 'zeta', 'nova', 'kite'];

/** Starts a worker, and gives what it answers to all of `requests` at once. */
async function answersOf(contents, options, requests) {
  const stdin = { contents, resolveDir: here };
  const [{ text }] = esbuild.buildSync({
    stdin,
    bundle: true,
    format: 'esm',
    external: ['node:*'],
    write: false,
  }).outputFiles;
  const worker = new Miniflare({
    modules: [{ type: 'ESModule', path: 'worker.js', contents: text }],
    cf: false,
    ...options,
  });
  try {
    await worker.ready;
    return await Promise.all(
      requests.map(async ([path, init]) => {
        const response = await worker.dispatchFetch(`http://localhost${path}`, init);
        return `${response.status} ${await response.text()}`;
      }),
    );
  } finally {
    await worker.dispose();
  }
}

for (const [compatibilityDate, flag] of [
  ['2024-09-23', 'nodejs_compat'],
  ['2026-04-01', 'nodejs_als'],
]) {
  describe(`workerd as of ${compatibilityDate}, with ${flag}, answers requests that come at once`, () => {
    const options = { compatibilityDate, compatibilityFlags: [flag] };
    const source = readFileSync(join(here, 'cases/worker.js'), 'utf8');
    const cases = {
      'for an async default that reads the tenant': ['db', (tenant) => tenant],
      'for one that reads it through another': ['client', (tenant) => `client of ${tenant}`],
      'for one that reads nothing scoped': ['shared', () => 'run 1'],
      'for a resource': ['pool', () => 'run 1'],
      'from 100 nested scopes': ['nest', (tenant) => tenant],
    };
    for (const [title, [name, expected]] of Object.entries(cases)) {
      it(title, async () => {
        const answers = await answersOf(
          source,
          options,
          TENANTS.map((tenant) => [`/${name}/${tenant}`]),
        );
        expect(answers).to.eql(TENANTS.map((tenant) => `200 ${expected(tenant)}`));
      });
    }
  });
}

describe("the manual's Hono app on workerd", () => {
  it('answers each of several tenants at once as their own', async () => {
    const requests = TENANTS.map((tenant) => ['/', { method: 'POST', headers: { 'x-tenant': tenant }, body: 'Hello' }]);
    const options = { compatibilityDate: '2026-04-01', compatibilityFlags: ['nodejs_als'] };
    const answers = await answersOf(blockOf('frameworks', 'Hono on Workers'), options, requests);
    expect(answers).to.eql(TENANTS.map((tenant) => `200 Hello, ${tenant}`));
  });
});
