import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AppFactory } from '@adonisjs/core/factories/app';
import { LoggerFactory } from '@adonisjs/core/factories/logger';
import { Emitter } from '@adonisjs/core/events';
import { Database } from '@adonisjs/lucid/database';
import { Adapter } from '@adonisjs/lucid/orm';
import { expect } from 'chai';
import { withDsl } from 'dsl-accessor/scope';
import connect from 'knex';
import { Sequelize } from 'sequelize';
import { textInChromium } from './browser.js';
import { blockOf, here, work, write } from './support.js';

const TENANTS = ['acme', 'zeta'];
const SQLITE = { client: 'better-sqlite3', connection: { filename: ':memory:' }, useNullAsDefault: true };

const fileOf = (heading) =>
  write(join(work, 'recipes', `${heading.replaceAll(' ', '-')}.js`), blockOf('recipes', heading));
const recipe = (heading) => import(pathToFileURL(fileOf(heading)));

/** Runs a program after a recipe, in a browser, and gives what it passes to `show`. */
async function shownBy(heading, names, program) {
  const contents = `
    import { ${names} } from ${JSON.stringify(fileOf(heading))};
    const show = (value) => (document.body.textContent = JSON.stringify(value));
    ${program}`;
  return JSON.parse(await textInChromium(contents, here));
}

describe('the recipe for', () => {
  it("Objection queries each tenant's table, for a getter and for a field", async () => {
    const { Base, Person, peopleOf } = await recipe('Objection');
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
    const { setUp, usersOf } = await recipe('Sequelize');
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
    const { Base, Order, ordersOf } = await recipe('Lucid');
    const emitter = new Emitter(new AppFactory().create(pathToFileURL(here)));
    const connections = Object.fromEntries(TENANTS.map((tenant) => [tenant, { ...SQLITE, debug: true }]));
    const db = new Database({ connection: 'acme', connections }, new LoggerFactory().create(), emitter);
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

  it("Lit gives an element its ancestors' styles too", async () => {
    const program = `
      customElements.define('icon-button', IconButton);
      const { color, display } = getComputedStyle(document.body.appendChild(new IconButton()));
      show([color, display, IconButton.styles.length]);`;
    expect(await shownBy('Lit', 'IconButton', program)).to.eql(['rgb(255, 0, 0)', 'flex', 2]);
  });

  it("Stimulus gives a controller its ancestors' targets too", async () => {
    const program = `
      import { Application } from '@hotwired/stimulus';
      document.body.innerHTML = '<form data-controller="search"><input data-search-target="query submit"></form>';
      const application = new Application();
      application.register('search', Search);
      application.router.start();
      const [controller] = application.controllers;
      show([Search.targets, controller.hasSubmitTarget, controller.hasQueryTarget]);`;
    expect(await shownBy('Stimulus', 'Search', program)).to.eql([['submit', 'query'], true, true]);
  });

  it("oclif parses a command's ancestors' flags too", async () => {
    const { Deploy } = await recipe('oclif');
    expect(await Deploy.run(['--verbose', '--tag', 'v1'], here)).to.eql({
      verbose: true,
      host: 'localhost',
      tag: 'v1',
    });
  });

  it('a base class of your own checks and merges what its users write', async () => {
    const { Job, SendMail } = await recipe('A base class of your own');
    class Wrong extends Job {
      static retries = 'many';
    }
    new SendMail();
    expect([SendMail.retries, SendMail.hooks]).to.eql([5, ['log', 'connect']]);
    expect(() => new Wrong()).to.throw('Wrong.retries');
  });
});
