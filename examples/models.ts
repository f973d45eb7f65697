// A model base class whose subclasses declare their table and key, on an in-memory SQLite database.
import { dsl, type Dsl } from 'dsl-accessor';
import { withMissing } from 'dsl-accessor/missing';
import { tableize, underscore } from 'inflected';
import initSqlJs, { type ParamsObject, type SqlValue } from 'sql.js';

const db = new (await initSqlJs()).Database();
db.run(`
  create table items (id integer primary key, title text);
  create table users (user_code text primary key, email text);
  create table staff (user_code text primary key, email text);
  create table archived_items (id integer primary key, title text);
`);

const quoted = (identifier: string): string => `"${identifier.replaceAll('"', '""')}"`;

function query(sql: string, values: SqlValue[]): ParamsObject[] {
  const statement = db.prepare(sql, values);
  const rows = [];
  while (statement.step()) rows.push(statement.getAsObject());
  statement.free();
  return rows;
}

class Table {
  @dsl({ default: 'id', writer: String, instance: true }) static primaryKey: Dsl<string, string | number>;
  @dsl({ default: (model) => tableize(model.name), instance: true }) static tableName: Dsl<string>;
  declare primaryKey: Dsl<string, string | number>;
  declare tableName: Dsl<string>;

  constructor(readonly row: ParamsObject) {}

  static find(key: SqlValue): ParamsObject | undefined {
    return this.where(this.primaryKey(), key);
  }

  static where(column: string, value: SqlValue): ParamsObject | undefined {
    const columns = query('select name from pragma_table_info(?)', [this.tableName()]).map(({ name }) => name);
    if (!columns.includes(column)) throw new Error(`${this.name} has no column ${column}`);
    return query(`select * from ${quoted(this.tableName())} where ${quoted(column)} = ?`, [value])[0];
  }

  /** Inserts the row, and reads it back by its key. */
  save(): ParamsObject | undefined {
    const [table, columns] = [quoted(this.tableName()), Object.keys(this.row)];
    query(`insert into ${table} (${columns.map(quoted)}) values (${columns.map(() => '?')})`, Object.values(this.row));
    return query(`select * from ${table} where ${quoted(this.primaryKey())} = ?`, [this.row[this.primaryKey()]])[0];
  }
}

type Finders = Record<`findBy${'Title' | 'Email' | 'UserCode'}`, (value: SqlValue) => ParamsObject | undefined>;

class Model extends withMissing<{ static: Finders }, typeof Table>(Table, {
  static: {
    match: /^findBy([A-Z]\w*)$/,
    method: (_, [, field]) =>
      function (value: SqlValue) {
        return this.where(underscore(field), value);
      },
  },
}) {}

class Item extends Model {}

class User extends Model {
  static {
    this.primaryKey('user_code');
  }
}

// Inherits its key from User.
class Admin extends User {
  static {
    this.tableName('staff');
  }
}

const archived = new Item({ id: 1, title: 'Candle' });
archived.tableName('archived_items');

const models = [
  new Item({ id: 1, title: 'Lamp' }),
  new User({ user_code: 'u1', email: 'user@example.com' }),
  new Admin({ user_code: 'a1', email: 'admin@example.com' }),
  archived,
];
for (const model of models) {
  const saved = JSON.stringify(model.save());
  console.log(`${model.constructor.name}: table ${model.tableName()}, key ${model.primaryKey()}, saved ${saved}`);
}

console.log('Item.find(1):', Item.find(1));
console.log("User.find('u1'):", User.find('u1'));
console.log("Admin.find('a1'):", Admin.find('a1'));
console.log('Admin.findByEmail:', Admin.findByEmail('admin@example.com'));
console.log('A value is never SQL:', User.findByEmail("' or 1 = 1 --"));
try {
  Item.findByEmail('user@example.com');
} catch (error) {
  console.log('Refused:', (error as Error).message);
}
