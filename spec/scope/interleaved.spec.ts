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
    fc.record({ login: fc.nat(3) }),
    fc.record({ nest: values, steps: tie('steps') }),
    fc.record({ generate: values, steps: tie('steps'), consumer: values }),
  ),
}));

async function check(requests, pauses, features) {
  let turn = 0;
  const pause = () => PAUSES[pauses[turn++ % pauses.length]]();
  class Model {}
  for (const name of ['tenant', 'region']) dslAccessor(Model, name, 'none');
  dslAccessor(Model, 'user', { default: 'none', ...(features.scoped && { scoped: true }) });
  for (const [name, compute] of Object.entries(DEFAULTS)) {
    dslAccessor(Model, name, (model) => compute((input) => model[input](), pause));
  }

  const alone = (held, name) =>
    DEFAULTS[name]?.(
      (input) => alone(held, input),
      () => {},
    ) ??
    held.find((scope) => name in scope)?.[name] ??
    'none';
  async function perform(step, held) {
    if ('read' in step) {
      const [actual, expected] = [valueOf(Model[step.read]()), valueOf(alone(held, step.read))];
      expect(await actual, step.read).to.equal(await expected);
    } else if ('pause' in step) await PAUSES[step.pause]();
    else if ('login' in step && held.length && features.scoped) {
      (held.find((scope) => 'user' in scope) ?? held[0]).user = Model.user(`user${step.login}`);
    } else if ('nest' in step)
      await withDsl(Model, { ...step.nest }, () => performAll(step.steps, [{ ...step.nest }, ...held]));
    else if ('generate' in step) {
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
  await Promise.all(requests.map(([nest, steps]) => (nest ? perform({ nest, steps }, []) : performAll(steps, []))));
}

describe('scopes that interleave at random', () => {
  const requests = fc.array(fc.tuple(fc.option(values), steps), { minLength: 2, maxLength: 12 });
  const pauses = fc.array(fc.nat(3), { minLength: 1 });
  const settings = { seed: Number(process.env.MODEL_SEED ?? 1), numRuns: Number(process.env.SCOPE_RUNS ?? 300) };

  for (const scoped of [false, true]) {
    it(`each read what they would read alone, ${scoped ? 'with' : 'without'} scoped writes`, async function () {
      this.timeout(settings.numRuns * 500);
      await fc.assert(
        fc.asyncProperty(requests, pauses, (...args) => check(...args, { scoped })),
        settings,
      );
    });
  }
});
