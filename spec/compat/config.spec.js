import { expect } from 'chai';
import { createApp } from './apps.js';
import { installed, nodeAt, run } from './support.js';

const FILES = {
  'model.ts': `
    import { dslAccessor } from 'dsl-accessor';
    export class Store {}
    export class App { static store = dslAccessor(this, 'store', { type: Store }); static size = dslAccessor(this, 'size', 0); }`,
  'main.ts': `
    import { readFileSync, writeFileSync } from 'node:fs';
    import { loadConfig } from 'dsl-accessor/config';
    import { App, Store } from './model.ts';
    loadConfig({ app: App }, 'config.ts').then(async (config) => {
      const first: number = App.size();
      writeFileSync('config.ts', readFileSync('config.ts', 'utf8').replace('size: 1', 'size: 2'));
      await config.refresh();
      console.log(App.store() instanceof Store, first, App.size());
    });`,
};
const CONFIG =
  "import { Store } from './model.ts'; export default ({ app }: any) => app({ store: new Store(), size: 1 });";

describe("a TypeScript config file gets the application's own modules, and is read again by a refresh", () => {
  const tsx = [process.execPath, installed('tsx/dist/cli.mjs')];
  const ways = {
    'under Node 24': [[nodeAt(24)], 'module', CONFIG],
    'under Node 24, with an enum that only jiti can load': [[nodeAt(24)], 'module', `enum Unused { A } ${CONFIG}`],
    'under tsx': [tsx, 'module', CONFIG],
    'under tsx, as CommonJS': [tsx, 'commonjs', CONFIG],
  };
  for (const [title, [[program, ...args], type, config]] of Object.entries(ways)) {
    it(title, () => {
      const files = { ...FILES, 'config.ts': config, 'package.json': JSON.stringify({ type }) };
      const folder = createApp(title.replace(/\W+/g, '-'), files);
      expect(run(program, [...args, 'main.ts'], folder)).to.equal('true 1 2\n');
    });
  }
});

describe('a TypeScript config file that fails', () => {
  function messageOf(version, title, files) {
    const main = `
      import { loadConfig } from 'dsl-accessor/config';
      await loadConfig({}, 'config.ts').catch(({ message }) => console.log(message));`;
    return run(nodeAt(version), ['main.js'], createApp(title, { ...files, 'main.js': main }));
  }

  for (const failure of ["throw new Error('stop')", "JSON.parse('stop')"]) {
    it(`runs once under Node 24, though jiti is there: ${failure}`, () => {
      const output = messageOf(24, 'throwing', { 'config.ts': `console.log('ran' as string); ${failure};` });
      expect(output.match(/^ran$/gm)).to.have.length(1);
    });
  }

  const members = [
    "@dsl static key: any; static { this.key('a'); }",
    '@dsl static key: any;',
    '@dsl static accessor size = 1;',
  ];
  for (const member of members) {
    it(`names the decorators that jiti cannot compile: ${member}`, () => {
      const files = {
        'model.ts': `import { dsl } from 'dsl-accessor'; export class Model { ${member} }`,
        'config.ts': "import { Model } from './model.ts'; export default () => Model;",
      };
      for (const version of [20, 24])
        expect(messageOf(version, 'decorated', files)).to.match(/the decorators in .*model\.ts.*tsx/);
    });
  }
});
