// Runs each measurement in processes of its own, and prints Markdown tables.
import { cpus } from 'node:os';
import { bestInTurns, measureOnce, PROCESSES, table } from './report.js';
import { bundleOf } from './size.js';

function best(key, script, ...args) {
  const once = () => measureOnce(script, ...args);
  return Array.from({ length: PROCESSES }, once).sort((a, b) => a[key] - b[key])[0];
}

const results = new Map();
function speed(contender, load = {}) {
  const key = contender + JSON.stringify(load);
  if (!results.has(key)) results.set(key, best('ns', 'speed', contender, JSON.stringify(load)));
  return results.get(key);
}
const ns = (...args) => speed(...args).ns;

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);

const compared = (title, load) => [title, ...['ours', 'plain', 'hand', 'metadata'].map((name) => ns(name, load))];
table(
  ['ns per read', 'dsl-accessor', 'plain static', 'hand-written', 'Reflect.getMetadata'],
  [
    compared('one class, after scopes and adoption', { used: true }),
    compared('one class', {}),
    compared('one class, 50 in use elsewhere', { others: 50 }),
    compared('50 classes', { classes: 50 }),
  ],
);

table(
  ['ns per operation', 'dsl-accessor', 'compared with'],
  [
    ['computed default', ns('computed')],
    ['property form', ns('property')],
    ['instance mirror; hand-written', ns('ours', { instances: true }), ns('handMirror', { instances: true })],
    ['list; defineStaticProperty', ns('list'), ns('poppinss')],
    ["a map's entry", ns('entry')],
    ['a plain static that has been taken over', ns('property', { hidden: true })],
    ['scoped name, inside withDsl', ns('ours', { scope: 'inside' })],
    ['scoped name, outside', ns('ours', { scope: 'after' })],
    ["base's accessor through withMissing", ns('ours', { missing: true })],
    ['write', ns('ours', { write: true })],
  ],
);

table(
  ['ratio', 'measured'],
  [
    ['time against hand-written, one class', ns('ours') / ns('hand')],
    ['time against hand-written, 50 classes', ns('ours', { classes: 50 }) / ns('hand', { classes: 50 })],
    ['speed against Reflect.getMetadata', ns('metadata') / ns('ours')],
    ['depth 100 against depth 1', ns('ours', { depth: 100 }) / ns('ours', { depth: 1 })],
    ...['instance', 'accessor'].map((noise) => [
      `reads between writes to another ${noise}, against quiet`,
      ns('ours', { noise }) / ns('ours', { noise: 'idle' }),
    ]),
    ['bytes allocated per cached read', speed('ours').bytes],
    ['bytes allocated per read of an unwritten instance', speed('ours', { instances: true }).bytes],
  ],
);

const members = (load, key) =>
  bestInTurns(['ours', 'hand', 'metadata'], (name) => measureOnce('members', name, load)[key]);
table(
  ['decorated members', 'dsl-accessor', 'Symbol.metadata by hand', 'Reflect.getMetadata'],
  [
    ['ns to read 20, four classes deep', ...members('read', 'ns')],
    ['ms to define and read 1000 classes of 20, in a new process', ...members('0', 'cold')],
    ...['1000', '10000'].map((size) => [`ms to define and read ${size} classes of 20`, ...members(size, 'ms')]),
  ],
);

const SIZES = {
  classes: 10_000,
  handClasses: 10_000,
  items: 100_000,
  entries: 100_000,
  tree: 100_000,
  config: 100_000,
  settings: 10_000,
  variables: 10_000,
  refreshes: 2000,
  loads: 20_000,
  mutualChecks: 80,
  chainedChecks: 1000,
  twoWayChecks: 200,
  copiedMap: 100_000,
  overriddenMap: 100_000,
  listPairs: 100_000,
  mapPairs: 100_000,
  predicatePairs: 100_000,
  removals: 2000,
  predicateRemovals: 2000,
  watchedClasses: 10_000,
};
table(
  ['job', 'n', 'ms', 'bytes each', 'time against n/10', 'memory against n/10'],
  Object.entries(SIZES).map(([job, size]) => {
    const [small, large] = [size / 10, size].map((n) => best('ms', 'scale', job, String(n)));
    return [job, String(size), large.ms, large.bytes / size, large.ms / small.ms, large.bytes / small.bytes];
  }),
);

table(
  ['ms to load and check a file', '1 MB', '10 MB'],
  ['odd', 'distinctOdd', 'numbers', 'unknown'].map((shape) => [
    shape,
    ...['1', '10'].map((size) => measureOnce('files', shape, size).ms),
  ]),
);

table(
  ['ms to read a ladder of defaults twice', '100', '1,000'],
  ['async', 'async scope', 'getter', 'getter scope'].map((load) => {
    const [shape, ...scope] = load.split(' ');
    return [load, ...['100', '1000'].map((size) => best('ms', 'defaults', shape, size, ...scope).ms)];
  }),
);

const kb = (...args) => bundleOf(...args).gzipped / 1024;
table(
  ['import', 'KB, minified and gzipped'],
  [
    ['dsl', kb('{ dsl }')],
    ['dsl, without reflect-metadata', kb('{ dsl }', 'dsl-accessor', { external: ['reflect-metadata'] })],
    ['all of dsl-accessor', kb('*')],
    ...['scope', 'tree', 'config', 'missing', 'fn'].map((entry) => [
      `dsl-accessor/${entry} alone`,
      kb('*', `dsl-accessor/${entry}`, { platform: 'node', external: ['jiti', 'confbox'] }),
    ]),
  ],
);
