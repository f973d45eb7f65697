import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { withDsl } from 'dsl-accessor/scope';
import esbuild from 'esbuild';
import connect from 'knex';
import { SQLITE } from './databases.js';
import { here, work, write } from './support.js';

const TENANTS = Array.from({ length: 20 }, (_, index) => `tenant${index}`);
const REQUESTS = 1000;

describe('Objection.js on SQLite', () => {
  let knex, Order, Person;
  before(async () => {
    const source = readFileSync(join(here, 'cases/objection.ts'), 'utf8');
    const { code } = esbuild.transformSync(source, { loader: 'ts', target: 'es2022', keepNames: true });
    const models = await import(pathToFileURL(write(join(work, 'objection.js'), code)));
    ({ Order, Person } = models);
    knex = connect(SQLITE);
    models.Base.knex(knex);
    await knex.schema.createTable('people', (table) => table.string('code').primary());
    for (const name of ['orders', ...TENANTS]) {
      await knex.schema.createTable(name, (table) => [table.increments('id'), table.string('tenant')]);
    }
  });
  after(() => knex.destroy());

  it("uses each model's own table and key", async () => {
    await Person.query().insert({ code: 'p1' });
    await Order.query().insert({ tenant: 'none' });
    expect({ ...(await Person.query().findById('p1')) }).to.eql({ code: 'p1' });
    expect({ ...(await Order.query().findById(1)) }).to.eql({ id: 1, tenant: 'none' });
  });

  it('keeps 1,000 interleaved requests of 20 tenants each to their own table', async () => {
    let [received, running, mostRunning] = [0, 0, 0];
    const handle = async (tenant) => {
      mostRunning = Math.max(mostRunning, ++running);
      await setTimeout(received++ % 7);
      await Order.query().insert({ tenant });
      await setTimeout(received % 3);
      running--;
      return Order.query().distinct('tenant');
    };
    const server = createServer(({ url }, response) => {
      const tenant = url.slice(1);
      withDsl(Order, { tableName: tenant }, () => handle(tenant)).then(
        (rows) => response.end(JSON.stringify(rows)),
        (error) => response.end(JSON.stringify(error.message)),
      );
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      let sent = 0;
      const client = async () => {
        while (sent < REQUESTS) {
          const tenant = TENANTS[sent++ % TENANTS.length];
          const response = await fetch(`http://127.0.0.1:${server.address().port}/${tenant}`);
          expect(await response.json()).to.eql([{ tenant }]);
        }
      };
      await Promise.all(Array.from({ length: 50 }, client));
    } finally {
      server.close();
      server.closeAllConnections();
    }
    expect(mostRunning).to.be.above(1);
    for (const tenant of TENANTS) {
      expect(await knex(tenant).pluck('tenant')).to.eql(Array(REQUESTS / TENANTS.length).fill(tenant));
    }
    expect(await knex('orders').whereIn('tenant', TENANTS)).to.eql([]);
  });

  it('starts a returned query builder inside the scope', async () => {
    await withDsl(Order, { tableName: 'tenant0' }, () => Order.query().insert({ tenant: 'lazy' }));
    expect(await knex('tenant0').where({ tenant: 'lazy' }).delete()).to.equal(1);
  });
});
