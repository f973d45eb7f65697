// Measures one job at one size, and prints its time and the memory that it keeps. Usage: scale.js <job> <size>
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { dslAccessor, dslAssign, dslEdit, dslMemberDecorator, dslWatch } from 'dsl-accessor';
import { loadConfig, loadConfigSync } from 'dsl-accessor/config';
import { withDsl } from 'dsl-accessor/scope';
import { defineTree } from 'dsl-accessor/tree';
import { CONTENDERS, NAMES } from './contenders.js';

const folder = mkdtempSync(join(tmpdir(), 'dsl-bench-'));
let start;
const times = (size, each) => Array.from({ length: size }, (_, index) => each(index));

const subclasses = (contender) => (size) => {
  const Base = CONTENDERS[contender].base();
  return times(size, (index) => {
    const klass = class extends Base {};
    klass.a(index);
    for (const name of NAMES) klass[name]();
    return klass;
  });
};

const collection = (kind, add) => (size) => {
  class Base {}
  class Sub extends Base {}
  dslAccessor[kind](Base, 'things');
  times(size, (index) => add(Base, Sub, index));
  if (Object.keys(Sub.things()).length !== size) throw new Error('Items were lost');
  return Sub;
};

function write(name, text) {
  const path = join(folder, name);
  writeFileSync(path, text);
  return path;
}

async function configFile(name, body) {
  const path = write(name, `export default ({ app }) => { ${body} };`);
  return loadConfig({ app: defineTree() }, path);
}

/** Loads and checks a class with so many settings. Only the load is timed. */
async function settings(size, filesOf) {
  class App {}
  const values = times(size, (index) => [`size${index}`, index]);
  for (const [name] of values) dslAccessor(App, name, { default: 0, validate: (value) => value > 0 });
  const files = filesOf(values);
  start = performance.now();
  return loadConfig({ app: App }, files, { env: 'BENCH', check: true });
}

/** A class with so many settings, each of whose `validate` reads those that `inputsOf` names. */
function validated(size, inputsOf) {
  class App {}
  const names = times(size, (index) => `size${index}`);
  for (const [index, name] of names.entries()) {
    const inputs = inputsOf(names, index);
    dslAccessor(App, name, { default: 1, validate: () => inputs.every((input) => App[input]() > 0) });
  }
  start = performance.now();
  return [App, names];
}

const assignment = (inputsOf) => (size) => {
  const [App, names] = validated(size, inputsOf);
  return dslAssign(App, Object.fromEntries(names.map((name) => [name, 2])));
};

const copiedMap = (isOverridden) => (size) => {
  class Base {}
  const entries = times(size, (index) => [`k${index}`, { index }]);
  dslAccessor.map(Base, 'things', { default: Object.fromEntries(entries), instance: 'copy' });
  class Sub extends Base {
    static things() {
      return super.things();
    }
  }
  const instance = new (isOverridden ? Sub : Base)();
  start = performance.now();
  return entries.map(([key]) => instance.thing(key));
};

/** A subclass with an inherited item, whose list or map is then edited. */
function editable(kind, items = ['first']) {
  class Base {}
  dslAccessor[kind](Base, 'things');
  Base.things(kind === 'list' ? items : Object.fromEntries(items.map((key) => [key, 1])));
  return class extends Base {};
}

const pairs =
  (kind, removalOf = (item) => [item]) =>
  (size) => {
    const Sub = editable(kind);
    for (let index = 0; index < size; index++) {
      const item = kind === 'list' ? () => index : 'key';
      Sub.thing(...(kind === 'list' ? [item] : [item, index]));
      dslEdit(Sub, 'things', { remove: removalOf(item) });
    }
    return Sub;
  };

const removals = (removalOf) => (size) => {
  const items = times(size, String);
  const Sub = editable('list', items);
  for (const item of items) dslEdit(Sub, 'things', { remove: removalOf(item) });
  return Sub;
};
const matching = (item) => (each) => each === item;

const JOBS = {
  listPairs: pairs('list'),
  mapPairs: pairs('map'),
  predicatePairs: pairs('list', matching),
  removals: removals((item) => [item]),
  predicateRemovals: removals(matching),
  async watchedClasses(size) {
    class Base {}
    dslAccessor.map(Base, 'columns');
    const column = dslMemberDecorator(Base, 'columns', () => 'text');
    const stops = times(size, () => {
      // What a compiler emits for a standard decorator on a field.
      const metadata = {};
      column()(undefined, { kind: 'field', name: 'id', static: false, metadata, addInitializer() {} });
      const klass = Object.defineProperty(class extends Base {}, Symbol.metadata, { value: metadata });
      return dslWatch(klass, 'columns', () => {});
    });
    await setImmediate();
    for (const stop of stops) stop();
  },
  mutualChecks(size) {
    const [App] = validated(size, (names, index) => names.toSpliced(index, 1));
    return withDsl.request(App, { size0: 2 }, () => App.size1());
  },
  chainedChecks: assignment((names, index) => names.slice(Math.max(index - 1, 0), index)),
  twoWayChecks: assignment((names, index) => [names[index - 1], names[index + 1]].filter(Boolean)),
  copiedMap: copiedMap(false),
  overriddenMap: copiedMap(true),
  loads(size) {
    class App {}
    dslAccessor(App, 'size', 0);
    const path = write('c.json', '{ "app": { "size": 1 } }');
    for (let index = 0; index < size; index++) loadConfigSync({ app: App }, path);
    return App;
  },
  classes: subclasses('ours'),
  handClasses: subclasses('hand'),
  items: collection('list', (Base, _, index) => Base.thing(index)),
  entries: collection('map', (Base, Sub, index) => (Base.thing(`k${index}`, index), Sub.thing(`k${index}`))),
  tree: (size) => defineTree().build((t) => times(size, (index) => t.host(`h${index}`, (host) => host.port(index)))),
  config: (size) =>
    configFile('a.mjs', `for (let i = 0; i < ${size}; i++) app((t) => t.host('h' + i, (h) => h.port(i)));`),
  settings: (size) =>
    settings(size, (values) => [
      write('a.yaml', `app:\n${values.map(([name, n]) => `  ${name}: ${n}.50\n`).join('')}`),
    ]),
  variables: (size) =>
    settings(size, (values) => [
      write('.env', values.map(([name, n]) => `BENCH_APP_${name.toUpperCase()}=${n}.5\n`).join('')),
    ]),
  async refreshes(size) {
    const config = await configFile('b.mjs', 'app((t) => t.size(1));');
    for (let index = 0; index < size; index++) await config.refresh();
    return config;
  },
};

const job = JOBS[process.argv[2]];
const size = Number(process.argv[3]);
const heap = () => (gc(), gc(), process.memoryUsage().heapUsed);

const kept = [await job(Math.min(size, 1000))];
const before = heap();
start = performance.now();
kept.push(await job(size));
const ms = performance.now() - start;
console.log(JSON.stringify({ ms, bytes: heap() - before, kept: kept.length }));
rmSync(folder, { recursive: true });
