// Packs the library, and installs that tarball here twice: the second copy under another name.
import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildReleased } from '../../scripts/released.js';
import { installed, root, run, tarball, work } from './support.js';

const names = ['dsl-accessor', 'dsl-accessor-copy'];
// npm would keep an earlier install of the same version.
for (const folder of [work, ...names.map(installed)]) rmSync(folder, { recursive: true, force: true });
mkdirSync(work);
run('npm', ['pack', '--pack-destination', work], root);
renameSync(join(work, readdirSync(work)[0]), tarball);
run('npm', ['install', '--no-save', ...names.map((name) => `${name}@file:${tarball}`)]);

// Earlier releases too, where the history has them. They are built outside this folder, to use the root's compiler.
for (const [name, version] of Object.entries({ 'dsl-accessor-released': '0.1.0', 'dsl-accessor-0.2': '0.2.0' })) {
  const released = join(root, '.work/released');
  rmSync(installed(name), { recursive: true, force: true });
  if (buildReleased(released, version)) renameSync(released, installed(name));
}
