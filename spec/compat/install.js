// Packs the library, and installs that tarball here twice: the second copy under another name.
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildReleased } from '../../scripts/released.js';
import { installed, node, RENUMBERED, root, run, tarball, work, write } from './support.js';

const names = ['dsl-accessor', 'dsl-accessor-copy'];
// npm would keep an earlier install of the same version.
for (const folder of [work, ...names.map(installed)]) rmSync(folder, { recursive: true, force: true });
mkdirSync(work);
run('npm', ['pack', '--pack-destination', work], root);
renameSync(join(work, readdirSync(work)[0]), tarball);
run('npm', ['install', '--no-save', ...names.map((name) => `${name}@file:${tarball}`)]);

// Earlier releases too, where the history has them, and this build under another number. They are built outside this
// folder, to use the root's compiler.
const building = join(root, '.work/released');
for (const version of ['0.1.0', '0.2.0', '0.3.0', '0.4.0', RENUMBERED]) {
  const target = installed(`dsl-accessor-${version}`);
  rmSync(target, { recursive: true, force: true });
  const isBuilt = version === RENUMBERED ? buildRenumbered() : buildReleased(building, version);
  if (isBuilt) renameSync(building, target);
}

function buildRenumbered() {
  for (const path of ['lib', 'scripts', 'tsconfig.json'])
    cpSync(join(root, path), join(building, path), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  write(join(building, 'package.json'), JSON.stringify({ ...manifest, version: RENUMBERED }));
  node(['scripts/build.js'], building);
  return true;
}
