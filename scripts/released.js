// Builds an earlier release from the git history, for the benchmark and the compat suite to compare with.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const COMMITS = {
  '0.1.0': 'ebcd9645d9e0b6e5d9e3cbb64ed492cae29877a7',
  '0.2.0': '639c5192ebf49a187d9f2ca033815ff610bf0d3f',
  '0.3.0': '3b8b77858a7042149c27429b1af6da986ca6b62c',
  '0.4.0': '891b837e52410ba9bc4cc2cc75a1afe2951cd432',
  '1.0.0': '43108ee760e1133387c603feb8fc730a9dfa04a9',
  '1.1.0': '958b939bd7d99c7a704f5ca22717386e862382e6',
};
export const RELEASES = Object.keys(COMMITS);
const root = fileURLToPath(new URL('..', import.meta.url));

/** Builds it in `folder`, which must lie within this checkout. It gives false where the history is absent. */
export function buildReleased(folder, version) {
  const archive = spawnSync('git', ['archive', COMMITS[version]], { cwd: root, maxBuffer: Infinity });
  if (archive.status !== 0) return false;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive.stdout });
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder });
  return true;
}
