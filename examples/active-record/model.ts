// The base class of a small ActiveRecord, on an in-memory SQLite database.
import { dsl, type Dsl, type DslAdd, type DslEntry, type DslList, type DslMap } from 'dsl-accessor';
import { tableize } from 'inflected';
import { Database, quoted, type Row, type Value } from '../support/database.js';

export type ModelClass<M extends Model = Model> = typeof Model & (new () => M);
export type Hook = { event: 'create' | 'save'; run: (record: Model) => unknown };

const parentOf = (model: typeof Model): typeof Model => Object.getPrototypeOf(model);

/** A model shares its parent's table, unless the parent is abstract. */
function defaultTableName(model: typeof Model): string {
  if (model.isAbstract()) throw new Error(`${model.name} is abstract, and has no table`);
  return parentOf(model).isAbstract() ? model.tablePrefix() + tableize(model.name) : parentOf(model).tableName();
}

export class Model {
  @dsl({ once: true, default: () => new Database() }) static db: Dsl<Database>;
  @dsl({ default: false }) static logSql: Dsl<boolean>;
  @dsl({ default: '' }) static tablePrefix: Dsl<string>;
  @dsl({ default: false, inherit: false }) static isAbstract: Dsl<boolean>;
  @dsl({ default: defaultTableName }) static tableName: Dsl<string>;
  @dsl.map static columns: DslMap<'text' | 'integer'>;
  @dsl.map static associations: DslMap<(record: Model) => Model | undefined>;
  /** Each returns a message if the record is invalid. */
  @dsl.list static validators: DslList<(record: Model) => string | undefined>;
  /** By keys such as `save:downcase`, so that a subclass can replace or remove one. */
  @dsl.map static hooks: DslMap<Hook>;
  declare static hook: DslEntry<Hook>;
  /** SQL conditions that every query has. */
  @dsl.list static conditions: DslList<string>;
  declare static condition: DslAdd<string>;
  /** The registered models, by the name that their rows have in the `type` column. */
  @dsl.map static types: DslMap<ModelClass>;
  declare static type: DslEntry<ModelClass>;

  id?: number;

  static query(sql: string, ...values: Value[]): Row[] {
    if (this.logSql()) console.log(sql);
    return this.db().query(sql, ...values);
  }

  static createTables(): void {
    const models = Object.values(this.types());
    for (const table of new Set(models.map((model) => model.tableName()))) {
      const columns = Object.assign(
        {},
        ...models.filter((model) => model.tableName() === table).map((model) => model.columns()),
      );
      const definitions = Object.entries(columns).map(([name, type]) => `${quoted(name)} ${type}`);
      this.query(`create table ${quoted(table)} (${['id integer primary key', 'type text', ...definitions]})`);
    }
  }

  static where<M extends Model>(this: ModelClass<M>, values: Row = {}): M[] {
    assertRegistered(this);
    const conditions = ['true', ...this.conditions(), ...Object.keys(values).map((name) => `${quoted(name)} = ?`)];
    const sql = `select * from ${quoted(this.tableName())} where ${conditions.join(' and ')}`;
    return this.query(sql, ...Object.values(values))
      .map(recordOf)
      .filter((record): record is M => record instanceof this);
  }

  static create<M extends Model>(this: ModelClass<M>, values: Partial<M>): M {
    return Object.assign(new this(), values).save();
  }

  save(): this {
    const model = this.constructor as ModelClass;
    assertRegistered(model);
    for (const { event, run } of Object.values(model.hooks())) if (event === 'save' || !this.id) run(this);
    const messages = model.validators().flatMap((validator) => validator(this) ?? []);
    if (messages.length) throw new Error(`${model.name} is invalid: ${messages.join(', ')}`);
    const names = ['id', ...Object.keys(model.columns())];
    const values = names.map((name) => (this as unknown as Row)[name] ?? null);
    const sql = `replace into ${quoted(model.tableName())} (type, ${names.map(quoted)}) values (?, ${names.map(() => '?')})`;
    this.id = model.query(`${sql} returning id`, model.name, ...values)[0].id as number;
    return this;
  }

  destroy(): void {
    const model = this.constructor as ModelClass;
    model.query(`delete from ${quoted(model.tableName())} where id = ?`, this.id!);
  }
}
// Under legacy decorators, a class's own accessors do not exist yet in its static block.
Model.isAbstract(true);

function assertRegistered(model: ModelClass): void {
  if (Model.type(model.name) !== model) throw new Error(`${model.name} is not registered: decorate it with @entity`);
}

function recordOf(row: Row): Model {
  const model = Model.type(row.type as string);
  if (!model) throw new Error(`A row has the type ${row.type}, which is not registered: import it, and add @entity`);
  // Field initializers run after the base constructor, so the row is assigned last.
  const record = new model();
  for (const name of ['id', ...Object.keys(model.columns())]) Object.assign(record, { [name]: row[name] ?? undefined });
  for (const [name, load] of Object.entries(model.associations())) Object.assign(record, { [name]: load(record) });
  return record;
}
