// Finders such as `User.findByEmail()`, which nobody has written, on an in-memory SQLite database.
import { dsl, type Dsl } from 'dsl-accessor';
import { withMissing } from 'dsl-accessor/missing';
import { underscore } from 'inflected';
import { insert, query, quoted, type Row, type Value } from './support/database.js';

class Table {
  @dsl({ required: true }) static tableName: Dsl<string>;

  static where(column: string, value: Value): Row | undefined {
    const columns = query('select name from pragma_table_info(?)', this.tableName()).map(({ name }) => name);
    if (!columns.includes(column)) throw new Error(`${this.name} has no column ${column}`);
    return query(`select * from ${quoted(this.tableName())} where ${quoted(column)} = ?`, value)[0];
  }
}

type Finders = Record<`findBy${'Title' | 'Email'}`, (value: Value) => Row | undefined>;

class Model extends withMissing<{ static: Finders }, typeof Table>(Table, {
  static: {
    match: /^findBy([A-Z]\w*)$/,
    method: (_, [, field]) =>
      function (value: Value) {
        return this.where(underscore(field), value);
      },
  },
}) {}

class Item extends Model {
  static {
    this.tableName('items');
  }
}

class Admin extends Model {
  static {
    this.tableName('staff');
  }
}

query('create table items (id integer primary key, title text)');
query('create table staff (user_code text primary key, email text)');
insert('staff', { user_code: 'a1', email: 'admin@example.com' });

console.log('Admin.findByEmail:', Admin.findByEmail('admin@example.com'));
console.log('A value is never SQL:', Admin.findByEmail("' or 1 = 1 --"));
try {
  Item.findByEmail('admin@example.com');
} catch (error) {
  console.log('Refused:', (error as Error).message);
}
