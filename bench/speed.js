// Measures one contender under one load, and prints the result as JSON. Usage: speed.js <contender> <load as JSON>
import { dslAccessor, dslAdopt, dslProperties, dslValues } from 'dsl-accessor';
import { withMissing } from 'dsl-accessor/missing';
import { withDsl } from 'dsl-accessor/scope';
import { do_not_optimize, measure } from 'mitata';
import { CONTENDERS, generate, NAMES } from './contenders.js';

const contender = CONTENDERS[process.argv[2]];
const {
  classes = 1,
  depth = 4,
  instances,
  scope,
  noise,
  write,
  others,
  missing,
  hidden,
  used,
} = JSON.parse(process.argv[3]);
const ROUNDS = 1000;
const TIMING = { min_cpu_time: 6e8 };

/** What an application has done by the time that it reads: adopted some models, and served some requests. */
async function useScopesAndAdoption() {
  class Model {}
  dslProperties(Model, { table: {}, tenant: { scoped: true } });
  dslAccessor(Model, 'db', async (model) => `${model.tenant}.${model.table}`);
  const models = Array.from({ length: 20 }, (_, index) =>
    dslAdopt(
      class extends Model {
        static table = `table${index}`;
      },
    ),
  );
  for (let tenant = 0; tenant < 2000; tenant++)
    await withDsl.request(Model, { tenant }, () => models[tenant % 20].db());
}
if (used) await useScopesAndAdoption();

const Base = contender.base();
// A setting that has never changed is a constant to the compiler, which then drops the read altogether.
NAMES.forEach((name, index) => [0, index + 1].forEach((value) => contender.write?.(Base, name, value)));
function descendant() {
  let klass = missing ? withMissing(Base, { static: { match: /^findBy/, get() {} } }) : Base;
  for (let level = 0; level < depth; level++) {
    klass = class extends klass {};
    contender.boot?.(klass);
  }
  if (hidden) {
    NAMES.forEach((name, index) =>
      Object.defineProperty(klass, name, { value: index + 1, writable: true, configurable: true }),
    );
    dslValues(klass);
  }
  return klass;
}
const distinct = Array.from({ length: classes }, descendant);
// Receivers come from an array, so that the compiler cannot lift a read out of the loop.
const receivers = Array.from({ length: ROUNDS }, (_, index) => distinct[index % classes]).map((klass) =>
  instances ? new klass() : klass,
);

const step = write ? (name) => `k.${name}(i)` : contender.read;
const loop = generate(
  ['receivers', 'count'],
  `let sum = 0;
  for (let i = 0; i < count; i++) { const k = receivers[i]; sum += ${NAMES.map(step).join(' + ')}; }
  return sum;`,
);

if (others) {
  // A call site of its own, so that only what the contender shares between call sites has met these classes.
  const elsewhere = generate(['k'], `return ${NAMES.map(contender.read).join(' + ')};`);
  const classes = Array.from({ length: others }, descendant);
  for (let round = 0; round < 100; round++) classes.forEach((klass) => do_not_optimize(elsewhere(klass)));
}

const NOISES = {
  idle: () => {},
  instance: () => new distinct[0]().a(0),
  accessor: () => Base.other(1),
};
if (noise) {
  dslAccessor(Base, 'other');
  distinct[0].other();
}

/** Times rounds of 300 reads with a write before each, and takes off what the writes alone cost. */
async function amidWrites() {
  const disturb = NOISES[noise];
  const rounds = (count) => () => {
    for (let round = 0; round < 100; round++) {
      do_not_optimize(disturb());
      do_not_optimize(loop(receivers, count));
    }
  };
  const [both, writes] = [await measure(rounds(30), TIMING), await measure(rounds(0), TIMING)];
  return { ns: (both.min - writes.min) / (100 * 30 * NAMES.length) };
}

async function run() {
  if (!write && loop(receivers, ROUNDS) !== 55 * ROUNDS) throw new Error('The contender read wrong values');
  if (noise) return amidWrites();
  const { min } = await measure(() => do_not_optimize(loop(receivers, ROUNDS)), TIMING);
  const operations = ROUNDS * NAMES.length;
  const samples = Array.from({ length: 9 }, () => {
    const before = process.memoryUsage().heapUsed;
    for (let round = 0; round < 10; round++) do_not_optimize(loop(receivers, ROUNDS));
    return (process.memoryUsage().heapUsed - before) / (10 * operations);
  });
  // The fastest sample is the one that other work on the machine disturbed least.
  return { ns: min / operations, bytes: samples.sort((a, b) => a - b)[4] };
}

const scoped = (fn) => withDsl(Base, Object.fromEntries(NAMES.map((name, index) => [name, index + 1])), fn);
if (scope === 'after') scoped(() => {});
console.log(JSON.stringify(await (scope === 'inside' ? scoped(run) : run())));
