// Times a ladder of defaults, each made from the two before it, and prints it as JSON.
// Usage: defaults.js <async | getter> <size> [scope]
import { dslAccessor, dslProperties } from 'dsl-accessor';

const [shape, size, scope] = process.argv.slice(2);
if (scope) await import('dsl-accessor/scope');

const RUNGS = {
  async: (n) => async (klass) => (n < 2 ? 1 : Math.max(await klass[`d${n - 1}`](), await klass[`d${n - 2}`]())),
  // A getter is asked at every read, so nothing that rests on it is cached.
  getter: (n) => (klass) => (n < 2 ? klass.seed : Math.max(klass[`d${n - 1}`](), klass[`d${n - 2}`]())),
};

async function firstAndRepeatedRead() {
  class Base {}
  dslProperties(Base, { seed: {} });
  for (let n = 0; n < size; n++) dslAccessor(Base, `d${n}`, RUNGS[shape](n));
  class Sub extends Base {
    static get seed() {
      return 1;
    }
  }
  const start = performance.now();
  for (const _ of ['first', 'repeated']) if ((await Sub[`d${size - 1}`]()) !== 1) throw new Error('A wrong value');
  return performance.now() - start;
}

let ms = Infinity;
for (let round = 0; round < 20_000 / size; round++) ms = Math.min(ms, await firstAndRepeatedRead());
console.log(JSON.stringify({ ms }));
