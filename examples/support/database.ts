// The in-memory SQLite databases of the examples.
import initSqlJs, { type ParamsObject, type SqlValue } from 'sql.js';

export type Row = ParamsObject;
export type Value = SqlValue;

const sqlite = await initSqlJs();

export const quoted = (identifier: string): string => `"${identifier.replaceAll('"', '""')}"`;

export class Database {
  readonly #db = new sqlite.Database();

  query = (sql: string, ...values: Value[]): Row[] => {
    const statement = this.#db.prepare(sql, values);
    const rows = [];
    while (statement.step()) rows.push(statement.getAsObject());
    statement.free();
    return rows;
  };

  insert = (table: string, row: Row): Row => {
    const columns = Object.keys(row);
    const sql = `insert into ${quoted(table)} (${columns.map(quoted)}) values (${columns.map(() => '?')}) returning *`;
    return this.query(sql, ...Object.values(row))[0];
  };

  close(): void {
    this.#db.close();
  }
}

export const { query, insert } = new Database();
