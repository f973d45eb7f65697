// A throwaway Postgres on a loopback port.
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { freePort } from './apps.js';
import { run } from './support.js';

/** Debian keeps the server's programs off the PATH. */
function programOf(name) {
  const versions = existsSync('/usr/lib/postgresql') ? readdirSync('/usr/lib/postgresql') : [];
  return versions.map((version) => `/usr/lib/postgresql/${version}/bin/${name}`).findLast(existsSync) ?? name;
}

export async function startPostgres() {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'dsl-postgres-')), await freePort()];
  const data = join(folder, 'data');
  const isRoot = process.getuid?.() === 0;
  // It refuses to run as root.
  if (isRoot) chmodSync(folder, 0o777);
  const call = (name, ...args) =>
    isRoot
      ? run('runuser', ['-u', 'nobody', '--', programOf(name), ...args], folder)
      : run(programOf(name), args, folder);
  call('initdb', '-D', data, '-U', 'test', '-A', 'trust', '--no-sync');
  call('pg_ctl', '-D', data, '-l', join(folder, 'log'), '-o', `-h 127.0.0.1 -p ${port} -k ${folder} -F`, '-w', 'start');

  const connectionTo = (database) => ({ host: '127.0.0.1', port, user: 'test', database });
  /** Runs SQL on a connection of its own, which no recipe has touched. */
  async function sql(database, text) {
    const client = new pg.Client(connectionTo(database));
    await client.connect();
    return (await client.query(text).finally(() => client.end())).rows;
  }
  function stop() {
    call('pg_ctl', '-D', data, '-m', 'immediate', '-w', 'stop');
    rmSync(folder, { recursive: true });
  }
  return { connectionTo, sql, stop };
}
