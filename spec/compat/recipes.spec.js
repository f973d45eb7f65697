import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import esbuild from 'esbuild';
import { createApp } from './apps.js';
import { textInChromium } from './browser.js';
import { ASSIGNED } from './compile.js';
import { fileOf, filesOf, here, node, tsc, work, write } from './support.js';

/** Runs a program after a recipe, in a browser, and gives what it passes to `show`. */
async function shownBy(path, names, program) {
  const contents = `
    import { ${names} } from ${JSON.stringify(path)};
    const show = (value) => (document.body.textContent = JSON.stringify(value));
    ${program}`;
  return JSON.parse(await textInChromium(contents, here));
}

/** The recipes that the manual no longer prints in this form are run as they were released. */
const pathOf = (heading) =>
  ['Lit', 'oclif'].includes(heading) ? join(here, `released/${heading.toLowerCase()}.js`) : fileOf(heading);

/** A recipe as TypeScript compiles it for ES2021, with its fields as assignments. */
function withAssignedFields(heading) {
  const options = { loader: 'ts', target: 'es2021', tsconfigRaw: ASSIGNED };
  const { code } = esbuild.transformSync(readFileSync(pathOf(heading), 'utf8'), options);
  return write(join(work, 'recipes', `${heading.replaceAll(' ', '-')}-assigned.js`), code);
}

/** Runs a CLI of two commands, and gives what it printed. */
function cli(recipePath, ...args) {
  const folder = join(work, 'recipes', basename(recipePath).replace('.js', '-cli'));
  const oclif = { bin: 'app', commands: { strategy: 'explicit', target: './commands.js', identifier: 'commands' } };
  write(join(folder, 'package.json'), JSON.stringify({ name: 'app', version: '1.0.0', type: 'module', oclif }));
  write(
    join(folder, 'commands.js'),
    `import { dslAdopt } from 'dsl-accessor';
    import { Deploy } from ${JSON.stringify(recipePath)};
    class Debug extends Deploy { static hidden = true; static aliases = []; }
    export const commands = { deploy: Deploy, debug: dslAdopt(Debug) };`,
  );
  const main =
    "import { run } from '@oclif/core'; await run(process.argv.slice(2), import.meta.url).catch(({ message }) => console.log(message));";
  return node([write(join(folder, 'main.js'), main), ...args], folder);
}

