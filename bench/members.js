// Measures decorated members, and prints the result as JSON. Usage: members.js <contender> <read | number of classes>
import 'reflect-metadata';
import { dslAccessor, dslMemberDecorator } from 'dsl-accessor';
import { transformSync } from 'esbuild';
import { do_not_optimize, measure } from 'mitata';
import { generate } from './contenders.js';

const ownValue = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);

/** The base class of a hand-written version, which merges the own columns of each class at every read. */
function walking(columnsOn) {
  const chainOf = (klass) => (klass === Function.prototype ? [] : [...chainOf(Object.getPrototypeOf(klass)), klass]);
  return class {
    static columns() {
      return Object.assign({}, ...chainOf(this).map(columnsOn));
    }
  };
}

const CONTENDERS = {
  ours() {
    class Model {}
    dslAccessor.map(Model, 'columns');
    return [Model, dslMemberDecorator(Model, 'columns', (_, type) => ({ type }))];
  },
  hand() {
    Symbol.metadata ??= Symbol.for('Symbol.metadata');
    const columns = new WeakMap();
    const column =
      (type) =>
      (_, { name, metadata }) => {
        if (!columns.has(metadata)) columns.set(metadata, {});
        columns.get(metadata)[name] = { type };
      };
    return [walking((klass) => columns.get(ownValue(klass, Symbol.metadata))), column];
  },
  metadata() {
    const column = (type) => (prototype, name) => {
      const klass = prototype.constructor;
      if (!Reflect.hasOwnMetadata('columns', klass)) Reflect.defineMetadata('columns', {}, klass);
      Reflect.getMetadata('columns', klass)[name] = { type };
    };
    return [walking((klass) => Reflect.getOwnMetadata('columns', klass)), column];
  },
};

const [contender, load] = process.argv.slice(2);
const [Model, column] = CONTENDERS[contender]();

/** Compiles a function that defines a subclass with so many decorated fields. */
function definer(prefix, count) {
  const fields = Array.from({ length: count }, (_, index) => `@column('text') ${prefix}${index};`).join('');
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: contender === 'metadata' } };
  const source = `function define(Parent) { class Sub extends Parent { ${fields} } return Sub; }`;
  const { code } = transformSync(source, { loader: 'ts', target: 'es2022', tsconfigRaw });
  return generate(['column'], `${code}; return define;`)(column);
}

if (load === 'read') {
  const Leaf = [...'abcd'].reduce((Parent, prefix) => definer(prefix, 5)(Parent), Model);
  if (Object.keys(Leaf.columns()).length !== 20) throw new Error('Columns were lost');
  const receivers = Array(1000).fill(Leaf);
  const { min } = await measure(() => receivers.forEach((klass) => do_not_optimize(klass.columns())));
  console.log(JSON.stringify({ ns: min / receivers.length }));
} else {
  const define = definer('a', 20);
  function defineAndRead(count) {
    const start = performance.now();
    const classes = Array.from({ length: count }, () => define(Model));
    if (classes.some((klass) => !klass.columns().a19)) throw new Error('Columns were lost');
    return performance.now() - start;
  }
  // The first run also pays for compiling the code.
  console.log(JSON.stringify({ cold: defineAndRead(1000), ms: defineAndRead(Number(load)) }));
}
