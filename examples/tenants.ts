// A server that keeps each tenant's notes in a table of its own, on SQLite. It sends itself a few requests and exits.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { dsl, type Dsl } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';
import * as database from './support/database.js';
import type { Row } from './support/database.js';

const TENANTS = ['acme', 'zeta'];

// With `scoped`, `required` and no default, code outside a request gets an error, and never somebody's value.
class Context {
  @dsl({ scoped: true, required: true, validate: (name) => TENANTS.includes(name) }) static tenant: Dsl<string>;
  @dsl({ scoped: true, required: true }) static user: Dsl<string>;
  @dsl({ scoped: true, required: true }) static id: Dsl<string>;
  @dsl({ scoped: true, default: () => new Map() }) static cache: Dsl<Map<string, Row[]>>;
}

let poolsOpened = 0;

/** Stands in for a driver's pool of connections. */
async function openPool(): Promise<typeof database> {
  poolsOpened++;
  await setTimeout(5);
  return database;
}

class Note {
  @dsl({ once: true, default: openPool }) static pool: Dsl<Promise<typeof database>>;
  @dsl({ default: () => `${Context.tenant()}_notes` }) static tableName: Dsl<string>;

  /** The cache is the request's own, so its key needs no tenant. */
  static async by(author: string): Promise<Row[]> {
    const { query, quoted } = await this.pool();
    const rows =
      Context.cache().get(author) ?? query(`select * from ${quoted(this.tableName())} where author = ?`, author);
    Context.cache().set(author, rows);
    return rows;
  }
}

/** A real server would check a token here. */
async function logIn(request: IncomingMessage): Promise<void> {
  await setTimeout(5);
  Context.user(String(request.headers.user));
}

async function addNote(request: IncomingMessage): Promise<unknown> {
  await logIn(request);
  const { insert } = await Note.pool();
  insert(Note.tableName(), { author: Context.user(), note: await text(request) });
  return Note.by(Context.user());
}

const server = createServer(async (request, response) => {
  try {
    const values = { tenant: String(request.headers.tenant), id: randomUUID() };
    const notes = await withDsl.request(Context, values, () => {
      response.setHeader('request-id', Context.id());
      return addNote(request);
    });
    response.end(JSON.stringify(notes));
  } catch (error) {
    response.writeHead(400).end((error as Error).name);
  }
});

for (const tenant of TENANTS) database.query(`create table ${tenant}_notes (author text, note text)`);
await once(server.listen(0, '127.0.0.1'), 'listening');

const ids = new Set<string>();

async function post(tenant: string, user: string, body: string): Promise<string> {
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const response = await fetch(url, { method: 'POST', headers: { tenant, user }, body });
  if (response.ok) ids.add(response.headers.get('request-id')!);
  return `${tenant} ${user}: ${response.status} ${await response.text()}`;
}

const requests = [
  post('acme', 'u1', 'first'),
  post('zeta', 'u1', 'second'),
  post('acme', 'u2', 'third'),
  post('nobody', 'u3', 'fourth'),
];
for (const line of await Promise.all(requests)) console.log(line);
console.log(`Request ids: ${ids.size}, pools: ${poolsOpened}`);
server.close();

try {
  Note.tableName();
} catch (error) {
  console.log('Outside a request:', (error as Error).message);
}
