// Each piece of work carries beside it, as a plain list of objects, what its scopes hold. That is all that it would
// read if it ran alone.
import { setImmediate, setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import fc from 'fast-check';
import { dslAccessor } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';

const PAUSES = [() => null, () => Promise.resolve().then(() => {}), () => setImmediate(), () => setTimeout(1)];

/** Each default, over a way to read an accessor and a way to pause. */
const DEFAULTS = {
  table: (get) => `${get('tenant')}.rows`,
  shared: async (_, pause) => (await pause(), 'shared'),
  db: async (get, pause) => (await pause(), `db of ${get('table')}`),
  session: async (get, pause) => `${await get('shared')} ${await get('db')} ${(await pause(), get('user'))}`,
  wrapped: (get) => ({ db: get('db') }),
  local: async (get, pause) => (await pause(), get('region') === 'eu' ? await get('session') : 'anywhere'),
  flaky: async (get, pause) => (
    await pause(),
    get('tenant') === 'a' ? Promise.reject(`no ${get('region')}`) : get('db')
  ),
  caught: (get) => get('flaky').catch((error) => `caught ${error}`),
};
const valueOf = (result) => Promise.resolve(result?.db ?? result).catch((error) => `failed: ${error}`);

const values = fc.record(
  { tenant: fc.constantFrom('a', 'b', 'c'), region: fc.constantFrom('eu', 'us'), user: fc.constantFrom('guest') },
  { requiredKeys: [] },
);
const { steps } = fc.letrec((tie) => ({
  steps: fc.array(tie('step'), { minLength: 1, maxLength: 5 }),
  step: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: fc.record({ read: fc.constantFrom('tenant', 'user', ...Object.keys(DEFAULTS)) }) },
    { weight: 2, arbitrary: fc.record({ pause: fc.nat(3) }) },
    { weight: 3, arbitrary: fc.record({ use: fc.constantFrom('notes', 'bag', 'id', 'pool', 'vault') }) },
    fc.record({ login: fc.nat(3) }),
    { weight: 2, arbitrary: fc.record({ nest: values, isRequest: fc.boolean(), steps: tie('steps') }) },
    fc.record({ lose: values, isRequest: fc.boolean(), steps: tie('steps') }),
    fc.record({ generate: values, steps: tie('steps'), consumer: values }),
  ),
}));

/** Fails a read that waits for a run which never settles. */
async function inTime(promise) {
  const timer = new AbortController();
  const late = setTimeout(2000, null, timer).then(() => expect.fail("It waits for another's run"));
  return Promise.race([promise, late]).finally(() => timer.abort());
}

