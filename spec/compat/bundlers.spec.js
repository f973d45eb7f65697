import { copyFileSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { nodeFileTrace } from '@vercel/nft';
import { expect } from 'chai';
import esbuild from 'esbuild';
import { rollup } from 'rollup';
import { createApp } from './apps.js';
import { here, installed, node, nodeAt, run } from './support.js';

const MAIN = `
  import { dslAccessor } from 'dsl-accessor';
  import { loadConfigSync } from 'dsl-accessor/config';
  import { withDsl } from 'dsl-accessor/scope';
  class Model { static key = dslAccessor(this, 'key', 'id'); }
  class User extends Model {}
  loadConfigSync({ user: User }, { path: 'user.json', section: 'user' }, { check: 'strict' });
  console.log(Model.key(), User.key(), withDsl(User, { key: 'uuid' }, () => User.key()));`;
const PRINTED = 'id code uuid\n';

const appFor = (title, files) =>
  createApp(`bundled/${title.replace(/\W+/g, '-')}`, { 'main.js': MAIN, 'user.json': '{ "key": "code" }', ...files });

describe("Vite's ssrLoadModule, with noExternal, runs the package", () => {
  for (const vite of ['vite-7', 'vite']) {
    it(`in ${vite}`, () => {
      const serve = `
        import { createServer } from '${vite}';
        const ssr = { noExternal: ['dsl-accessor'] };
        const server = await createServer({ ssr, logLevel: 'error', server: { middlewareMode: true, ws: false } });
        await server.ssrLoadModule('/main.js').finally(() => server.close());`;
      expect(node(['serve.js'], appFor(vite, { 'serve.js': serve }))).to.equal(PRINTED);
    });
  }
});

describe('an ES module bundle runs', () => {
  const byEsbuild = (external) => (entry, outfile) =>
    esbuild.build({
      entryPoints: [entry],
      outfile,
      bundle: true,
      format: 'esm',
      platform: 'node',
      conditions: ['production'],
      external: ['jiti', 'confbox', ...external],
    });
  const byRollup = (options) => async (input, file) =>
    (await rollup({ input, logLevel: 'silent', ...options })).write({ file, inlineDynamicImports: true });
  const peers = ['jiti', 'confbox'];
  const bundlers = {
    'by esbuild, with reflect-metadata': byEsbuild([]),
    'by esbuild, without it': byEsbuild(['reflect-metadata']),
    'by Rollup, with it': byRollup({ external: peers, plugins: [nodeResolve(), commonjs()] }),
    'by Rollup, with resolveOnly': byRollup({ plugins: [nodeResolve({ resolveOnly: ['dsl-accessor'] })] }),
    'by Rollup, with it external': byRollup({ external: [/^reflect-metadata/, ...peers], plugins: [nodeResolve()] }),
  };
  for (const [title, bundle] of Object.entries(bundlers)) {
    it(title, async () => {
      const app = appFor(title);
      await bundle(join(app, 'main.js'), join(app, 'out.js'));
      expect(node(['out.js'], app)).to.equal(PRINTED);
    });
  }
});

describe('a single executable', () => {
  it('starts once, though its config has a syntax error', () => {
    const source = `
      import { appendFileSync, readFileSync } from 'node:fs';
      import { loadConfigSync } from 'dsl-accessor/config';
      appendFileSync('starts', '.');
      // Should it start itself, the second run ends the chain.
      if (process.argv.includes('--check')) process.exit();
      try { loadConfigSync({}, 'config.mjs'); } catch ({ message }) { console.log(readFileSync('starts', 'utf8'), message); }`;
    const app = appFor('sea', {
      'main.js': source,
      'config.mjs': 'export default {{',
      'sea.json': '{ "main": "out.cjs", "output": "sea.blob" }',
    });
    const options = { bundle: true, platform: 'node', external: ['jiti', 'confbox'], logLevel: 'error' };
    esbuild.buildSync({ entryPoints: [join(app, 'main.js')], outfile: join(app, 'out.cjs'), ...options });
    run(nodeAt(22), ['--experimental-sea-config', 'sea.json'], app);
    copyFileSync(nodeAt(22), join(app, 'node'));
    const fuse = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';
    run(installed('.bin/postject'), ['node', 'NODE_SEA_BLOB', 'sea.blob', '--sentinel-fuse', fuse], app);
    expect(run(join(app, 'node'), [], app)).to.match(/^\. .*a syntax error/);
  });
});

describe('a CommonJS app on Node 20, traced by @vercel/nft,', () => {
  let deployed;
  beforeEach(() => (deployed = mkdtempSync(join(tmpdir(), 'dsl-traced-'))));
  afterEach(() => rmSync(deployed, { recursive: true }));

  it("runs with the manual's remedy: dist/esm is copied too", async () => {
    const app = appFor('nft', { 'main.cjs': "console.log(typeof require('dsl-accessor').dsl);" });
    const { fileList } = await nodeFileTrace([join(app, 'main.cjs')], { base: here });
    const deploy = (path) => cpSync(join(here, path), join(deployed, path), { recursive: true });
    const start = () => run(nodeAt(20), ['main.cjs'], join(deployed, dirname(relative(here, join(app, 'main.cjs')))));
    fileList.forEach(deploy);
    if (process.versions.node.startsWith('20.')) expect(start).to.throw('dist/esm');
    deploy('node_modules/dsl-accessor/dist/esm');
    expect(start()).to.equal('function\n');
  });
});
