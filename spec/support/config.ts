import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { DslConfigError } from '../../lib/config/index.js';
import { defineDsl } from '../../lib/index.js';
import { write } from './files.js';
import { expectError, rejectionOf } from './helpers.js';

const Retry = defineDsl((t) => ({ maxAttempts: t.number({ default: 1 }) }));
export const Mail = defineDsl((t) => ({
  host: t.string({ default: 'localhost' }),
  timeout: t.number({ default: 30 }),
  headers: t.any(),
  tags: t.list(String),
  limits: t.map(Number),
  retry: t.nested(Retry),
}));

/** Gives each test of a suite an empty folder and no `SHOP_` variables. The result writes a file there. */
export function withFiles() {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'dsl-config-'))));
  afterEach(() => {
    rmSync(folder, { recursive: true });
    for (const name of Object.keys(process.env)) if (/^shop_/i.test(name)) delete process.env[name];
  });
  return (name, content) => write(join(folder, name), content);
}

/** Asserts a config error whose message has each fragment, and that shows the secret `hunter2` nowhere. */
export async function failed(loading, ...fragments) {
  const error = expectError(await rejectionOf(loading), DslConfigError, ...fragments);
  expect(inspect(error, { depth: 9 })).not.to.include('hunter2');
  return error;
}
