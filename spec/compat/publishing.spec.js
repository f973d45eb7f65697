import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { STRICT } from './compile.js';
import { blockOf, filesOf, installed, node, run, tarball, tsc, write } from './support.js';

describe("the manual's library, used from an app under pnpm,", () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'dsl-publishing-'))));
  after(() => rmSync(folder, { recursive: true }));

  function project(name, files, options = {}) {
    const tsconfig = JSON.stringify({ compilerOptions: { ...STRICT, declaration: true, outDir: 'dist', ...options } });
    for (const [path, text] of Object.entries({ ...files, 'tsconfig.json': tsconfig }))
      write(join(folder, name, path), text);
    return join(folder, name);
  }

  /** Builds and packs the library, and installs it in a new app. */
  function appWith(name, source, files, dependencies = {}) {
    const manifest = blockOf('publishing', 'Make it a peer dependency', 'json');
    const library = project(
      `${name}-library`,
      { 'package.json': manifest, 'src/index.ts': source },
      { rootDir: 'src' },
    );
    run('npm', ['install', '--no-save', tarball], library);
    tsc(6, ['-p', '.'], library);
    const packed = join(library, run('npm', ['pack', '--silent'], library).trim());

    const app = project(name, {
      ...files,
      'package.json': JSON.stringify({
        type: 'module',
        dependencies: { 'acme-jobs': `file:${packed}`, ...dependencies },
      }),
      // The peer is in no registry.
      'pnpm-workspace.yaml': `overrides:\n  dsl-accessor: file:${tarball}\n`,
    });
    const registry = run('npm', ['config', 'get', 'registry']).trim();
    run(
      installed('.bin/pnpm'),
      ['install', '--no-frozen-lockfile', `--registry=${registry}`, `--store-dir=${folder}/store`],
      app,
    );
    return app;
  }

  const source = filesOf('publishing', 'Re-export the types')['src/index.ts'];
  const files = filesOf('publishing', 'Adopt for your users');

  it('compiles and runs, with a mixin exported and a field adopted, in an app that knows nothing of this package', () => {
    const app = appWith('plain', source, files);
    tsc(6, ['-p', '.'], app);
    expect(node(['dist/app.js'], app)).to.equal("mail 5 [ 'log', 'connect' ]\n");
  });

  it('needs the types to be re-exported for that', () => {
    const app = appWith('unexported', source.replace(/^export type.*/m, ''), files);
    expect(() => tsc(6, ['-p', '.'], app)).to.throw('cannot be named without a reference');
  });

  it("is scoped and redeclared by an app's own install of the peer", () => {
    const program = `
      import { Job } from 'acme-jobs';
      import { dsl, type Dsl } from 'dsl-accessor';
      import { withDsl } from 'dsl-accessor/scope';
      class Mail extends Job { @dsl({ default: 'mail' }) static queue: Dsl<'mail' | 'bulk'>; }
      console.log(Mail.queue(), withDsl(Job, { hooks: ['test'] }, () => Mail.hooks()));`;
    const app = appWith('peer', source, { 'app.ts': program }, { 'dsl-accessor': `file:${tarball}` });
    tsc(6, ['-p', '.'], app);
    expect(node(['dist/app.js'], app)).to.equal("mail [ 'test' ]\n");
  });
});
