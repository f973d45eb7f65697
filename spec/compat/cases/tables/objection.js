import { dslProperties } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';
import { Model } from 'objection';

export class Base extends Model {}
dslProperties(Base, { tableName: {} });

export class Person extends Base {
  static get tableName() {
    return 'people';
  }
}

export const peopleOf = (tenant) => withDsl(Person, { tableName: `${tenant}_people` }, () => Person.query());
