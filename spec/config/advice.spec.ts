import { expect } from 'chai';
import { z } from 'zod';
import { loadConfig } from '../../lib/config/index.js';
import { failed, withFiles } from '../support/config.js';
import { family } from '../support/helpers.js';

describe("a load's advice", () => {
  const file = withFiles();
  const load = (options, name, text) => loadConfig({ app: family(options).Base }, file(name, text));

  it('is to quote a TOML date where a schema wants text', async () => {
    const type = z.object({ d: z.iso.date() });
    const { message } = await failed(load({ type }, 'a.toml', 'app.x = { d = 2025-01-02 }'), 'date', 'quotes');
    expect(message).not.to.match(/received e\b/);
  });

  it('names no alias for JSON that is nested too deeply', async () => {
    const { message } = await failed(load({}, 'a.json', `{"app":{"x":${'['.repeat(5000)}${']'.repeat(5000)}}}`));
    expect(message)
      .to.match(/nest|levels/)
      .and.not.include('alias');
  });

  it('is to merge several anchors with one key', async () => {
    await failed(load({}, 'a.yaml', 'x-a: &a {}\nx-b: &b {}\napp:\n  <<: *a\n  <<: *b'), '<<: [*');
  });
});
