import { BaseModel } from '@adonisjs/lucid/orm';
import { dslProperties } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';

export class Base extends BaseModel {}
dslProperties(Base, { connection: { scoped: true, required: true }, table: {} });

export class Order extends Base {
  static table = 'orders';
}

export const ordersOf = (tenant) => withDsl(Base, { connection: tenant }, () => Order.all());