async function check(requests, pauses, features) {
  let [turn, serial, isLost] = [0, 0, false];
  const pause = () => PAUSES[pauses[turn++ % pauses.length]]();
  class Model {}
  for (const name of ['tenant', 'region']) dslAccessor(Model, name, 'none');
  dslAccessor(Model, 'user', { default: 'none', ...(features.scoped && { scoped: true }) });
  for (const [name, compute] of Object.entries(DEFAULTS)) {
    dslAccessor(Model, name, (model) => compute((input) => model[input](), pause));
  }
  dslAccessor(Model, 'notes', { scoped: true, default: [] });
  dslAccessor(Model, 'bag', { scoped: true, default: () => ({ notes: [] }) });
  dslAccessor(Model, 'id', { scoped: true, default: async () => (await pause(), ++serial) });
  dslAccessor(Model, 'vault', async (model) => (await (isLost ? new Promise(() => {}) : pause()), model.table()));
  const pools = [];
  if (features.requests) {
    dslAccessor(Model, 'pool', { once: true, default: (model) => pools[pools.push({ for: model.tenant() }) - 1] });
  }
  // From here on the vault is known to read a scoped value.
  await withDsl(Model, { tenant: 'first' }, () => Model.vault());

  const requestOf = (held) => held.find((scope) => scope.isRequest);
  const seenFor = (name, held) =>
    name === 'user' && features.scoped && requestOf(held) ? held.slice(0, held.indexOf(requestOf(held)) + 1) : held;
  const alone = (held, name) =>
    DEFAULTS[name]?.(
      (input) => alone(held, input),
      () => {},
    ) ??
    seenFor(name, held).find((scope) => name in scope)?.[name] ??
    'none';

  const outside = {};
  function edit(name, held, notes) {
    const unit = requestOf(held) ?? held.at(-1) ?? outside;
    for (const list of [notes, (unit[name] ??= [])]) list.push(turn);
    expect(notes, name).to.eql(unit[name]);
  }
  const ownersOfIds = new Map();
  const USES = {
    notes: (held) => edit('notes', held, Model.notes()),
    bag: (held) => edit('bag', held, Model.bag().notes),
    async id(held) {
      const [id, unit] = [await Model.id(), requestOf(held) ?? outside];
      if (!ownersOfIds.has(id)) ownersOfIds.set(id, unit);
      expect([id, ownersOfIds.get(id) === unit], 'id').to.eql([(unit.id ??= id), true]);
    },
    pool: () =>
      features.requests &&
      expect([Model.pool()])
        .to.have.members(pools)
        .and.eql([{ for: 'none' }]),
    vault: async (held) => expect(await inTime(Model.vault())).to.equal(alone(held, 'table')),
  };

  async function perform(step, held) {
    const isRequest = features.requests && step.isRequest;
    const open = isRequest ? withDsl.request : withDsl;
    if ('read' in step) {
      const [actual, expected] = [valueOf(Model[step.read]()), valueOf(alone(held, step.read))];
      expect(await actual, step.read).to.equal(await expected);
    } else if ('pause' in step) await PAUSES[step.pause]();
    else if ('use' in step) await USES[step.use](held);
    else if ('login' in step && held.length && features.scoped) {
      (seenFor('user', held).find((scope) => 'user' in scope) ?? held[0]).user = Model.user(`user${step.login}`);
    } else if ('nest' in step)
      await open(Model, { ...step.nest }, () => performAll(step.steps, [{ ...step.nest, isRequest }, ...held]));
    else if ('lose' in step) {
      await open(Model, { tenant: 'lost' }, () => {
        isLost = true;
        Model.vault();
        isLost = false;
        const inner = { nest: { tenant: 'inner', ...step.lose }, steps: step.steps };
        return perform(inner, [{ tenant: 'lost', isRequest }, ...held]);
      });
    } else if ('generate' in step) {
      const inner = [{ ...step.generate }, ...held];
      const generator = withDsl(Model, { ...step.generate }, async function* () {
        for (const each of step.steps) yield await perform(each, inner);
      });
      await withDsl(Model, { ...step.consumer }, async () => {
        for await (const _ of generator) await perform({ read: 'db' }, [step.consumer, ...held]);
      });
    }
  }
  async function performAll(all, held) {
    for (const step of all) await perform(step, held);
  }
  const start = ([nest, steps, isRequest]) => (nest ? perform({ nest, steps, isRequest }, []) : performAll(steps, []));
  await Promise.all(requests.map(start));
}

describe('scopes that interleave at random', () => {
  const requests = fc.array(fc.tuple(fc.option(values), steps, fc.boolean()), { minLength: 2, maxLength: 12 });
  const pauses = fc.array(fc.nat(3), { minLength: 1 });
  const settings = { seed: Number(process.env.MODEL_SEED ?? 1), numRuns: Number(process.env.SCOPE_RUNS ?? 300) };
  const variants = {
    'without scoped writes': {},
    'with scoped writes': { scoped: true },
    'with requests and once too': { scoped: true, requests: true },
  };

  for (const [title, features] of Object.entries(variants)) {
    it(`each read what they would read alone, and wait for no other's run, ${title}`, async function () {
      this.timeout(settings.numRuns * 500);
      await fc.assert(
        fc.asyncProperty(requests, pauses, (...args) => check(...args, features)),
        settings,
      );
    });
  }
});
