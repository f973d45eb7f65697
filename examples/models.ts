// A model base class whose subclasses declare their table and key, on an in-memory SQLite database.
import { dsl, dslAssign, dslExplain, dslForget, type Dsl } from 'dsl-accessor';
import { tableize } from 'inflected';
import { Database, quoted, type Row, type Value } from './support/database.js';

/** A plugin's `class extends Base {}` has no name, and stands for its base. */
const nameOf = (model: { name: string }): string => model.name || nameOf(Object.getPrototypeOf(model));

function openDatabase(): Database {
  const db = new Database();
  db.query('create table items (id integer primary key, title text)');
  db.query('create table archived_items (id integer primary key, title text)');
  db.query('create table users (user_code text primary key, email text)');
  db.query('create table staff (user_code text primary key, email text)');
  return db;
}

class Model {
  // Opened at the first read, for all models.
  @dsl({ once: true, default: openDatabase, instance: true }) static db: Dsl<Database>;
  @dsl({ default: 'id', instance: true }) static primaryKey: Dsl<string>;
  @dsl({ default: (model) => tableize(nameOf(model)), instance: true }) static tableName: Dsl<string>;
  declare db: Dsl<Database>;
  declare primaryKey: Dsl<string>;
  declare tableName: Dsl<string>;

  constructor(
    readonly row: Row,
    options: { tableName?: string } = {},
  ) {
    // A write on an instance stays on that instance.
    dslAssign(this, options);
  }

  static find(key: Value): Row | undefined {
    return this.db().query(`select * from ${quoted(this.tableName())} where ${quoted(this.primaryKey())} = ?`, key)[0];
  }

  save(): Row {
    return this.db().insert(this.tableName(), this.row);
  }
}

class Item extends Model {}

class User extends Model {
  // A subclass may narrow a setting, so that User.primaryKey('id') does not compile.
  declare static primaryKey: Dsl<'user_code' | 'email'>;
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

const models = [
  new Item({ id: 1, title: 'Lamp' }),
  new User({ user_code: 'u1', email: 'user@example.com' }),
  new Admin({ user_code: 'a1', email: 'admin@example.com' }),
  new Item({ id: 1, title: 'Candle' }, { tableName: 'archived_items' }),
];
for (const model of models) {
  const saved = JSON.stringify(model.save());
  console.log(`${model.constructor.name}: table ${model.tableName()}, key ${model.primaryKey()}, saved ${saved}`);
}

console.log('Item.find(1):', Item.find(1));
console.log("Admin.find('a1'):", Admin.find('a1'));
console.log('Through a plugin:', class extends Item {}.find(1));
console.log(`\n${dslExplain(Admin)}`);

dslForget(Model, 'db')?.close();
console.log('\nIn a new database:', Item.find(1));
dslForget(Model, 'db')?.close();
