// Runs programs on one release, and writes the outcome of each.
// Usage: run.js <package> <file of programs> <file for the results>
import { readFileSync } from 'node:fs';
import { write } from '../../support/files.js';
import { outcomeOf, withSpies } from './callbacks.js';
import { GETTERS, RECENT_SHAPES, SCOPED, SETTINGS, SHAPES, WRITERS } from './parts.js';
import { runnersFor } from './recent.js';

const [name, input, output] = process.argv.slice(2);
const main = await import(name);
const { defineDsl, dslAccessor, dslAdopt, dslProperties } = main;
const { loadConfig } = await import(`${name}/config`);
const { withDsl } = await import(`${name}/scope`);
// Where local time is UTC, one could not be told from the other.
process.env.TZ = 'America/New_York';

function fileOf({ format, text, literal, place }) {
  if (format === 'env') return `COMPARED_APP_THINGS='${text}'`;
  const leaf = literal ?? JSON.stringify(text);
  const pair = (key, value) => (format === 'toml' ? `{ ${key} = ${value} }` : `{ "${key}": ${value} }`);
  const value = place === 'alone' ? leaf : place === 'item' ? `[${leaf}]` : pair(place, leaf);
  if (format === 'yaml') return `app:\n  things: ${value}`;
  return format === 'toml' ? `[app]\nthings = ${value}` : pair('app', pair('things', value));
}

const paths = new Map();
/** Many programs have the same file, and to write it anew for each takes longer than to run them. */
function pathOf(program) {
  const [key, text] = [`${program.format} ${fileOf(program)}`, fileOf(program)];
  if (!paths.has(key)) paths.set(key, write(`${output}-files/${paths.size}.${program.format}`, text));
  return paths.get(key);
}

async function loaded(program, options) {
  const { kind, format, text } = program;
  class App {}
  (dslAccessor[kind] ?? dslAccessor)(App, 'things', withSpies('things', options));
  process.env.COMPARED_APP_THINGS = format === 'variable' ? text : '';
  await loadConfig({ app: App }, format === 'variable' ? [] : pathOf(program), { env: 'COMPARED' });
  return App.things();
}

const config = (program) => loaded(program, { ...SETTINGS[program.setting][0], writer: WRITERS[program.writer]?.[0] });

async function writer(program) {
  const [fallback, writerFor] = SHAPES[program.shape] ?? RECENT_SHAPES[program.shape];
  const made = new Set();
  const value = await loaded(program, { default: fallback, writer: writerFor((dir) => made.add(dir)) });
  return made.size ? { value, made: [...made] } : value;
}

/** A getter, in a class or a mixin, lies between a collection and an adopted field. */
async function field({ kind, cumulative, getter, inMixin, hasFieldAbove }) {
  const own = (key, value) => (kind === 'list' ? [value] : { [key]: value });
  class Base {}
  dslProperties(Base, { things: { kind, default: own('base', 'log'), ...(cumulative && { cumulative }) } });
  class Above extends Base {
    static things = own('above', 'audit');
  }
  const withGetter = (Parent) =>
    class extends Parent {
      static get things() {
        return GETTERS[getter](super.things);
      }
    };
  const Parent = hasFieldAbove ? Above : Base;
  const Between = GETTERS[getter] ? withGetter(Parent) : Parent;
  class Leaf extends (inMixin ? class extends Between {} : Between) {
    static things = own('accept', 'csv');
  }
  const { things } = dslAdopt(Leaf);
  return kind === 'list' ? things : { ...things };
}

/** Two classes beneath a mixin read its pool, or a fake. */
async function resource({ takesOwner, hasClassBetween, standIn }) {
  const makePool = takesOwner ? (db) => ({ url: db.url() }) : () => ({ url: 'fixed' });
  const Db = defineDsl((t) => ({
    url: t.string({ default: 'dev' }),
    pool: t.any(withSpies('pool', { once: true, default: makePool })),
  }));
  const Model = hasClassBetween ? class extends Db.mixin() {} : Db.mixin();
  const fake = { url: 'fake' };
  Model.url('prod');
  if (standIn === 'written') Model.pool(fake);
  const read = () => [class extends Model {}, class extends Model {}].map((klass) => klass.pool());
  const [a, b] = standIn === 'scoped' ? withDsl(Model, { pool: fake }, read) : read();
  return { url: a.url, isShared: a === b };
}

/** Each scope adds to the cart, and tells what it saw. */
async function scope({ scoped, opener, sids, isNested, copy }) {
  const sessions = { a: { cart: [] }, b: { cart: [] }, guest: { cart: [] } };
  class App {}
  dslAccessor(App, 'sid', 'guest');
  dslAccessor(App, 'session', withSpies('session', { scoped: true, copy, default: SCOPED[scoped](sessions) }));
  const open = opener === 'request' ? withDsl.request : withDsl;
  const seen = [];
  for (const [turn, sid] of sids.entries()) {
    await open(App, { sid: sid ?? undefined }, async () => {
      const session = await (isNested ? withDsl(App, {}, () => App.session()) : App.session());
      session.cart.push(turn);
      seen.push([[...(await App.session()).cart], Object.values(sessions).indexOf(session)]);
    });
  }
  return { seen, sessions };
}

const runners = { config, writer, scope, field, resource, ...runnersFor({ ...main, withDsl }) };
const results = [];
for (const program of JSON.parse(readFileSync(input, 'utf8')))
  results.push(await outcomeOf(() => runners[program.about](program)));
write(output, JSON.stringify(results));
