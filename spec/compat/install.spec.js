import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import webpack from 'webpack';
import { examplesOf } from '../support/examples.js';
import { STRICT } from './compile.js';
import { here, installed, node, nodeAt, root, run, tarball, tsc, write } from './support.js';

/** Commits the working tree to a new repository, so that what is tested is not just the last commit. */
function gitUrl(folder) {
  for (const file of run('git', ['ls-files', '-co', '--exclude-standard'], root).trim().split('\n')) {
    if (existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Test']]) run('git', args, folder);
  return `git+${pathToFileURL(folder)}`;
}

/** A program that prints the size in each config file, or else the error. */
const loading = (...files) => `
  import { loadConfig } from 'dsl-accessor/config';
  import { defineTree } from 'dsl-accessor/tree';
  for (const file of ${JSON.stringify(files)}) {
    console.log(await loadConfig({ app: defineTree() }, file).then(({ values }) => String(values.app.size), String));
  }`;

describe('in an empty project outside the checkout', () => {
  let folder, app;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'dsl-install-'));
    app = dirname(write(join(folder, 'app/package.json'), '{ "type": "module" }'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  const sources = { 'the tarball': () => tarball, 'a git URL': () => gitUrl(join(folder, 'repository')) };
  for (const [name, source] of Object.entries(sources)) {
    it(`the README's first example with the package runs when installed from ${name}`, () => {
      run('npm', ['install', '--allow-git=root', source()], app);
      const packages = readdirSync(join(app, 'node_modules')).filter((entry) => !entry.startsWith('.'));
      expect(packages).to.eql(['dsl-accessor', 'reflect-metadata']);
      const [, example] = examplesOf(readFileSync(join(root, 'README.md'), 'utf8'));
      write(join(app, 'main.ts'), example.program);
      write(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions: STRICT }));
      tsc(6, ['-p', '.'], app);
      expect(example.output).to.include('hashPassword');
      expect(node(['main.js'], app)).to.equal(example.output);
    });
  }

  it('npm 12 installs what npm pack makes with --strict-allow-scripts, as a tarball and as a folder', () => {
    const checkout = fileURLToPath(gitUrl(join(folder, 'repository')).replace('git+', ''));
    symlinkSync(join(root, 'node_modules'), join(checkout, 'node_modules'));
    const packed = join(folder, run('npm', ['pack', '--silent', '--pack-destination', folder], checkout).trim());
    expect(run('git', ['status', '--porcelain', '--untracked-files=no'], checkout)).to.equal('');
    run('tar', ['-xzf', packed], folder);
    const npm = [
      `PATH=${dirname(nodeAt(24))}:${process.env.PATH}`,
      'node',
      join(here, 'nodes/node_modules/npm/bin/npm-cli.js'),
    ];
    run('env', [...npm, 'install', '--strict-allow-scripts', packed], app);
    expect(node(['-p', "typeof require('dsl-accessor').dsl"], app)).to.equal('function\n');
    run('env', [...npm, 'install', '--strict-allow-scripts', join(folder, 'package')], app);
    expect(realpathSync(join(app, 'node_modules/dsl-accessor'))).to.equal(realpathSync(join(folder, 'package')));
  });

  it('Yarn 1 builds the package when it installs from a git URL', () => {
    const yarn = [installed('yarn/bin/yarn.js'), '--cache-folder', join(folder, 'cache'), '--non-interactive'];
    const registry = run('npm', ['config', 'get', 'registry']).trim();
    const variables = [`PATH=${dirname(nodeAt(22))}:${process.env.PATH}`, `YARN_REGISTRY=${registry}`];
    run('env', [...variables, 'node', ...yarn, 'add', '--ignore-engines', gitUrl(join(folder, 'repository'))], app);
    expect(node(['-p', "typeof require('dsl-accessor').dsl"], app)).to.equal('function\n');
  });

  it('a TypeScript config with a syntax error gives its line, with no jiti', () => {
    run('npm', ['install', tarball], app);
    write(join(app, 'config.ts'), 'const size: number = 1;\nconst = 2;');
    write(join(app, 'main.js'), loading('config.ts'));
    for (const release of [22, 24]) expect(run(nodeAt(release), ['main.js'], app)).to.match(/line 2|config\.ts:2/);
  });

  it("the README's steps work word for word", () => {
    const readme = readFileSync(join(root, 'README.md'), 'utf8');
    const [example, output, steps] = ['ts', 'text', 'sh'].map(
      (language) => readme.split(`\`\`\`${language}\n`)[language === 'ts' ? 2 : 1].split('```')[0],
    );
    const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    const empty = dirname(write(join(folder, 'empty/main.ts'), example));
    cpSync(tarball, join(empty, `dsl-accessor-${version}.tgz`));
    expect(run('bash', ['-ec', steps], empty).endsWith(output)).to.equal(true);
  });

  const peers = [
    ['confbox', 'config.yaml', 'app: { size: 1 }'],
    [
      'jiti',
      'config.ts',
      "import { size } from './dep'; export default ({ app }: any) => app((a: any) => a.size(size));",
    ],
  ];
  for (const [peer, file, text] of peers) {
    it(`${file} says to install ${peer}, and loads with its lowest version and its latest`, () => {
      const range = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).peerDependencies[peer];
      write(join(app, 'dep.ts'), 'enum Size { Small = 1 } export const size: number = Size.Small;');
      run('npm', ['install', tarball], app);
      write(join(app, file), text);
      write(join(app, 'main.js'), loading(file));
      expect(node(['main.js'], app)).to.match(RegExp(`^DslConfigError: .*${file}: .*npm install ${peer}`));
      for (const version of [range.slice(1), range]) {
        run('npm', ['install', '--no-save', `${peer}@${version}`], app);
        for (const release of [20, 24]) expect(run(nodeAt(release), ['main.js'], app), version).to.equal('1\n');
        rmSync(join(app, 'node_modules', peer), { recursive: true });
      }
    });
  }

  it('a config that imports TypeScript and awaits at its top says to install jiti 2.7, if that is earlier', () => {
    run('npm', ['install', tarball, 'jiti@2.6.1'], app);
    write(join(app, 'dep.ts'), 'export const size: number = 1;');
    write(join(app, 'config.ts'), "import { size } from './dep'; await size; export default () => {};");
    write(join(app, 'main.js'), loading('config.ts'));
    expect(node(['main.js'], app)).to.include('npm install jiti@^2.7');
  });

  it('webpack bundles the config entry, with and without the optional peers, and the bundle loads files', async () => {
    run('npm', ['install', tarball], app);
    write(join(app, 'config.cjs'), 'module.exports = ({ app }) => app({ size: 1 });');
    write(join(app, 'config.mjs'), 'export default ({ app }) => app({ size: 2 });');
    write(join(app, 'config.ts'), 'export default ({ app }: any) => app({ size: 3 });');
    write(join(app, 'config.yaml'), 'app: { size: 4 }');
    const bundled = async (files) => {
      const entry = write(join(app, 'main.js'), loading(...files));
      const output = { path: join(app, 'out'), filename: 'main.cjs' };
      const stats = await promisify(webpack)({ mode: 'production', target: 'node', context: app, entry, output });
      expect([stats.compilation.errors, stats.compilation.warnings]).to.eql([[], []]);
      return node(['out/main.cjs'], app);
    };
    expect(await bundled(['config.cjs', 'config.mjs'])).to.equal('1\n2\n');
    run('npm', ['install', 'jiti@2', 'confbox@0.3'], app);
    expect(await bundled(['config.ts', 'config.yaml'])).to.equal('3\n4\n');
  });
});

describe('the tarball', () => {
  it('holds every source that its maps name', () => {
    const dist = installed('dsl-accessor/dist');
    const maps = readdirSync(dist, { recursive: true }).filter((file) => file.endsWith('.map'));
    expect(maps).to.include.members(['esm/index.js.map', 'cjs/index.js.map', 'esm/index.d.ts.map']);
    for (const map of maps) {
      for (const source of JSON.parse(readFileSync(join(dist, map), 'utf8')).sources) {
        expect(existsSync(join(dist, dirname(map), source)), `${source} of ${map}`).to.equal(true);
      }
    }
  });
});
