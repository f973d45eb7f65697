import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { textInChromium } from './browser.js';
import { blockOf, installed, node, tsc, work, write } from './support.js';

/** As in Vite's TypeScript template. */
const TEMPLATE = {
  target: 'es2023',
  module: 'esnext',
  lib: ['ES2023', 'DOM'],
  types: ['vite/client'],
  skipLibCheck: true,
  moduleResolution: 'bundler',
  allowImportingTsExtensions: true,
  verbatimModuleSyntax: true,
  moduleDetection: 'force',
  noEmit: true,
  strict: true,
  noUnusedLocals: true,
  erasableSyntaxOnly: true,
};

const FILES = {
  'package.json': '{ "private": true, "type": "module" }',
  'index.html': '<!doctype html><body><script type="module" src="/src/main.ts"></script></body>',
  'src/main.ts': `
    import { results } from './models.mts';
    export const startWorker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    document.body.onclick = startWorker;
    document.body.textContent = JSON.stringify(results);`,
  'src/worker.ts': `
    import { dsl, type Dsl } from 'dsl-accessor';
    class Job { @dsl({ default: (job) => job.name }) static queue: Dsl<string>; }
    console.log(Job.queue());`,
  'projects.config.js': `
    import config from './vite.config.js';
    export default { ...config, test: { projects: [{ extends: true, test: { name: 'unit' } }] } };`,
  'src/models.mts': `
    import { dsl, dslMemberDecorator, type Dsl, type DslAdd, type DslList } from 'dsl-accessor';
    class Model {
      @dsl({ default: 'id' }) static primaryKey: Dsl<string>;
      @dsl({ default: (model) => model.name.toLowerCase() + 's' }) static tableName: Dsl<string>;
      @dsl.list static tags: DslList<string>;
      declare static tag: DslAdd<string>;
      @dsl.list static accessor hooks: readonly string[] = ['log'];
    }
    const tagged = dslMemberDecorator(Model, 'tags', ({ name }) => name);
    class Item extends Model { @tagged() email!: string; }
    @dsl
    class User extends Model {
      static hooks = ['audit'];
      static { this.primaryKey('code'); this.tag('a'); }
    }
    export const results = [Model, Item, User].map((model) => [model.tableName(), model.primaryKey(), ...model.hooks, ...model.tags()].join());`,
};
const EXPECTED = ['models,id,log', 'items,id,log,email', 'users,code,log,audit,a'];
const TEST = `
  import { expect, test } from 'vitest';
  import { results } from './models.mts';
  test('models', () => expect(results).toEqual(${JSON.stringify(EXPECTED)}));`;

for (const heading of ['Standard decorators', 'Legacy decorators']) {
  describe(`a Vite project with the docs' set-up for ${heading.toLowerCase()}`, () => {
    const folder = join(work, `vite-${heading.split(' ')[0]}`);
    before(() => {
      const compilerOptions = {
        ...TEMPLATE,
        ...JSON.parse(blockOf('frameworks', heading, 'json') ?? '{}').compilerOptions,
      };
      const config = {
        'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
        'vite.config.js': blockOf('frameworks', heading),
      };
      for (const [name, text] of Object.entries({ ...FILES, ...config, 'src/models.test.ts': TEST }))
        write(join(folder, name), text);
    });

    it('type-checks, builds for production, and runs with its class names', async () => {
      tsc(6, ['-p', '.'], folder);
      node([installed('vite/bin/vite.js'), 'build'], folder);
      const assets = join(folder, 'dist/assets');
      const [main, worker] = readdirSync(assets).sort();
      const options = { minify: false, define: { 'import.meta.url': 'location.href' } };
      expect(JSON.parse(await textInChromium(`import './${main}';`, assets, options))).to.eql(EXPECTED);
      expect(node([join(assets, worker)])).to.equal('Job\n');
    });

    it('passes under Vitest, also in a project', () => {
      for (const options of [[], ['--config=projects.config.js']]) {
        const report = node([installed('vitest/vitest.mjs'), 'run', '--reporter=json', ...options], folder);
        expect(JSON.parse(report)).to.include({ success: true, numPassedTests: 1 });
      }
    });
  });
}
