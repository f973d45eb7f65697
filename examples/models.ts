// A model base class whose subclasses declare their table and key, on an in-memory SQLite database.
import { dsl, dslExplain, type Dsl } from 'dsl-accessor';
import { tableize } from 'inflected';
import { insert, query, quoted, type Row, type Value } from './support/database.js';

/** A plugin's `class extends Base {}` has no name, and stands for its base. */
const nameOf = (model: { name: string }): string => model.name || nameOf(Object.getPrototypeOf(model));

class Model {
  @dsl({ default: 'id', instance: true }) static primaryKey: Dsl<string>;
  @dsl({ default: (model) => tableize(nameOf(model)), instance: true }) static tableName: Dsl<string>;
  declare primaryKey: Dsl<string>;
  declare tableName: Dsl<string>;

  constructor(readonly row: Row) {}

  static find(key: Value): Row | undefined {
    return query(`select * from ${quoted(this.tableName())} where ${quoted(this.primaryKey())} = ?`, key)[0];
  }

  save(): Row {
    return insert(this.tableName(), this.row);
  }
}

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

query('create table items (id integer primary key, title text)');
query('create table archived_items (id integer primary key, title text)');
query('create table users (user_code text primary key, email text)');
query('create table staff (user_code text primary key, email text)');

// A write on an instance stays on that instance.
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
console.log("Admin.find('a1'):", Admin.find('a1'));
console.log('Through a plugin:', class extends Item {}.find(1));
console.log(`\n${dslExplain(Admin)}`);
