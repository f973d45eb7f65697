import { once } from 'node:events';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import esbuild from 'esbuild';
import { chromium } from 'playwright-core';
import { ALL_CASES, compile } from './compile.js';
import { here, installed, run, write } from './support.js';

const nodeAt = (version) => [join(here, `nodes/node_modules/node-${version}/bin/node`)];
const RUNTIMES = {
  'Node 20': [nodeAt(20), /^node 20\./],
  'Node 22': [nodeAt(22), /^node 22\./],
  'Node 24': [nodeAt(24), /^node 24\./],
  Bun: [[installed('.bin/bun')], /^bun /],
  Deno: [[installed('.bin/deno'), 'run', '--allow-read', '--no-lock'], /^deno /],
};

const MAIN = `
  import { createRequire } from 'node:module';
  import { dsl } from 'dsl-accessor';
  import { tables } from '../../cases/scope.js';
  import { passed } from './standard.js';
  const name = ['bun', 'deno', 'node'].find((each) => process.versions[each]);
  const single = createRequire(import.meta.url)('dsl-accessor').dsl === dsl;
  console.log(JSON.stringify({ runtime: name + ' ' + process.versions[name], passed, tables, single }));`;

describe('the shared cases, run in', () => {
  let folder;
  before(() => (folder = dirname(compile('TypeScript 6'))));

  for (const [name, [[program, ...args], version]] of Object.entries(RUNTIMES)) {
    it(name, () => {
      const { runtime, passed, tables, single } = JSON.parse(
        run(program, [...args, write(join(folder, 'main.js'), MAIN)]),
      );
      expect(runtime).to.match(version);
      expect(passed).to.have.length(ALL_CASES);
      expect(tables).to.eql(['a_rows', 'b_rows', 'c_rows', 'none_rows']);
      if (name.startsWith('Node')) expect(single).to.equal(true);
    });
  }

  it('Chromium, on a page that forbids eval', async () => {
    const contents = `
      import { passed } from './standard.js';
      let evaluates = true;
      try { Function('')(); } catch { evaluates = false; }
      document.body.textContent = JSON.stringify({ passed: passed.length, evaluates });`;
    const [script] = esbuild.buildSync({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      minify: true,
      write: false,
    }).outputFiles;
    const server = createServer(({ url }, response) => {
      const isScript = url === '/app.js';
      response.setHeader('Content-Security-Policy', "default-src 'self'");
      response.setHeader('Content-Type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
      response.end(isScript ? script.text : '<body><script src="/app.js"></script></body>');
    });
    const executablePath = process.env.CHROMIUM ?? run('which', ['chromium']).trim();
    const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    try {
      await once(server.listen(0, '127.0.0.1'), 'listening');
      const page = await browser.newPage();
      const errors = [];
      page.on('pageerror', (error) => errors.push(error.message));
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      expect(errors).to.eql([]);
      expect(JSON.parse(await page.textContent('body'))).to.eql({ passed: ALL_CASES, evaluates: false });
    } finally {
      await browser.close();
      server.close();
    }
  });
});
