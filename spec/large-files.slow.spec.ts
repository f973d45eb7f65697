import { expect } from 'chai';
import { loadConfig } from '../lib/config/index.js';
import { defineDsl } from '../lib/index.js';
import { failed, withFiles } from './support/config.js';
import { node } from './support/run.js';

describe('with a heap of 1 GB, a file of 10 MB', () => {
  const outcomes = {
    numbers: /^5\d{6} items/,
    odd: /^1\d{6} items/,
    unknown: /^And 1\d{6} more/,
    objects: /at most 2,000,000 arrays and objects/,
  };
  for (const [shape, outcome] of Object.entries(outcomes)) {
    it(`loads or is refused: ${shape}`, () => {
      expect(JSON.parse(node('--max-old-space-size=1024', 'bench/files.js', shape)).outcome).to.match(outcome);
    });
  }
});

describe('a file past a limit is refused', () => {
  const file = withFiles();
  const Item = defineDsl(() => ({}));
  const app = defineDsl((t) => ({ xs: t.list(), items: t.list(Item) }));
  const files = [
    ['a.yaml', () => `app: { xs: [${'1,'.repeat(3e6)}] }`, '3,000,000 commas'],
    ['a.toml', () => `${'a.'.repeat(1e6)}a.a = 1`, '1,000,000 dots'],
    ['a.json', () => `{"app":{"items":[${'{},'.repeat(250_000)}{}]}}`, '250,000 items'],
    ['.env', () => `SHOP_APP_XS=[${'[],'.repeat(2e6)}[]]`, '2,000,000 arrays'],
  ] as const;
  for (const [name, text, fragment] of files)
    it(`at ${fragment}`, () => failed(loadConfig({ app }, file(name, text()), { env: 'SHOP' }), fragment));
});
