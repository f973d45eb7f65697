// Three tenants do the same work at once, with the same ids, so a query that strays changes another's rows.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Adapter, column, hasMany, manyToMany } from '@adonisjs/lucid/orm';
import { expect } from 'chai';
import connect from 'knex';
import { DataTypes, Sequelize } from 'sequelize';
import { lucidDatabase, SQLITE } from './databases.js';
import { recipe, work } from './support.js';

const TENANTS = ['acme', 'zeta', 'nova'];
const TABLES = {
  people: 'id integer primary key, name text',
  pets: 'id integer primary key, name text, person_id integer',
  tags: 'id integer primary key, name text',
  person_tags: 'person_id integer, tag_id integer',
};
const namesOf = (rows) => rows.map(({ name }) => name);
const undone = new Error('undone');

/** Each of `orm`'s operations is written in that ORM's own way. */
async function live(orm, tenant) {
  const index = TENANTS.indexOf(tenant);
  let turn = index;
  const step = (operation, ...args) => setTimeout(turn++ % 3).then(() => orm[operation](...args));
  const own = (...names) => names.map((name) => `${tenant} ${name}`);

  await step('insert', ...own('ann', 'rex'), own('tag0', 'tag1', 'tag2'));
  const person = await step('find');
  expect(person.name).to.equal(own('ann')[0]);
  await step('rename', person, ...own('anna'));
  await step('link', person, [1, 2, 3]);
  await step('unlink', person, index + 1);
  const tags = own('tag0', 'tag1', 'tag2').toSpliced(index, 1);
  const loaded = await step('eager');
  expect([loaded.name, namesOf(loaded.pets), namesOf(loaded.tags).sort()]).to.eql([...own('anna'), own('rex'), tags]);
  expect(await step('join', tags[0])).to.eql(own('anna'));
  await step('transaction', ...own('committed'), () => setTimeout(1));
  const failure = await step('transaction', ...own('rolled back'), () => Promise.reject(undone)).catch(
    (error) => error,
  );
  expect(failure).to.equal(undone);
}

async function objection() {
  const { Base, asTenant, databases } = await recipe('Objection');
  class Pet extends Base {
    static tableName = 'pets';
  }
  class Tag extends Base {
    static get tableName() {
      return 'tags';
    }
  }
  class Person extends Base {
    static tableName = 'people';
    static relationMappings = {
      pets: { relation: Base.HasManyRelation, modelClass: Pet, join: { from: 'people.id', to: 'pets.person_id' } },
      tags: {
        relation: Base.ManyToManyRelation,
        modelClass: Tag,
        join: {
          from: 'people.id',
          through: { from: 'person_tags.person_id', to: 'person_tags.tag_id' },
          to: 'tags.id',
        },
      },
    };
  }
  for (const tenant of TENANTS) databases.set(tenant, connect(SQLITE));
  return {
    asTenant,
    sql: (tenant, text) => databases.get(tenant).raw(text),
    close: () => Promise.all([...databases.values()].map((knex) => knex.destroy())),
    async insert(name, pet, tags) {
      await Person.query().insertGraph({ name, pets: [{ name: pet }] });
      for (const tag of tags) await Tag.query().insert({ name: tag });
    },
    find: () => Person.query().findById(1),
    rename: (person, name) => person.$query().patch({ name }),
    link: (person, ids) => Promise.all(ids.map((id) => person.$relatedQuery('tags').relate(id))),
    unlink: (person, id) => person.$relatedQuery('tags').unrelate().where('tags.id', id),
    eager: () => Person.query().withGraphFetched('[pets, tags]').findById(1),
    join: (tag) => Person.query().withGraphJoined('[pets, tags]').where('tags.name', tag).then(namesOf),
    transaction: (name, then) => Person.transaction((trx) => Person.query(trx).insert({ name }).then(then)),
  };
}

async function sequelize() {
  const { asTenant, separateTenants } = await recipe('Sequelize');
  const storage = join(work, 'sequelize.sqlite');
  rmSync(storage, { force: true });
  const define = { timestamps: false, underscored: true };
  const db = new Sequelize({ dialect: 'sqlite', storage, define, logging: false, transactionType: 'IMMEDIATE' });
  const [Person, Pet, Tag] = ['person', 'pet', 'tag'].map((name) => db.define(name, { name: DataTypes.TEXT }));
  Person.hasMany(Pet);
  Person.belongsToMany(Tag, { through: 'person_tags' });
  separateTenants(db);
  return {
    asTenant,
    sql: async (tenant, text) => (await db.query(text.replace(/(table|from) /, `$1 ${tenant}_`)))[0],
    close: () => db.close(),
    async insert(name, pet, tags) {
      await Person.create({ name, pets: [{ name: pet }] }, { include: Pet });
      await Tag.bulkCreate(tags.map((tag) => ({ name: tag })));
    },
    find: () => Person.findByPk(1),
    rename: (person, name) => person.update({ name }),
    link: (person, ids) => person.addTags(ids),
    unlink: (person, id) => person.removeTag(id),
    eager: () => Person.findByPk(1, { include: [{ model: Pet, separate: true }, Tag] }),
    join: (name) => Person.findAll({ include: [Pet, { model: Tag, where: { name } }] }).then(namesOf),
    transaction: (name, then) => db.transaction((transaction) => Person.create({ name }, { transaction }).then(then)),
  };
}

