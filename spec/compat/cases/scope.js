import { AsyncResource } from 'node:async_hooks';
import { dslAccessor } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';

class Model {}
dslAccessor(Model, 'tenant', 'none');
dslAccessor(Model, 'table', (model) => `${model.tenant()}_rows`);

const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms)).then(() => Model.table());
const lazy = { then: (resolve) => resolve(Model.table()) };

export const tables = await Promise.all([
  withDsl(Model, { tenant: 'a' }, () => after(4)),
  withDsl(Model, { tenant: 'b' }, () => after(1)),
  withDsl(Model, { tenant: 'c' }, () => lazy),
  after(2),
]);

const pause = () => new Promise((resolve) => setTimeout(resolve, 1));
dslAccessor(Model, 'db', async (model) => (await pause(), model.tenant()));
dslAccessor(Model, 'user', { scoped: true, required: true });

const generator = withDsl(Model, { tenant: 'generator' }, async function* () {
  await pause();
  yield Model.tenant();
});
const logIn = (user) => withDsl(Model, {}, async () => (await pause(), Model.user(user), await pause(), Model.user()));
const bound = withDsl(Model, { tenant: 'bound' }, () => AsyncResource.bind(() => Model.tenant()));
const job = (run) =>
  withDsl(Model, { tenant: run }, async () => (await null, run < 5000 ? job(run + 1) : Model.tenant()));

export const later = await Promise.all([
  ...['a', 'b'].map((tenant) => withDsl(Model, { tenant }, () => Model.db())),
  Model.db(),
  withDsl(Model, { tenant: 'consumer' }, async () => (await generator.next()).value),
  ...['u1', 'u2'].map(logIn),
  withDsl(Model, { tenant: 'caller' }, bound),
  job(0),
]);
