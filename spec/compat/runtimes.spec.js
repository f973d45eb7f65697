import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { textInChromium } from './browser.js';
import { ALL_CASES, compile } from './compile.js';
import { installed, nodeAt, run, write } from './support.js';

const RUNTIMES = {
  'Node 20': [[nodeAt(20)], /^node 20\./],
  'Node 22': [[nodeAt(22)], /^node 22\./],
  'Node 24': [[nodeAt(24)], /^node 24\./],
  Bun: [[installed('.bin/bun')], /^bun /],
  Deno: [[installed('.bin/deno'), 'run', '--allow-read', '--no-lock'], /^deno /],
};

const MAIN = `
  import { createRequire } from 'node:module';
  import { dsl } from 'dsl-accessor';
  import { later, tables } from '../../cases/scope.js';
  import { passed } from './standard.js';
  const name = ['bun', 'deno', 'node'].find((each) => process.versions[each]);
  const single = createRequire(import.meta.url)('dsl-accessor').dsl === dsl;
  console.log(JSON.stringify({ runtime: name + ' ' + process.versions[name], passed, tables, later, single }));`;

describe('the shared cases, run in', () => {
  let folder;
  before(() => (folder = dirname(compile('TypeScript 6', 'runtimes').path)));

  for (const [name, [[program, ...args], version]] of Object.entries(RUNTIMES)) {
    it(name, () => {
      const { runtime, passed, tables, later, single } = JSON.parse(
        run(program, [...args, write(join(folder, 'main.js'), MAIN)]),
      );
      expect(runtime).to.match(version);
      expect(passed).to.have.length(ALL_CASES);
      expect(tables).to.eql(['a_rows', 'b_rows', 'c_rows', 'none_rows']);
      expect(later).to.eql(['a', 'b', 'none', 'generator', 'u1', 'u2', 'bound', 5000]);
      if (name.startsWith('Node')) expect(single).to.equal(true);
    });
  }

  it('Chromium, on a page that forbids eval', async () => {
    const contents = `
      import { passed } from './standard.js';
      let evaluates = true;
      try { Function('')(); } catch { evaluates = false; }
      document.body.textContent = JSON.stringify({ passed: passed.length, evaluates });`;
    expect(JSON.parse(await textInChromium(contents, folder))).to.eql({ passed: ALL_CASES, evaluates: false });
  });
});
