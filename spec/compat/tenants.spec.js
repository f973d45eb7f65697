// What real applications do beyond plain queries, each of which could reach another tenant's rows.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { IgnitorFactory } from '@adonisjs/core/factories';
import { DbCheck, QueryClient } from '@adonisjs/lucid/database';
import { expect } from 'chai';
import connect from 'knex';
import { DataTypes, literal, Sequelize } from 'sequelize';
import { SequelizeStorage, Umzug } from 'umzug';
import { createApp } from './apps.js';
import { SQLITE } from './databases.js';
import { failureOf, TENANTS } from './orms.js';
import { blockOf, recipe, work } from './support.js';

const undone = new Error('undone');

for (const objection of ['objection-3', 'objection']) {
  describe(`the Objection recipe, on ${objection},`, () => {
    let Base, asTenant, databases, Person, transaction, central;
    const names = (knex) => knex('people').pluck('name');
    const everyones = () => Promise.all([...databases.values()].map(names));
    before(async () => {
      ({ transaction } = await import(objection));
      ({ Base, asTenant, databases } = await recipe('Objection', objection, (code) =>
        code.replace("'objection'", `'${objection}'`),
      ));
      Person = class Person extends Base {
        static tableName = 'people';
      };
    });
    beforeEach(async () => {
      for (const tenant of TENANTS) databases.set(tenant, connect(SQLITE));
      central = connect(SQLITE);
      for (const knex of [...databases.values(), central])
        await knex.raw('create table people (id integer primary key, name text)');
    });
    afterEach(() => Promise.all([...databases.values(), central].map((knex) => knex.destroy())));

    it('commits a transaction over bound models, and rolls back one that throws', async () => {
      const both = async (tenant) => {
        await transaction(Person, (Bound) => Bound.query().insert({ name: tenant }));
        const failing = async (Bound) => (await Bound.query().insert({ name: 'rolled back' }), Promise.reject(undone));
        expect(await failureOf(() => transaction(Person, failing))).to.include('undone');
      };
      await Promise.all(TENANTS.map((tenant) => asTenant(tenant, () => both(tenant))));
      expect(await everyones()).to.eql(TENANTS.map((tenant) => [tenant]));
    });

    it('writes through bindKnex to the database that it names', async () => {
      await asTenant('acme', () => Person.bindKnex(databases.get('zeta')).query().insert({ name: 'bound' }));
      expect(await everyones()).to.eql([[], ['bound'], []]);
    });

    it('leaves a central model and its subclasses on their own database', async () => {
      class Central extends Person {}
      class Plan extends Central {}
      Central.knex(central);
      await Central.query().insert({ name: 'outside' });
      await asTenant('acme', () => Plan.query().insert({ name: 'inside' }));
      expect([await names(central), await everyones()]).to.eql([
        ['outside', 'inside'],
        [[], [], []],
      ]);
    });
  });
}

describe('the Sequelize recipe of 0.4.0', () => {
  let db, asTenant, separateTenants, User;
  const name = DataTypes.TEXT;
  const rowsOf = async (table) => (await db.query(`select name from ${table}`))[0].map((row) => row.name);
  const forEach = (work) => Promise.all(TENANTS.map((tenant) => asTenant(tenant, () => work(tenant))));
  async function createTables(tables) {
    for (const [table, columns] of Object.entries(tables)) {
      for (const tenant of TENANTS) await db.query(`create table ${tenant}_${table} (${columns})`);
    }
  }
  beforeEach(async () => {
    ({ asTenant, separateTenants } = await import('./released/sequelize.js?tenants'));
    const storage = join(work, 'tenants.sqlite');
    rmSync(storage, { force: true });
    db = new Sequelize({
      dialect: 'sqlite',
      storage,
      define: { timestamps: false, underscored: true },
      logging: false,
    });
    User = db.define('user', { name });
    separateTenants(db);
    await createTables({ users: 'id integer primary key, name text' });
  });
  afterEach(() => db.close());

  it('separates a model that is defined later, and a subclass of another', async () => {
    class Admin extends User {}
    Admin.init({ name }, { sequelize: db, modelName: 'admin' });
    const Pet = asTenant('acme', () => db.define('pet', { name }));
    await createTables({ admins: 'id integer primary key, name text', pets: 'id integer primary key, name text' });
    await forEach((tenant) => Promise.all([Admin, Pet].map((model) => model.create({ name: tenant }))));
    for (const tenant of TENANTS)
      expect([await rowsOf(`${tenant}_admins`), await rowsOf(`${tenant}_pets`)]).to.eql([[tenant], [tenant]]);
  });

  it('takes associations later, outside a request and inside one', async () => {
    const [Pet, Tag] = ['pet', 'tag'].map((model) => db.define(model, { name }));
    User.hasMany(Pet);
    asTenant('acme', () => User.belongsToMany(Tag, { through: 'user_tags' }));
    await createTables({
      pets: 'id integer primary key, name text, user_id',
      tags: 'id integer primary key, name text',
      user_tags: 'user_id, tag_id',
    });
    const seen = await forEach(async (tenant) => {
      await User.create({ name: tenant, pets: [{ name: tenant }], tags: [{ name: tenant }] }, { include: [Pet, Tag] });
      return (await User.findAll({ include: [Pet, Tag] })).flatMap((user) =>
        [user, ...user.pets, ...user.tags].map((row) => row.name),
      );
    });
    expect(seen).to.eql(TENANTS.map((tenant) => [tenant, tenant, tenant]));
  });

  it('lets Umzug migrate every tenant', async () => {
    const up = () => db.getQueryInterface().addColumn(User.tableName, 'email', name);
    const umzug = new Umzug({ migrations: [{ name: 'email', up }], storage: new SequelizeStorage({ sequelize: db }) });
    for (const tenant of [...TENANTS, 'acme']) await asTenant(tenant, () => umzug.up());
    for (const tenant of TENANTS)
      expect(await db.getQueryInterface().describeTable(`${tenant}_users`)).to.have.property('email');
  });

  it('may be called twice, and takes nothing but text for a tenant', async () => {
    asTenant('acme', () => separateTenants(db));
    expect(asTenant('zeta', () => User.tableName)).to.equal('zeta_users');
    expect(await failureOf(() => asTenant(null, () => User.tableName))).to.include('expected a string');
    expect(await failureOf(() => asTenant(undefined, () => User.tableName))).to.include('a required value');
  });

  it('separates raw SQL and literals only by way of tableName', async () => {
    await db.query("create table users as select 'shared' as name");
    const seen = await forEach(async (tenant) => {
      await User.create({ name: tenant });
      const where = literal(`name in (select name from ${User.tableName})`);
      return [...(await rowsOf(User.tableName)), await User.count({ where }), ...(await rowsOf('users'))];
    });
    expect(seen).to.eql(TENANTS.map((tenant) => [tenant, 1, 'shared']));
  });
});

