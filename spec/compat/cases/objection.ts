import { dsl } from 'dsl-accessor';
import { Model } from 'objection';

export class Base extends Model {
  @dsl({ default: (model) => `${model.name.toLowerCase()}s` }) static accessor tableName: string;
  @dsl static accessor idColumn = 'id';
}

export class Order extends Base {}

export class Person extends Base {
  static {
    this.tableName = 'people';
    this.idColumn = 'code';
  }
}
