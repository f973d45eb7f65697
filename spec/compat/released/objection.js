// The recipe as release 0.4.0 printed it. Programs that copied it must keep working.
import { dslProperties } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';
import { Model } from 'objection';

export const databases = new Map();

// Objection binds a class to a database or a transaction by giving it a $$knex.
const isBound = (model) => model !== Base && (Object.hasOwn(model, '$$knex') || isBound(Object.getPrototypeOf(model)));

export class Base extends Model {
  static knex(...args) {
    return args.length || isBound(this) ? super.knex(...args) : databases.get(this.tenant);
  }
}
dslProperties(Base, { tenant: { scoped: true, required: true, validate: (name) => databases.has(name) } });

export const asTenant = (tenant, fn) => withDsl.request(Base, { tenant }, fn);
