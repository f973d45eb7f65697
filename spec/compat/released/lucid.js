// The recipe as release 0.4.0 printed it. Programs that copied it must keep working.
import { QueryClient } from '@adonisjs/lucid/database';
import { BaseModel } from '@adonisjs/lucid/orm';
import { dslProperties } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';

export const sharedConnections = new Set();

export class Base extends BaseModel {}
dslProperties(Base, {
  connection: {
    scoped: true,
    required: true,
    type: String,
    validate: (name) => !!name && !sharedConnections.has(name),
  },
});

export function separateTenants(db, app) {
  Object.defineProperty(db, 'primaryConnectionName', { get: () => Base.connection });
  // Adonis binds it as a singleton, which would stay on the first tenant.
  app?.container.bind(QueryClient, () => db.connection());
}

export const asTenant = (connection, fn) => withDsl.request(Base, { connection }, fn);
