import { expect } from 'chai';
import { stringifyTOML, stringifyYAML } from 'confbox';
import fc from 'fast-check';
import { loadConfig, loadConfigSync } from '../../lib/config/index.js';
import { defineDsl, dslValues } from '../../lib/index.js';
import { withFiles } from '../support/config.js';

const Pool = defineDsl((t) => ({ maxSize: t.number(), useTls: t.any({ default: () => false }) }));
const App = defineDsl((t) => ({
  title: t.string(),
  zipCode: t.any({ default: '00000' }),
  ratio: t.any({ default: 1 }),
  debug: t.boolean(),
  hosts: t.list(String),
  limits: t.map(Number),
  pool: t.nested(Pool),
}));

const words = fc.constantFrom(
  '01234',
  '1.10',
  'off',
  'null',
  '~',
  '1e3',
  '0x1F',
  '2025-02-30',
  ' ',
  '#',
  ':',
  ',',
  '"',
  '\\',
  '\n',
  'ü',
  '$A',
  '[',
  '=',
);
const text = fc
  .array(fc.oneof(words, fc.stringMatching(/^[a-z0-9]{1,4}$/)), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join(''));
const number = fc.oneof(
  fc.integer(),
  fc.integer().map((whole) => whole / 1000),
);
const settings = fc.record({
  title: text,
  zipCode: text,
  ratio: number,
  debug: fc.boolean(),
  hosts: fc.array(text),
  limits: fc.dictionary(text, number),
  pool: fc.record({ maxSize: number, useTls: fc.boolean() }),
});

function variablesOf({ pool, ...others }) {
  const entries = Object.entries({ ...others, poolMaxSize: pool.maxSize, poolUseTls: pool.useTls });
  const nameOf = (key) => `SHOP_APP_${key.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
  return entries.map(([key, value]) => [nameOf(key), typeof value === 'string' ? value : JSON.stringify(value)]);
}

describe('random settings', () => {
  const file = withFiles();

  it('are the same from JSON, YAML, TOML, a .env file and variables, through both loaders', async () => {
    const property = fc.asyncProperty(settings, async (app) => {
      const variables = variablesOf(app);
      const sources = [
        file('a.json', JSON.stringify({ app })),
        // stringifyYAML trims a last block of text.
        file('a.yaml', stringifyYAML({ app, 'x-end': 1 })),
        file('a.toml', stringifyTOML({ app })),
        file('.env', variables.map(([name, value]) => `${name}='${value}'`).join('\n')),
        [],
      ];
      for (const [name] of variables) delete process.env[name];
      for (const paths of sources) {
        if (!paths.length) Object.assign(process.env, Object.fromEntries(variables));
        for (const load of [loadConfig, loadConfigSync]) {
          const { values } = await load({ app: App }, paths, { env: 'SHOP', check: true });
          expect(dslValues(values.app), String(paths)).to.eql(app);
        }
      }
    });
    await fc.assert(property, {
      seed: Number(process.env.MODEL_SEED ?? 1),
      numRuns: Number(process.env.CONFIG_RUNS ?? 100),
    });
  });
});
