// SQLite has no sockets, and so cannot show a callback that runs in another tenant's request.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { createNamespace, destroyNamespace } from 'cls-hooked';
import knex from 'knex';
import { Sequelize } from 'sequelize';
import { UNPATCHED_STREAM } from './databases.js';
import {
  failureOf,
  live,
  lucid,
  namesOf,
  objection,
  rowsAfterLiving,
  rowsIn,
  sequelize,
  TABLES,
  TENANTS,
} from './orms.js';
import { startPostgres } from './postgres.js';
import { recipe } from './support.js';

/** Each hands every row of a stream to `write`, and waits for all of that. */
const CONSUMERS = {
  async 'for await'(rows, write) {
    for await (const row of rows) await write(row);
  },
  pipeline: (rows, write) =>
    pipeline(
      rows,
      new Writable({ objectMode: true, write: (row, _, done) => void write(row).then(() => done(), done) }),
    ),
  async "on('data')"(rows, write) {
    const writes = [];
    await once(
      rows.on('data', (row) => writes.push(write(row))),
      'end',
    );
    await Promise.all(writes);
  },
};

describe('on Postgres, with three tenants at once and pools of two,', () => {
  let server, orm, nameOf;
  let count = 0;
  before(async () => (server = await startPostgres()));
  after(() => server?.stop());

  const forEach = (work) => Promise.all(TENANTS.map((tenant) => orm.asTenant(tenant, () => work(tenant))));
  const sql = (tenant, text) => server.sql(nameOf(tenant), text);
  const takeNotes = () =>
    Promise.all(TENANTS.map((tenant) => sql(tenant, 'delete from notes returning name').then(namesOf)));

  /** Gives a suite new databases, and the recipe as it alone leaves Knex. */
  function using(setUp, load) {
    let stream;
    before(async () => {
      const prefix = `run${count++}`;
      nameOf = (name) => `${prefix}_${name}`;
      const tables = Object.entries(TABLES).map(
        ([table, columns]) => `create table ${table} (${columns.replace('integer primary', 'serial primary')});`,
      );
      for (const name of [...TENANTS, 'central']) await server.sql('postgres', `create database ${nameOf(name)}`);
      for (const tenant of TENANTS) await sql(tenant, tables.join(''));
      ({ stream } = knex.Client.prototype);
      knex.Client.prototype.stream = UNPATCHED_STREAM;
      orm = setUp(await load(), (name) => ({
        client: 'pg',
        connection: server.connectionTo(nameOf(name)),
        pool: { min: 0, max: 2 },
      }));
    });
    after(() => {
      knex.Client.prototype.stream = stream;
      return orm.close();
    });
  }

  /** Each tenant notes its own name for each row of a stream. The tenants take turns to come first. */
  async function notesFromStreams(consume, isShared) {
    await takeNotes();
    const note = async (tenant) => consume(await orm.stream(isShared), async () => orm.note(tenant));
    await forEach(note);
    for (const tenant of TENANTS.toReversed()) await orm.asTenant(tenant, () => note(tenant));
    return takeNotes();
  }
  const OWN_NOTES = TENANTS.map((tenant) => Array(8).fill(tenant));

  for (const [name, setUp] of Object.entries({ Objection: objection, Sequelize: sequelize, Lucid: lucid })) {
    describe(`the ${name} recipe`, () => {
      using(setUp, () => recipe(name, 'postgres'));

      it('keeps reads, writes, relations, hooks and transactions apart', async () => {
        await forEach((tenant) => live(orm, tenant));
        for (const tenant of TENANTS) expect(await rowsIn((text) => sql(tenant, text))).to.eql(rowsAfterLiving(tenant));
        expect(await failureOf(() => orm.find())).to.include('no scope is open');
      });

      for (const [how, consume] of Object.entries(CONSUMERS)) {
        it(`keeps what is written from a stream by ${how}, be its pool the tenant's or shared`, async () => {
          for (const isShared of [false, true]) expect(await notesFromStreams(consume, isShared)).to.eql(OWN_NOTES);
        });
      }

      it('keeps what an aborted request goes on to write', async () => {
        await takeNotes();
        const [handling, leaving] = [[], new Map()];
        async function handle(tenant, response) {
          const late = new Promise((resolve) =>
            response.on('close', () => resolve(failureOf(() => orm.note(`${tenant} late`)))),
          );
          await orm.note(tenant);
          leaving.get(tenant).abort();
          expect(await late).to.match(/^none$|no scope is open/);
          await setTimeout(5);
          await orm.note(tenant);
        }
        const http = createServer(({ url }, response) =>
          handling.push(orm.asTenant(url.slice(1), () => handle(url.slice(1), response))),
        );
        await once(http.listen(0, '127.0.0.1'), 'listening');
        try {
          const ask = (tenant) => {
            const { signal } = leaving.set(tenant, new AbortController()).get(tenant);
            return failureOf(() => fetch(`http://127.0.0.1:${http.address().port}/${tenant}`, { signal }));
          };
          for (const outcome of await Promise.all(TENANTS.map(ask))) expect(outcome).to.include('AbortError');
          await Promise.all(handling);
        } finally {
          http.close().closeAllConnections();
        }
        const notes = (await takeNotes()).map((names, index) =>
          names.filter((each) => each !== `${TENANTS[index]} late`),
        );
        expect(notes).to.eql(TENANTS.map((tenant) => [tenant, tenant]));
      });

      if (name === 'Objection') {
        it('joins outside a request through bindKnex alone', async () => {
          const db = orm.databases.get('zeta');
          expect(await failureOf(() => orm.Person.query(db).joinRelated('pets'))).to.include('no scope is open');
          expect(namesOf(await orm.Person.bindKnex(db).query().joinRelated('pets'))).to.eql(['zeta anna']);
        });

        it("keeps the first tenant's columns in withGraphJoined, and not in withGraphFetched", async () => {
          await sql('zeta', "alter table pets add column color text default 'red'");
          const colorBy = async (how) =>
            (await orm.asTenant('zeta', () => orm.Person.query()[how]('pets').findById(1))).pets[0].color;
          expect([await colorBy('withGraphJoined'), await colorBy('withGraphFetched')]).to.eql([undefined, 'red']);
        });
      }

      if (name === 'Sequelize') {
        it('leaves a model that is kept from a request with that tenant', async () => {
          const kept = orm.asTenant('acme', () => orm.Current.db.models.note);
          await orm.asTenant('zeta', () => kept.create({ name: 'kept' }));
          expect(await takeNotes()).to.eql([['kept'], [], []]);
        });

        for (const usesCls of [false, true]) {
          it(`rejects another tenant's transaction, ${usesCls ? 'with' : 'without'} useCLS`, async () => {
            if (usesCls) Sequelize.useCLS(createNamespace('tenants'));
            const note = (name, options) => orm.Current.db.models.note.create({ name }, options);
            const asZeta = (options) => failureOf(() => orm.asTenant('zeta', () => note('zeta', options)));
            const outcomes = await orm.asTenant('acme', () =>
              orm.Current.db.transaction(async (transaction) => {
                await note('acme', usesCls ? {} : { transaction });
                return [await asZeta({ transaction }), await asZeta({})];
              }),
            );
            const rejection = "Error: zeta was given another tenant's transaction";
            expect(outcomes).to.eql([rejection, usesCls ? rejection : 'none']);
            expect(await takeNotes()).to.eql([['acme'], usesCls ? [] : ['zeta'], []]);
          });
        }
        afterEach(() => {
          if (Sequelize._cls) destroyNamespace('tenants');
          delete Sequelize._cls;
        });

        it("drops, syncs and closes one tenant's database alone", async () => {
          const db = orm.asTenant('acme', () => orm.Current.db);
          await db.getQueryInterface().dropAllTables();
          await db.sync();
          expect(await forEach(async () => (await orm.find())?.name)).to.eql([undefined, 'zeta anna', 'nova anna']);
          const late = orm.asTenant('acme', () => orm.closeTenant('acme').then(() => failureOf(() => orm.Current.db)));
          expect(await late).to.include('The tenant acme has been closed');
          expect(await failureOf(() => db.query('select 1'))).to.include('closed');
          expect(await failureOf(() => orm.asTenant('acme', orm.find))).to.include('DslValidationError');
        });
      }
    });
  }

  for (const [name, setUp] of Object.entries({ objection, lucid })) {
    describe(`the ${name} recipe of 0.4.0`, () => {
      using(setUp, () => import(`./released/${name}.js`));

      for (const how of ['pipeline', "on('data')"]) {
        it(`writes a row from a stream into another tenant's table, by ${how}`, async () => {
          const notes = await notesFromStreams(CONSUMERS[how], true);
          expect(notes.some((names, index) => names.some((each) => each !== TENANTS[index]))).to.equal(true);
        });
      }
    });
  }
});
