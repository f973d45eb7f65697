import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { askAtOnce, createApp, start } from './apps.js';
import { onPage } from './browser.js';
import { blocksOf, filesOf, installed, run } from './support.js';

const EXTRA = {
  'package.json': '{ "private": true }',
  'lib/pool-id.ts': `
    import { Shop } from './shop';
    export const poolId = () => ((Shop.pool() as { id?: string }).id ??= Shop.pool().url + ' ' + crypto.randomUUID());`,
  'app/pool/page.tsx': `
    import { poolId } from '../../lib/pool-id';
    import { inRequest } from '../../lib/shop';
    export default function Page() { return inRequest(async () => <p title={poolId()} />); }`,
  'app/api/pool/route.ts': `
    import { poolId } from '../../../lib/pool-id';
    import { inRequest } from '../../../lib/shop';
    export const GET = () => inRequest(async () => new Response(poolId()));`,
  'proxy.ts': `
    import { NextResponse } from 'next/server';
    import { poolId } from './lib/pool-id';
    export const config = { matcher: '/pool' };
    export const proxy = () => NextResponse.next({ headers: { 'x-pool': poolId() } });`,
  'app/api/cached/route.ts': `
    import { withDsl } from 'dsl-accessor/scope';
    import { unstable_cache } from 'next/cache';
    import { inRequest, Shop } from '../../../lib/shop';
    import { cachedTitle } from '../../../lib/titles';
    const stamped = unstable_cache(async (tenant: string) => withDsl.request(Shop, { tenant }, () => Shop.title() + ' at ' + performance.now()));
    export const GET = () => inRequest(async () => Response.json([await cachedTitle(Shop.tenant()), await stamped(Shop.tenant())]));`,
  'app/static/page.tsx': `
    import { Shop } from '../../lib/shop';
    export default function Page() { return <p title={Shop.greeting()} />; }`,
  'app/slow/page.tsx': `
    import { inRequest, Shop } from '../../lib/shop';
    const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
    const Own = () => inRequest(async () => (await pause(), <i title={Shop.title()} />));
    async function Lost() { try { return Shop.tenant(); } catch (error) { return (error as Error).message; } }
    export default function Page() {
      return inRequest(async () => { await pause(); return <p title={Shop.title()}><Own /><Lost /></p>; });
    }`,
};

/** The generator's files, less Tailwind and the fonts that it downloads, with what the manual adds to them. */
function editedFiles() {
  const additions = (start) => blocksOf('frameworks', 'Next').find((code) => code.startsWith(start));
  return {
    'next.config.ts': `export default { cacheComponents: true, partialPrefetching: true, ${additions('output:')} };`,
    'app/layout.tsx': `${additions('export const instant')}
      export default function RootLayout({ children }: LayoutProps<'/'>) { return <html lang="en"><body>{children}</body></html>; }`,
  };
}

/** As `create-next-app` 16.4 writes them. */
const GENERATED = {
  compilerOptions: {
    target: 'ES2017',
    lib: ['dom', 'dom.iterable', 'esnext'],
    allowJs: true,
    skipLibCheck: true,
    strict: true,
    noEmit: true,
    esModuleInterop: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    resolveJsonModule: true,
    isolatedModules: true,
    jsx: 'react-jsx',
    incremental: true,
    plugins: [{ name: 'next' }],
    paths: { '@/*': ['./*'] },
  },
  include: ['next-env.d.ts', '**/*.ts', '**/*.tsx', '.next/types/**/*.ts', '.next/dev/types/**/*.ts', '**/*.mts'],
  exclude: ['node_modules'],
};

function build(name, compilerOptions) {
  const tsconfig = JSON.stringify({
    ...GENERATED,
    compilerOptions: { ...GENERATED.compilerOptions, ...compilerOptions },
  });
  const folder = createApp(name, {
    ...filesOf('frameworks', 'Next'),
    ...editedFiles(),
    ...EXTRA,
    'tsconfig.json': tsconfig,
  });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(installed('typescript-6'), join(folder, 'node_modules/typescript'));
  const output = run('bash', ['-c', '"$0" "$1" build 2>&1', process.execPath, installed('next/dist/bin/next')], folder);
  expect(output).not.to.include('Edge Runtime');
  return folder;
}

describe("the manual's Next app, built standalone with no secrets and moved away from its packages,", () => {
  let deployed, server, startWith;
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
    const args = ['--experimental-permission', `--allow-fs-read=${deployed}/`, `--allow-fs-write=${deployed}/`, main];
    startWith = (variables) => start(args, deployed, variables);
    server = await startWith({ DATABASE_URL: 'postgres://shop' });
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

  it('has one pool for its pages, its routes and its proxy', async () => {
    const [page, route] = await Promise.all(['pool', 'api/pool'].map((path) => fetch(`${server.url}/${path}`)));
    const id = await route.text();
    expect(id)
      .to.match(/^postgres:\/\/shop ./)
      .and.equal(page.headers.get('x-pool'));
    expect(await page.text()).to.include(`title="${id}"`);
  });

  it('caches for each tenant', async () => {
    const ask = async (tenant) => (await fetch(`${server.url}/api/cached`, { headers: { 'x-tenant': tenant } })).json();
    const [acme, zeta, again] = [await ask('acme'), await ask('zeta'), await ask('acme')];
    expect([...acme, ...zeta].map((title) => title.split(' at ')[0])).to.eql(
      ['acme', 'acme', 'zeta', 'zeta'].map((tenant) => `Welcome, ${tenant}`),
    );
    expect(again).to.eql(acme);
  });

  it('exits at its start without the secret, and says which it lacks', async () => {
    const outcome = await startWith({ DATABASE_URL: '' }).then(({ stop }) => stop(), String);
    expect(outcome).to.include('exit code 1').and.include('Set DATABASE_URL');
  });

  it("reads the deployment's config, except in a page that was rendered during the build", async () => {
    const other = await startWith({ DATABASE_URL: 'postgres://shop', APP_SHOP_GREETING: 'Hello' });
    try {
      await askAtOnce(other.url, (tenant) => `Hello, ${tenant}`);
      expect(await (await fetch(`${other.url}/static`)).text()).to.include('title="Welcome"');
    } finally {
      other.stop();
    }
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
