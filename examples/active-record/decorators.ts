import { dslMemberDecorator, type DslClassMember } from 'dsl-accessor';
import type { Row } from '../support/database.js';
import { Model, type ModelClass } from './model.js';

export const column = dslMemberDecorator(Model, 'columns', (_, type: 'text' | 'integer' = 'text') => type);

export const validates = dslMemberDecorator(
  Model,
  'validators',
  <T>(member: DslClassMember<Model, T>, check: (value: T) => boolean, message: string) =>
    (record: Model) =>
      check(member.get(record)) ? undefined : `${member.name} ${message}`,
);

export const beforeSave = dslMemberDecorator(
  Model,
  'beforeSaves',
  <M extends Model>(member: DslClassMember<M, () => unknown>, condition: (record: M) => boolean = () => true) => ({
    name: member.name,
    run: (record: Model) => condition(record as M) && member.get(record as M).call(record),
  }),
);

export const belongsTo = dslMemberDecorator(
  Model,
  'associations',
  (_, target: () => ModelClass, foreignKey: string) => (record: Model) =>
    target().where({ id: (record as unknown as Row)[foreignKey] ?? null })[0],
);

/** Registers a model. It needs nothing of the class but its name, so it works as either kind of decorator. */
export function entity(model: ModelClass, _context?: unknown): void {
  if (Model.type(model.name)) throw new Error(`Two models are called ${model.name}`);
  Model.type(model.name, model);
}
