// Measures what owners and requests cost in one build, and prints it as JSON. Usage: owners.js <package folder> <load>
import { AsyncLocalStorage } from 'node:async_hooks';
import { pathToFileURL } from 'node:url';

const [folder, load] = process.argv.slice(2);
const entry = (name) => import(pathToFileURL(`${folder}/dist/esm/${name}.js`));

const started = performance.now();
const { dslAccessor, dslAdopt, dslProperties, dslWatch } = await entry('index');
const importMs = performance.now() - started;
const { do_not_optimize, measure } = await import('mitata');

/** A class four levels below the declaration of `count` accessors, `a0` and up. */
function descendant(count) {
  let klass = class {};
  for (let index = 0; index < count; index++) dslAccessor(klass, `a${index}`, { default: index, instance: true });
  for (let level = 0; level < 4; level++) klass = class extends klass {};
  return klass;
}

/** Generated, so that each call site has its own inline caches, as in code that is written out. */
const readsOf = (count) =>
  new Function('k', `return ${Array.from({ length: count }, (_, n) => `k.a${n}()`).join('+')}`);

async function nsOf(operation, each = 1, count = 1000) {
  const rounds = () => {
    for (let round = 0; round < count; round++) do_not_optimize(operation(round));
  };
  return (await measure(rounds, { min_cpu_time: 6e8 })).min / count / each;
}

function bytesOf(make, count) {
  const heap = () => (gc(), gc(), process.memoryUsage().heapUsed);
  const kept = Array.from({ length: 1000 + count }, (_, index) => (index < 1000 ? make(index) : 0));
  const before = heap();
  for (let index = 1000; index < kept.length; index++) kept[index] = make(index);
  return (heap() - before) / (kept.length - 1000);
}

async function reads(count, receiverOf) {
  const klass = descendant(count);
  for (let index = 0; index < count; index++) klass[`a${index}`](index + 1);
  const receivers = Array.from({ length: 1000 }, () => receiverOf(klass));
  const readAll = readsOf(count);
  return nsOf((round) => readAll(receivers[round]), count);
}

function writtenInstances() {
  const Leaf = descendant(10);
  return (index) => {
    const instance = new Leaf();
    instance.a0(index);
    if (instance.a0() !== index) throw new Error('The write was lost');
    return instance;
  };
}

/** Reads a subclass's getter, in a scope on the class that `targetOf` picks. */
async function getterRead(targetOf) {
  const { withDsl } = await entry('scope/index');
  class Model {}
  dslProperties(Model, { table: {} });
  const [Person, Pet] = ['people', 'pets'].map(
    (table) =>
      class extends Model {
        static get table() {
          return table;
        }
      },
  );
  withDsl(Person, { table: 'once scoped' }, () => {});
  return withDsl(targetOf({ Person, Pet }), { table: 'acme' }, () => nsOf(() => Person.table));
}

/** A write to an instance, beside watchers of that property on other classes. */
function watchedWrite(watchers) {
  class Model {}
  dslProperties(Model, { size: { default: 0, instance: true } });
  for (let count = 0; count < watchers; count++) dslWatch(class extends Model {}, 'size', () => {});
  const instance = new Model();
  // Few rounds, since a build that asks every watcher takes milliseconds for each.
  return nsOf((round) => (instance.size = round), 1, 10);
}

/** A `new` as the recipe for a base class has it, on a class with 25 statics. */
function construction(withPackage) {
  const names = Array.from({ length: 25 }, (_, index) => `p${index}`);
  const adopted = new WeakSet();
  class Job {
    constructor() {
      if (withPackage && !adopted.has(new.target)) adopted.add(dslAdopt(new.target));
    }
  }
  class Mail extends Job {}
  for (const name of names) Mail[name] = Job[name] = 1;
  if (withPackage) dslProperties(Job, Object.fromEntries(names.map((name) => [name, {}])));
  return nsOf(() => new Mail());
}

const LOADS = {
  classRead: () => reads(10, (klass) => klass),
  instanceRead: () => reads(10, (Klass) => new Klass()),
  wideRead: () => reads(200, (klass) => klass),
  instanceTime: () => nsOf(writtenInstances()),
  instanceBytes: () => bytesOf(writtenInstances(), 100_000),
  subclassBytes() {
    const [Base, readAll] = [descendant(10), readsOf(10)];
    return bytesOf((index) => {
      const klass = class extends Base {};
      klass.a0(index);
      readAll(klass);
      return klass;
    }, 10_000);
  },
  async request() {
    const { withDsl } = await entry('scope/index');
    class Model {}
    class Order extends Model {}
    dslAccessor(Model, 'tenant', 'none');
    dslAccessor(Model, 'table', (model) => `${model.tenant()}.orders`);
    const handle = () => Order.table() === Order.table();
    return nsOf((round) => withDsl(Model, { tenant: round % 2 ? 'a' : 'b' }, handle));
  },
  bareRequest() {
    const storage = new AsyncLocalStorage();
    const table = () => `${storage.getStore().tenant}.orders`;
    const handle = () => table() === table();
    return nsOf((round) => storage.run({ tenant: round % 2 ? 'a' : 'b' }, handle));
  },
  async pendingRead() {
    await entry('scope/index');
    class Vault {}
    dslAccessor(Vault, 'key', () => new Promise(() => {}));
    Vault.key();
    return reads(10, (klass) => klass);
  },
  scopedGetter: () => getterRead(({ Person }) => Person),
  otherGetter: () => getterRead(({ Pet }) => Pet),
  unwatchedWrite: () => watchedWrite(0),
  watchedWrite: () => watchedWrite(500),
  muchWatchedWrite: () => watchedWrite(5000),
  plainNew: () => construction(false),
  adoptedNew: () => construction(true),
  importTime: () => importMs,
};

console.log(JSON.stringify({ value: await LOADS[load]() }));
