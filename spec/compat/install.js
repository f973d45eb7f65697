// Packs what was last built, and puts that tarball here three times: as itself, as a twin and under another version.
// The earlier releases go beside them, where the git history has them.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildReleased, RELEASES } from '../../scripts/released.js';
import { installed, RENUMBERED, root, run, tarball, work } from './support.js';

rmSync(work, { recursive: true, force: true });
mkdirSync(work);
run('npm', ['pack', '--ignore-scripts', '--pack-destination', work], root);
renameSync(join(work, readdirSync(work)[0]), tarball);

for (const name of ['dsl-accessor', 'dsl-accessor-copy', `dsl-accessor-${RENUMBERED}`]) {
  rmSync(installed(name), { recursive: true, force: true });
  mkdirSync(installed(name));
  run('tar', ['-xzf', tarball, '--strip-components=1'], installed(name));
}

const renumbered = installed(`dsl-accessor-${RENUMBERED}`);
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
for (const file of readdirSync(renumbered, { recursive: true }).filter((path) => /\.js(on)?$/.test(path))) {
  writeFileSync(join(renumbered, file), readFileSync(join(renumbered, file), 'utf8').replaceAll(version, RENUMBERED));
}

// They are built outside this folder, to use the root's compiler. One that is here already cannot have changed.
for (const release of RELEASES) {
  const [building, target] = [join(root, '.work/released'), installed(`dsl-accessor-${release}`)];
  if (!existsSync(target) && buildReleased(building, release)) renameSync(building, target);
}
