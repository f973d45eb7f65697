import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { work, write } from './support.js';

export function createApp(name, files) {
  const folder = join(work, name);
  rmSync(folder, { recursive: true, force: true });
  for (const [path, text] of Object.entries(files)) write(join(folder, path), text);
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a server on the loopback address, and waits until it answers. */
export async function start(args, cwd, variables = {}) {
  const port = await freePort();
  const env = {
    ...process.env,
    NODE_ENV: 'production',
    PORT: port,
    HOSTNAME: '127.0.0.1',
    NEXT_TELEMETRY_DISABLED: '1',
    ...variables,
  };
  const child = spawn(process.execPath, args, { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const url = `http://127.0.0.1:${port}`;
  for (let tries = 0; tries < 300 && child.exitCode === null; tries++) {
    if (await fetch(`${url}/ready`).catch(() => setTimeout(100))) return { url, stop: () => child.kill() };
  }
  child.kill();
  throw new Error(`The server did not start (exit code ${child.exitCode}):\n${errors}`);
}

/** Sends 60 requests of 6 tenants at once. Each answer must hold what `expected` gives for its own tenant and user. */
export async function askAtOnce(url, expected, init = {}) {
  const ask = async (_, index) => {
    const [tenant, user] = [`tenant${index % 6}`, `user${index}`];
    const response = await fetch(url, { ...init, headers: { 'x-tenant': tenant, 'x-user': user, ...init.headers } });
    const text = await response.text();
    expect(text).to.include(expected(tenant, user));
    expect([...new Set(text.match(/tenant\d/g))]).to.eql([tenant]);
  };
  await Promise.all(Array.from({ length: 60 }, ask));
}
