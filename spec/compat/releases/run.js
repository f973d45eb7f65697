// Runs programs on one release, and writes what each gave, or null for an error.
// Usage: run.js <package> <file of programs> <file for the results>
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { write } from '../../support/files.js';
import { SCOPED, SETTINGS, WRITERS } from './parts.js';

const [name, input, output] = process.argv.slice(2);
const { dslAccessor } = await import(name);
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

async function config(program) {
  const { setting, kind, writer, format, text } = program;
  class App {}
  const declare = kind === 'value' ? dslAccessor : dslAccessor[kind];
  declare(App, 'things', { ...SETTINGS[setting][0], writer: WRITERS[writer]?.[0] });
  process.env.COMPARED_APP_THINGS = format === 'variable' ? text : '';
  const paths = format === 'variable' ? [] : write(`${output}.${format}`, fileOf(program));
  await loadConfig({ app: App }, paths, { env: 'COMPARED' });
  return App.things();
}

/** Each scope adds to the cart, and tells what it saw. */
async function scope({ scoped, opener, sids, isNested, copy }) {
  const sessions = { a: { cart: [] }, b: { cart: [] }, guest: { cart: [] } };
  class App {}
  dslAccessor(App, 'sid', 'guest');
  dslAccessor(App, 'session', { scoped: true, copy, default: SCOPED[scoped](sessions) });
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

const results = [];
for (const program of JSON.parse(readFileSync(input, 'utf8'))) {
  const show = (value) => inspect(value, { depth: 9, breakLength: Infinity, compact: true });
  results.push(await { config, scope }[program.about](program).then(show, () => null));
}
write(output, JSON.stringify(results));
