import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { askAtOnce, createApp, start } from './apps.js';
import { onPage } from './browser.js';
import { filesOf, installed, node } from './support.js';

const EXTRA = {
  'package.json': '{ "type": "module" }',
  'app/layout.tsx': `
    import type { ReactNode } from 'react';
    export default function Layout({ children }: { children: ReactNode }) { return <html><body>{children}</body></html>; }`,
  'app/slow/page.tsx': `
    import { inRequest, Shop } from '../../lib/shop';
    const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
    const Own = () => inRequest(async () => (await pause(), <i title={Shop.title()} />));
    async function Lost() { try { return Shop.tenant(); } catch (error) { return (error as Error).message; } }
    export default function Page() {
      return inRequest(async () => { await pause(); return <p title={Shop.title()}><Own /><Lost /></p>; });
    }`,
};

function build(name, compilerOptions) {
  const tsconfig = JSON.stringify({ compilerOptions: { strict: true, ...compilerOptions } });
  const folder = createApp(name, { ...filesOf('frameworks', 'Next'), ...EXTRA, 'tsconfig.json': tsconfig });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(installed('typescript-6'), join(folder, 'node_modules/typescript'));
  node([installed('next/dist/bin/next'), 'build'], folder);
  return folder;
}

describe("the manual's Next app, built standalone and moved away from its packages,", () => {
  let deployed, server;
  before(async () => {
    const built = join(build('next', { experimentalDecorators: true }), '.next');
    deployed = mkdtempSync(join(tmpdir(), 'dsl-next-'));
    cpSync(join(built, 'standalone'), deployed, { recursive: true, verbatimSymlinks: true });
    const main = join(
      deployed,
      readdirSync(deployed, { recursive: true }).find((path) => /(^|\.work.next.)server\.js$/.test(path)),
    );
    cpSync(join(built, 'static'), join(dirname(main), '.next/static'), { recursive: true });
    // The permissions keep it from falling back on the packages of this checkout.
    server = await start(['--experimental-permission', `--allow-fs-read=${deployed}/`, main], deployed);
  });
  after(() => {
    server?.stop();
    if (deployed) rmSync(deployed, { recursive: true });
  });

  it('gives each tenant their own page, configured from YAML', () =>
    askAtOnce(server.url, (tenant) => `Welcome, ${tenant}: 0`));

  it('does so in a route handler', () => askAtOnce(`${server.url}/api`, (tenant) => `{"title":"Welcome, ${tenant}"}`));

  it('does so after an await and in a child that opens its own request, and gives any other child an error', async () => {
    await askAtOnce(`${server.url}/slow`, (tenant) => `<p title="Welcome, ${tenant}"><i title="Welcome, ${tenant}">`);
    await askAtOnce(`${server.url}/slow`, () => 'no scope is open');
  });

  it('runs the client component in a browser', async () => {
    const text = await onPage(server.url, { 'x-tenant': 'acme' }, async (page) => {
      await page.waitForFunction(
        "Object.keys(document.querySelector('button')).some((key) => key.startsWith('__react'))",
      );
      await page.click('button');
      return page.textContent('button');
    });
    expect(text).to.equal('Welcome, acme: 5');
  });
});

describe('the same app without experimentalDecorators', () => {
  it('fails to build, and says to turn that on', () => {
    expect(() => build('next-unset', {})).to.throw('Set experimentalDecorators: true');
  });
});
