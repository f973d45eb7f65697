// Sends 1,000 interleaved requests with bodies to a server of its own, and prints what came back wrong.
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { dslAccessor } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';
import express from 'express';
import Fastify from 'fastify';

const REQUESTS = 1000;
// A request is opened first, as the manual says, and a plain scope once the body has been read.
const isFirst = process.argv[3] === 'request';
const open = isFirst ? withDsl.request : withDsl;

class Context {}
for (const name of ['tenant', 'user']) dslAccessor(Context, name, { scoped: true, required: true });
dslAccessor(Context, 'db', async (context) => (await setTimeout(1), `db of ${context.tenant()}`));

let [turn, running, mostRunning] = [0, 0, 0];
async function logIn({ user }) {
  mostRunning = Math.max(mostRunning, ++running);
  await setTimeout(turn++ % 5);
  Context.user(user);
}
async function answer() {
  const db = await Context.db();
  await setTimeout(turn++ % 3);
  running--;
  return { tenant: Context.tenant(), user: Context.user(), db };
}

const refusal = () => `Malformed, ${Context.tenant()}`;

const SERVERS = {
  async express() {
    const app = express();
    const opener = (req, res, next) => open(Context, { tenant: req.headers.tenant }, next);
    app.use(isFirst ? [opener, express.json()] : [express.json(), opener]);
    app.use((req, res, next) => logIn(req.body).then(() => next(), next));
    app.post('/', async (req, res) => res.json(await answer()));
    app.use((error, req, res, _next) => res.send(refusal()));
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    return server;
  },
  async fastify() {
    const app = Fastify();
    app.addHook(isFirst ? 'onRequest' : 'preValidation', (req, reply, done) =>
      open(Context, { tenant: req.headers.tenant }, done),
    );
    app.addHook('preHandler', (req) => logIn(req.body));
    app.post('/', answer);
    app.setErrorHandler(async () => refusal());
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server;
  },
};

const server = await SERVERS[process.argv[2]]();
const wrong = [];
let [sent, right] = [0, 0];
async function client() {
  while (sent < REQUESTS) {
    const [tenant, user] = [`t${sent % 20}`, `u${sent++}`];
    const isMalformed = isFirst && sent % 7 === 0;
    const response = await fetch(`http://127.0.0.1:${server.address().port}/`, {
      method: 'POST',
      headers: { tenant, 'content-type': 'application/json' },
      // Some bodies are long enough to arrive in several parts.
      body: JSON.stringify({ user, padding: 'x'.repeat(sent % 10 ? 10 : 90_000) }).slice(
        0,
        isMalformed ? -1 : undefined,
      ),
    });
    const text = await response.text();
    if (text === (isMalformed ? `Malformed, ${tenant}` : JSON.stringify({ tenant, user, db: `db of ${tenant}` })))
      right++;
    else wrong.push(text);
  }
}
await Promise.all(Array.from({ length: 50 }, client));
server.close();
server.closeAllConnections();
console.log(JSON.stringify({ right, wrong, interleaved: mostRunning > 1 }));
