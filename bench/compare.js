// Runs the loads of owners.js on this build and on the last release, in turns, and prints a Markdown table.
import { rmSync } from 'node:fs';
import { buildReleased, RELEASES } from '../scripts/released.js';
import { bestInTurns, measureOnce, table } from './report.js';
import { bundleOf } from './size.js';

const LAST = RELEASES.at(-1);
const RELEASED = '.work/released';
const LOADS = {
  classRead: 'a cached read on a class, ns',
  instanceRead: 'a read on an unwritten instance, ns',
  wideRead: 'a read with 200 accessors on the class, ns',
  instanceTime: 'a new instance, one write and one read, ns',
  instanceBytes: 'the same, bytes kept',
  subclassBytes: 'a subclass with one write and ten reads, bytes kept',
  request: 'withDsl and two reads of a default that follows it, ns',
  bareRequest: 'the same with bare AsyncLocalStorage, ns',
  pendingRead: 'a cached read while an async default is pending, ns',
  scopedGetter: "a subclass's getter, in a scope on that class, ns",
  otherGetter: 'the same, in a scope on another class, ns',
  unwatchedWrite: 'a write to an instance, ns',
  watchedWrite: 'the same beside 500 watchers of other classes, ns',
  muchWatchedWrite: 'the same beside 5,000, ns',
  plainNew: 'a new instance without the package, ns',
  adoptedNew: 'the same for a class that its constructor has adopted, ns',
  importTime: 'importing the main entry, ms',
};

const folders = buildReleased(RELEASED, LAST) ? ['.', RELEASED] : ['.'];
if (folders.length === 1) console.log(`Release ${LAST} is not in the git history here, so it is left out.\n`);

const rows = Object.entries(LOADS).map(([load, title]) => [
  title,
  ...bestInTurns(folders, (folder) => measureOnce('owners', folder, load).value),
]);
const size = (folder) => bundleOf('{ dsl }', `${folder === '.' ? '' : './'}${folder}/dist/esm/index.js`).gzipped / 1024;
rows.push(['dsl alone, KB gzipped', ...folders.map(size)]);

table(
  ['load', 'this build', LAST, `${LAST} over this build`],
  rows.map(([title, now, released]) => [title, now, released, released && released / now]),
);
rmSync(RELEASED, { recursive: true, force: true });
