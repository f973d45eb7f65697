import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { SQLITE } from './databases.js';
import {
  failureOf,
  live,
  lucid,
  namesOf,
  objection,
  renamingSequelize,
  rowsAfterLiving,
  rowsIn,
  TABLES,
  TENANTS,
} from './orms.js';
import { recipe, work } from './support.js';

const SET_UPS = {
  Objection: async () => objection(await recipe('Objection', 'sqlite'), () => SQLITE),
  Lucid: async () => lucid(await recipe('Lucid', 'sqlite'), () => ({ ...SQLITE })),
  async 'released Sequelize'() {
    const storage = join(work, 'sequelize.sqlite');
    rmSync(storage, { force: true });
    return renamingSequelize(await import('./released/sequelize.js?orms'), storage);
  },
};

for (const [name, setUp] of Object.entries(SET_UPS)) {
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
      for (const tenant of TENANTS)
        expect(await rowsIn((text) => orm.sql(tenant, text))).to.eql(rowsAfterLiving(tenant));
    });

    it('refuses a query outside any request', async () => {
      for (const query of [() => orm.find(), () => orm.join('acme tag1'), () => orm.transaction('stray', () => {})]) {
        expect(await failureOf(query)).to.include('no scope is open');
      }
    });

    it('never updates the wrong table for a row that has outlived its request', async () => {
      const person = await orm.asTenant('zeta', () => orm.find());
      const outcome = await failureOf(() => orm.rename(person, 'late'));
      const names = await Promise.all(TENANTS.map((tenant) => orm.asTenant(tenant, () => orm.find())));
      // Lucid's rows remember their connection.
      if (name !== 'Lucid') expect(outcome).to.include('no scope is open');
      expect(namesOf(names)).to.eql(['acme anna', name === 'Lucid' ? 'late' : 'zeta anna', 'nova anna']);
    });
  });
}
