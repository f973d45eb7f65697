// Three tenants do the same work at once, with the same ids, so a query that strays changes another's rows.
import { setTimeout } from 'node:timers/promises';
import { Adapter, column, hasMany, manyToMany } from '@adonisjs/lucid/orm';
import { expect } from 'chai';
import connect from 'knex';
import QueryStream from 'pg-query-stream';
import { DataTypes, Sequelize } from 'sequelize';
import { lucidDatabase } from './databases.js';

export const TENANTS = ['acme', 'zeta', 'nova'];
export const TABLES = {
  people: 'id integer primary key, name text',
  pets: 'id integer primary key, name text, person_id integer',
  tags: 'id integer primary key, name text',
  person_tags: 'person_id integer, tag_id integer',
  notes: 'id integer primary key, name text',
};
export const namesOf = (rows) => rows.map(({ name }) => name);
const ROWS = 'select generate_series(1, 4) as n';
const undone = new Error('undone');

/** Each of `orm`'s operations is written in that ORM's own way. */
export async function live(orm, tenant) {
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

/** Each set-up takes a recipe's exports, and a function that gives the options for the database of a name. */
export function objection({ Base, asTenant, databases }, optionsFor) {
  class Note extends Base {
    static tableName = 'notes';
  }
  class Pet extends Base {
    static tableName = 'pets';
    $afterInsert() {
      return Note.query().insert({ name: `${this.name} came` });
    }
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
  for (const tenant of TENANTS) databases.set(tenant, connect(optionsFor(tenant)));
  const central = connect(optionsFor('central'));
  return {
    asTenant,
    Person,
    databases,
    note: (name) => Note.query().insert({ name }),
    stream: (isShared) => (isShared ? central : Base.knex()).raw(ROWS).stream({ batchSize: 1 }),
    sql: (tenant, text) => databases.get(tenant).raw(text),
    close: () => Promise.all([...databases.values(), central].map((knex) => knex.destroy())),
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

const SEQUELIZE = { define: { timestamps: false, underscored: true }, logging: false };

function defineModels(db) {
  const [Person, Pet, Tag, Note] = ['person', 'pet', 'tag', 'note'].map((name) =>
    db.define(name, { name: DataTypes.TEXT }),
  );
  Person.hasMany(Pet);
  Person.belongsToMany(Tag, { through: 'person_tags' });
  Pet.afterCreate((pet) => Note.create({ name: `${pet.name} came` }));
}

function onSequelize(dbOf) {
  const model = (name) => dbOf().models[name];
  return {
    note: (name) => model('note').create({ name }),
    async insert(name, pet, tags) {
      await model('person').create({ name, pets: [{ name: pet }] }, { include: model('pet') });
      await model('tag').bulkCreate(tags.map((tag) => ({ name: tag })));
    },
    find: () => model('person').findByPk(1),
    rename: (person, name) => person.update({ name }),
    link: (person, ids) => person.addTags(ids),
    unlink: (person, id) => person.removeTag(id),
    eager: () => model('person').findByPk(1, { include: [{ model: model('pet'), separate: true }, model('tag')] }),
    join: (name) =>
      model('person')
        .findAll({ include: [model('pet'), { model: model('tag'), where: { name } }] })
        .then(namesOf),
    transaction: (name, then) =>
      dbOf().transaction((transaction) => model('person').create({ name }, { transaction }).then(then)),
  };
}

export function sequelize({ Current, asTenant, openTenant, closeTenant }, optionsFor) {
  for (const tenant of TENANTS) {
    const { connection, pool } = optionsFor(tenant);
    openTenant(
      tenant,
      { ...SEQUELIZE, ...connection, username: connection.user, dialect: 'postgres', pool },
      defineModels,
    );
  }
  return {
    ...onSequelize(() => Current.db),
    asTenant,
    Current,
    closeTenant,
    close: () => Promise.all(TENANTS.map(closeTenant)),
    // Sequelize has no streams, so people take a connection from its pool.
    async stream() {
      const { connectionManager } = Current.db;
      const connection = await connectionManager.getConnection({});
      const rows = connection.query(new QueryStream(ROWS, [], { batchSize: 1 }));
      return rows.on('close', () => connectionManager.releaseConnection(connection));
    },
  };
}

/** With the recipe of 0.4.0, which gave each tenant its own tables in one database. */
export function renamingSequelize({ asTenant, separateTenants }, storage) {
  const db = new Sequelize({ ...SEQUELIZE, dialect: 'sqlite', storage, transactionType: 'IMMEDIATE' });
  defineModels(db);
  separateTenants(db);
  return {
    ...onSequelize(() => db),
    asTenant,
    sql: async (tenant, text) => (await db.query(text.replace(/(table|from) /, `$1 ${tenant}_`)))[0],
    close: () => db.close(),
  };
}

export function lucid({ Base, asTenant, separateTenants }, optionsFor) {
  const { db } = lucidDatabase([...TENANTS, 'central'], optionsFor);
  Base.useAdapter(new Adapter(db));
  separateTenants(db);
  class Person extends Base {}
  class Pet extends Base {}
  class Tag extends Base {}
  class Note extends Base {}
  for (const { prototype } of [Person, Pet, Tag, Note]) {
    column({ isPrimary: true })(prototype, 'id');
    column()(prototype, 'name');
  }
  column()(Pet.prototype, 'personId');
  Pet.after('create', (pet) => Note.create({ name: `${pet.name} came` }, { client: pet.$trx }));
  hasMany(() => Pet)(Person.prototype, 'pets');
  manyToMany(() => Tag, { pivotTable: 'person_tags' })(Person.prototype, 'tags');
  return {
    asTenant,
    note: (name) => Note.create({ name }),
    stream: (isShared) =>
      db
        .connection(isShared ? 'central' : undefined)
        .knexRawQuery(ROWS)
        .stream({ batchSize: 1 }),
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
      const result = await db.rawQuery('select id from tags where name = ?', [tag]);
      const [{ id }] = result.rows ?? result;
      return namesOf(await db.from('people').join('person_tags', 'person_id', 'people.id').where('tag_id', id));
    },
    transaction: (name, then) => db.transaction((client) => Person.create({ name }, { client }).then(then)),
  };
}

/** What each table of a tenant holds once it has lived, with each row as text. */
export function rowsAfterLiving(tenant) {
  return [
    [`1 ${tenant} anna`, `2 ${tenant} committed`],
    [`1 ${tenant} rex 1`],
    [0, 1, 2].map((tag) => `${tag + 1} ${tenant} tag${tag}`),
    ['1 1', '1 2', '1 3'].toSpliced(TENANTS.indexOf(tenant), 1),
    [`1 ${tenant} rex came`],
  ];
}

export function rowsIn(sql) {
  const rowsOf = async (table) =>
    (await sql(`select * from ${table} order by 1, 2`)).map((row) => Object.values(row).join(' '));
  return Promise.all(Object.keys(TABLES).map(rowsOf));
}

export const failureOf = (work) => (async () => work())().then(() => 'none', String);
