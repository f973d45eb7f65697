// One application, with or without the package. For each message, it runs a round and answers with the CPU time of one
// operation. Usage, through `fork`: apps.js <objection | fastify> <with | without>. The libraries come from the compat suite.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Agent, get } from 'node:http';
import { createRequire } from 'node:module';
import { dslAccessor, dslAdopt, dslProperties } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';

const fromCompat = createRequire(new URL('../spec/compat/', import.meta.url));
const [app, mode] = process.argv.slice(2);
const withPackage = mode === 'with';

/** Builds a query with a join, as far as its SQL. */
function objection() {
  const { Model } = fromCompat('objection');
  class Base extends Model {}
  Base.knex(fromCompat('knex')({ client: 'better-sqlite3', useNullAsDefault: true }));
  if (withPackage) dslProperties(Base, { tableName: {}, idColumn: {}, modifiers: {} });
  class Person extends Base {
    static tableName = withPackage ? 'people' : 'acme_people';
    static idColumn = 'code';
    static modifiers = { adult: (query) => query.where('age', '>', 17) };
  }
  const build = () =>
    Person.query().modify('adult').join('pets', 'owner', 'code').findById(1).toKnexQuery().toSQL().sql;
  function batch(size) {
    for (let count = 0; count < size; count++) if (!build().includes('acme_people')) throw new Error('A wrong table');
  }
  if (!withPackage) return batch;
  dslAdopt(Person);
  return (size) => withDsl.request(Person, { tableName: 'acme_people' }, () => batch(size));
}

/** Sends requests over the loopback interface, 10 at a time. The client's time counts too. */
async function fastify() {
  const storage = new AsyncLocalStorage();
  class Current {}
  dslAccessor(Current, 'tenant', { scoped: true, required: true });
  dslAccessor(Current, 'table', (current) => `${current.tenant()}.orders`);
  const server = fromCompat('fastify')();
  server.addHook('preValidation', ({ headers: { tenant } }, _, done) =>
    withPackage ? withDsl.request(Current, { tenant }, done) : storage.run({ tenant }, done),
  );
  server.get('/', async () => (withPackage ? Current.table() : `${storage.getStore().tenant}.orders`));
  const url = await server.listen({ port: 0, host: '127.0.0.1' });
  const options = { agent: new Agent({ keepAlive: true }), headers: { tenant: 'acme' } };
  const ask = () =>
    new Promise((resolve) => get(url, options, (response) => response.resume().on('end', () => resolve(response))));
  async function client(count) {
    while (count--) if ((await ask()).statusCode !== 200) throw new Error('A request failed');
  }
  return (size) => Promise.all(Array.from({ length: 10 }, () => client(size / 10)));
}

const batch = await { objection, fastify }[app]();
process.on('message', async (size) => {
  const start = process.cpuUsage();
  await batch(size);
  const { user, system } = process.cpuUsage(start);
  process.send((user + system) / size);
});
process.on('disconnect', () => process.exit());
process.send('ready');