for (const [fields, compiled] of Object.entries({ defined: pathOf, assigned: withAssignedFields }))
  describe(`with fields ${fields}, the recipe for`, () => {
    const recipe = (heading) => import(pathToFileURL(compiled(heading)));

    it("Lit gives an element its ancestors' styles too", async () => {
      const program = `
      customElements.define('icon-button', IconButton);
      const { color, display } = getComputedStyle(document.body.appendChild(new IconButton()));
      show([color, display, IconButton.styles.length]);`;
      expect(await shownBy(compiled('Lit'), 'IconButton', program)).to.eql(['rgb(255, 0, 0)', 'flex', 2]);
    });

    it("Lit keeps a mixin's styles between its base's and its subclass's", async () => {
      const program = `
      import { unsafeCSS } from 'lit';
      const [first, mixed, last] = ['order: 1', 'order: 2; opacity: 0.5', 'order: 3'].map((rule) => unsafeCSS(':host{' + rule + '}'));
      const withMixin = (Base, styles) => class extends Base { static get styles() { return styles(super.styles); } };
      const mixins = [(inherited) => [inherited, mixed], () => mixed, (inherited) => [first, inherited, mixed]];
      show(mixins.map((styles, index) => {
        class Sub extends withMixin(IconButton, styles) { static styles = last; }
        customElements.define('sub-button' + index, Sub);
        const { color, opacity, order } = getComputedStyle(document.body.appendChild(new Sub()));
        return [color, opacity, order, Sub.elementStyles.map((style) => [first, mixed, last].indexOf(style)).join()].join(' ');
      }));`;
      const orders = ['-1,-1,1,2', '-1,-1,1,2', '0,-1,-1,1,2'];
      expect(await shownBy(compiled('Lit'), 'IconButton', program)).to.eql(
        orders.map((order) => `rgb(255, 0, 0) 0.5 3 ${order}`),
      );
    });

    it("ace gives a command its parent's arguments, which were pushed in place", async () => {
      const { Base } = await recipe('A library that edits its statics in place');
      class Make extends Base {
        static commandName = 'make';
      }
      class MakeModel extends Make {}
      Make.defineArgument('name', { type: 'string' });
      MakeModel.defineArgument('table', { type: 'string' });
      expect([Make, MakeModel].map(({ args }) => args.map(({ name }) => name))).to.eql([['name'], ['name', 'table']]);
    });

    it("Stimulus gives a controller its ancestors' targets too", async () => {
      const program = `
      import { Application } from '@hotwired/stimulus';
      document.body.innerHTML = '<form data-controller="search"><input data-search-target="query submit"></form>';
      const application = new Application();
      application.register('search', Search);
      application.router.start();
      const [controller] = application.controllers;
      show([Search.targets, controller.hasSubmitTarget, controller.hasQueryTarget]);`;
      expect(await shownBy(compiled('Stimulus'), 'Search', program)).to.eql([['submit', 'query'], true, true]);
    });

    it('Stimulus checks a controller with its own shouldLoad only if that reads super', async () => {
      const program = `
      import { Application } from '@hotwired/stimulus';
      class Asking extends Search { static targets = [1]; static get shouldLoad() { return super.shouldLoad; } }
      class Silent extends Search { static targets = [1]; static get shouldLoad() { return false; } }
      show([Asking, Silent].map((each) => { try { new Application().register('a', each); } catch ({ name }) { return name; } }));`;
      expect(await shownBy(compiled('Stimulus'), 'Search', program)).to.eql(['DslValidationError', null]);
    });

    it("oclif parses a command's ancestors' flags too", async () => {
      const { Deploy } = await recipe('oclif');
      expect((await Deploy.run(['shop', '--verbose', '--tag', 'v1'], here)).flags).to.eql({
        verbose: true,
        host: 'localhost',
        tag: 'v1',
      });
    });

    it('oclif checks args, follows aliases, hides commands and lists every flag in its help', () => {
      const app = (...args) => cli(compiled('oclif'), ...args);
      expect(() => app('deploy')).to.throw('Missing 1 required arg');
      for (const command of ['ship', 'debug'])
        expect(JSON.parse(app(command, 'shop', '--json')).args).to.eql({ app: 'shop' });
      expect(app('--help'))
        .to.match(/deploy[^]*ship/)
        .and.not.include('debug');
      const help = app('deploy', '--help');
      for (const text of ['deploy APP', '--verbose', '--host', '--tag', '--json', 'app ship'])
        expect(help).to.include(text);
    });

    it('a base class of your own checks and merges what its users write', async () => {
      const { Job, SendMail } = await recipe('A base class of your own');
      class Wrong extends Job {
        static retries = 'many';
      }
      new SendMail();
      expect([SendMail.retries, SendMail.hooks]).to.eql([5, ['log', 'connect']]);
      expect(() => new Wrong()).to.throw('Wrong.retries');
    });
  });

describe("the recipe for oclif, with the settings of oclif's generator,", () => {
  it("compiles, parses its ancestors' flags and lists them in its help", () => {
    const compilerOptions = {
      declaration: true,
      module: 'Node16',
      outDir: 'dist',
      rootDir: 'src',
      strict: true,
      target: 'es2022',
      moduleResolution: 'node16',
    };
    const folder = createApp('oclif', {
      ...filesOf('recipes', 'oclif'),
      'package.json': JSON.stringify({
        name: 'app',
        version: '1.0.0',
        type: 'module',
        oclif: { bin: 'app', commands: './dist/commands' },
      }),
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
      'run.js': "import { execute } from '@oclif/core'; await execute({ dir: import.meta.url });",
    });
    tsc(5, ['-p', '.', '--skipLibCheck', '--types', 'node'], folder);
    expect(node(['run.js', 'deploy', '--verbose', '--tag', 'v1'], folder)).to.equal('v1 to localhost\n');
    const help = node(['run.js', 'deploy', '--help'], folder);
    for (const flag of ['--verbose', '--host', '--tag', '--json']) expect(help).to.include(flag);
  });
});