async function lucid() {
  const { Base, asTenant, separateTenants } = await recipe('Lucid');
  const { db } = lucidDatabase(TENANTS);
  Base.useAdapter(new Adapter(db));
  separateTenants(db);
  class Person extends Base {}
  class Pet extends Base {}
  class Tag extends Base {}
  for (const { prototype } of [Person, Pet, Tag]) {
    column({ isPrimary: true })(prototype, 'id');
    column()(prototype, 'name');
  }
  column()(Pet.prototype, 'personId');
  hasMany(() => Pet)(Person.prototype, 'pets');
  manyToMany(() => Tag, { pivotTable: 'person_tags' })(Person.prototype, 'tags');
  return {
    asTenant,
    sql: (tenant, text) => db.connection(tenant).rawQuery(text),
    close: () => db.manager.closeAll(),
    async insert(name, pet, tags) {
      await (await Person.create({ name })).related('pets').create({ name: pet });
      await Tag.createMany(tags.map((tag) => ({ name: tag })));
    },
    find: () => Person.find(1),
    rename: (person, name) => person.merge({ name }).save(),
    link: (person, ids) => person.related('tags').sync(ids),
    unlink: (person, id) => person.related('tags').detach([id]),
    eager: () => Person.query().preload('pets').preload('tags').first(),
    async join(tag) {
      const [{ id }] = await db.rawQuery('select id from tags where name = ?', [tag]);
      return namesOf(await db.from('people').join('person_tags', 'person_id', 'people.id').where('tag_id', id));
    },
    transaction: (name, then) => db.transaction((client) => Person.create({ name }, { client }).then(then)),
  };
}

for (const [name, setUp] of Object.entries({ Objection: objection, Sequelize: sequelize, Lucid: lucid })) {
  describe(`the ${name} recipe on SQLite`, () => {
    let orm;
    before(async () => {
      orm = await setUp();
      for (const tenant of TENANTS) {
        for (const [table, columns] of Object.entries(TABLES))
          await orm.sql(tenant, `create table ${table} (${columns})`);
      }
      await Promise.all(TENANTS.map((tenant) => orm.asTenant(tenant, () => live(orm, tenant))));
    });
    after(() => orm.close());

    it('leaves each of three tenants with their own rows and no others', async () => {
      for (const [index, tenant] of TENANTS.entries()) {
        const rows = async (table) =>
          (await orm.sql(tenant, `select * from ${table} order by 1, 2`)).map((row) => Object.values(row).join(' '));
        expect(await Promise.all(Object.keys(TABLES).map(rows))).to.eql([
          [`1 ${tenant} anna`, `2 ${tenant} committed`],
          [`1 ${tenant} rex 1`],
          [0, 1, 2].map((tag) => `${tag + 1} ${tenant} tag${tag}`),
          ['1 1', '1 2', '1 3'].toSpliced(index, 1),
        ]);
      }
    });

    it('refuses a query outside any request', async () => {
      for (const query of [() => orm.find(), () => orm.join('acme tag1'), () => orm.transaction('stray', () => {})]) {
        const error = await Promise.resolve()
          .then(query)
          .catch((thrown) => thrown);
        expect(String(error)).to.include('no scope is open');
      }
    });

    it('never updates the wrong table for a row that has outlived its request', async () => {
      const person = await orm.asTenant('zeta', () => orm.find());
      const outcome = await Promise.resolve()
        .then(() => orm.rename(person, 'late'))
        .then(() => 'saved', String);
      const names = await Promise.all(TENANTS.map((tenant) => orm.asTenant(tenant, () => orm.find())));
      // Lucid's rows remember their connection.
      if (name !== 'Lucid') expect(outcome).to.include('no scope is open');
      expect(namesOf(names)).to.eql(['acme anna', name === 'Lucid' ? 'late' : 'zeta anna', 'nova anna']);
    });
  });
}
