import { expect } from 'chai';
import { withDsl } from 'dsl-accessor/scope';
import connect from 'knex';
import { Sequelize } from 'sequelize';
import { lucidDatabase, SQLITE } from './databases.js';
import { Adapter } from '@adonisjs/lucid/orm';

const TENANTS = ['acme', 'zeta'];

describe("Lucid's boot", () => {
  it('keeps a table that was assigned', async () => {
    const { Base } = await import('./cases/tables/lucid.js');
    class Order extends Base {}
    Order.table = 'old';
    Order.boot();
    expect(Order.table).to.equal('old');
  });
});

describe('with a scope around one query,', () => {
  it("Objection queries each tenant's table, for a getter and for a field", async () => {
    const { Base, Person, peopleOf } = await import('./cases/tables/objection.js');
    class Pet extends Base {
      static tableName = 'pets';
    }
    const knex = connect(SQLITE);
    try {
      Base.knex(knex);
      for (const table of ['people', 'acme_people', 'zeta_people', 'acme_pets'])
        await knex.raw(`create table ${table} (id)`);
      const tables = [];
      knex.on('query', ({ sql }) => tables.push(sql.split(' from ')[1]));
      await Person.query();
      await Promise.all([...TENANTS.map(peopleOf), withDsl(Pet, { tableName: 'acme_pets' }, () => Pet.query())]);
      await Person.query();
      expect(tables).to.eql(['`people`', '`acme_people`', '`zeta_people`', '`acme_pets`', '`people`']);
    } finally {
      await knex.destroy();
    }
  });

  it("Sequelize queries each tenant's table", async () => {
    const { setUp, usersOf } = await import('./cases/tables/sequelize.js');
    // The SQL is taken where it would go to the driver, so none is needed.
    const sequelize = new Sequelize({ dialect: 'sqlite', dialectModule: {} });
    const tables = [];
    sequelize.query = async (sql) => (tables.push(/FROM (\S+)/.exec(sql)[1]), []);
    const User = setUp(sequelize);
    await User.findAll();
    await Promise.all(TENANTS.map(usersOf));
    await User.findAll();
    expect(tables).to.eql(['`users`', '`acme_users`', '`zeta_users`', '`users`']);
  });

  it("Lucid queries each tenant's connection, and none outside a scope", async () => {
    const { Base, Order, ordersOf } = await import('./cases/tables/lucid.js');
    const { db, emitter } = lucidDatabase(TENANTS, () => ({ ...SQLITE, debug: true }));
    try {
      Base.useAdapter(new Adapter(db));
      Order.boot();
      for (const tenant of TENANTS) await db.connection(tenant).rawQuery('create table orders (id)');
      const queries = [];
      emitter.on(
        'db:query',
        ({ connection, sql }) => sql.startsWith('select') && queries.push(`${connection}: ${sql}`),
      );
      await Promise.all(TENANTS.map(ordersOf));
      await withDsl(Order, { table: 'main.orders' }, () => ordersOf('zeta'));
      await new Promise((resolve) => setTimeout(resolve));
      expect(queries.map((query) => query.replace(/select.*from | order by.*/g, ''))).to.have.members([
        'acme: `orders`',
        'zeta: `orders`',
        'zeta: `main`.`orders`',
      ]);
      expect(() => Order.query()).to.throw('a required value');
    } finally {
      await db.manager.closeAll();
    }
  });
});
