import { pathToFileURL } from 'node:url';
import { Emitter } from '@adonisjs/core/events';
import { AppFactory } from '@adonisjs/core/factories/app';
import { LoggerFactory } from '@adonisjs/core/factories/logger';
import { Database } from '@adonisjs/lucid/database';
import knex from 'knex';
import { here } from './support.js';

/** Knex's own, from before any recipe has wrapped it in this process. */
export const UNPATCHED_STREAM = knex.Client.prototype.stream;

export const SQLITE = { client: 'better-sqlite3', connection: { filename: ':memory:' }, useNullAsDefault: true };

/** A connection of each name, of which the first is the default. */
export function lucidDatabase(names, optionsFor = () => SQLITE) {
  const emitter = new Emitter(new AppFactory().create(pathToFileURL(here)));
  const connections = Object.fromEntries(names.map((name) => [name, optionsFor(name)]));
  return { db: new Database({ connection: names[0], connections }, new LoggerFactory().create(), emitter), emitter };
}
