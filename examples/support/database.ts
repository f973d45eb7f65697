// The in-memory SQLite database of the examples.
import initSqlJs, { type ParamsObject, type SqlValue } from 'sql.js';

export type Row = ParamsObject;
export type Value = SqlValue;

const db = new (await initSqlJs()).Database();

export const quoted = (identifier: string): string => `"${identifier.replaceAll('"', '""')}"`;

export function query(sql: string, ...values: Value[]): Row[] {
  const statement = db.prepare(sql, values);
  const rows = [];
  while (statement.step()) rows.push(statement.getAsObject());
  statement.free();
  return rows;
}

export function insert(table: string, row: Row): Row {
  const columns = Object.keys(row);
  const sql = `insert into ${quoted(table)} (${columns.map(quoted)}) values (${columns.map(() => '?')}) returning *`;
  return query(sql, ...Object.values(row))[0];
}