describe('the Lucid recipe, in a booted Adonis app,', () => {
  let app, db, ace, asTenant;
  const names = async (connection) => (await db.connection(connection).from('people')).map(({ name }) => name);
  async function command(name, ...args) {
    const { exitCode, error } = await ace.exec(name, args);
    if (exitCode) throw error ?? new Error(`${name} failed`);
  }

  before(async () => {
    const folder = createApp('adonis', {
      'package.json': '{ "type": "module" }',
      'lucid.js': blockOf('recipes', 'Lucid'),
      'database/migrations/1_people.js': `
        import { BaseSchema } from '@adonisjs/lucid/schema';
        export default class extends BaseSchema {
          up() { this.schema.createTable('people', (table) => [table.increments('id'), table.string('name')]); }
        }`,
      'database/filling/1_fill.js': `
        import { BaseSchema } from '@adonisjs/lucid/schema';
        import Seeder from '../seeders/people.js';
        export default class extends BaseSchema {
          static disableTransactions = true;
          up() { return new Seeder().run(); }
        }`,
      'database/seeders/people.js': `
        import { column } from '@adonisjs/lucid/orm';
        import { BaseSeeder } from '@adonisjs/lucid/seeders';
        import { Base } from '../../lucid.js';
        class Person extends Base {}
        column({ isPrimary: true })(Person.prototype, 'id');
        column()(Person.prototype, 'name');
        export default class extends BaseSeeder { run() { return Person.create({ name: 'seeded' }); } }`,
    });
    const printed = await import(pathToFileURL(join(folder, 'lucid.js')));
    ({ asTenant } = printed);
    printed.sharedConnections.add('central');
    class TenantProvider {
      constructor(booting) {
        this.app = booting;
      }
      async boot() {
        printed.separateTenants(await this.app.container.make('lucid.db'), this.app);
      }
    }
    const connections = Object.fromEntries(
      ['central', ...TENANTS].map((name) => [
        name,
        { ...SQLITE, connection: { filename: join(folder, `${name}.sqlite`) } },
      ]),
    );
    const rcFileContents = {
      providers: [() => import('@adonisjs/lucid/database_provider'), async () => ({ default: TenantProvider })],
      commands: [() => import('@adonisjs/lucid/commands')],
    };
    app = new IgnitorFactory()
      .withCoreConfig()
      .withCoreProviders()
      .merge({ config: { database: { connection: 'central', connections } }, rcFileContents })
      .create(pathToFileURL(`${folder}/`), { importer: (path) => import(path) })
      .createApp('console');
    await app.init();
    await app.boot();
    [db, ace] = [await app.container.make('lucid.db'), await app.container.make('ace')];
    ace.ui.switchMode('raw');
    for (const tenant of TENANTS) await command('migration:run', `--connection=${tenant}`);
  });
  beforeEach(() => Promise.all(TENANTS.map((tenant) => db.connection(tenant).from('people').delete())));
  after(() => app?.terminate());

  it("injects each tenant's own QueryClient", async () => {
    const insert = async (name) => (await app.container.make(QueryClient)).table('people').insert({ name });
    await Promise.all(TENANTS.map((tenant) => asTenant(tenant, () => insert(tenant))));
    expect(await Promise.all(TENANTS.map(names))).to.eql(TENANTS.map((tenant) => [tenant]));
  });

  it('takes no shared connection for a tenant, nor a name that is empty or unknown', async () => {
    for (const name of ['central', '', null, 'nobody'])
      expect(await failureOf(() => asTenant(name, () => db.from('people')))).to.match(/DslValidationError|nobody/);
  });

  it('runs its commands and a health check on a connection that is named, and on no other', async () => {
    const unnamed = await ace.create(await ace.find('migration:run'), []);
    expect(await failureOf(() => unnamed.run())).to.include('no scope is open');
    await command('make:migration', 'pets', '--connection=central', '--folder=database/made');
    expect((await new DbCheck(db.connection('central')).run()).status).to.equal('ok');
  });

  it('gives a model in a migration the open request, whatever the migration is run on', async () => {
    const { default: Fill } = await import(app.makeURL('database/filling/1_fill.js'));
    await asTenant('acme', () => new Fill(db.connection('zeta'), 'fill').execUp());
    expect(await Promise.all(TENANTS.map(names))).to.eql([['seeded'], [], []]);
  });

  it('seeds the tenant whose request is open', async () => {
    await asTenant('acme', () => asTenant('zeta', () => command('db:seed', '--connection=zeta')));
    expect(await Promise.all(TENANTS.map(names))).to.eql([[], ['seeded'], []]);
  });
});
