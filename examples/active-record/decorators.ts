import { dslMemberDecorator, type DslClassMember } from 'dsl-accessor';
import type { Row } from '../support/database.js';
import { type Hook, Model, type ModelClass } from './model.js';

export const column = dslMemberDecorator(Model, 'columns', (_, type: 'text' | 'integer' = 'text') => type);

export const validates = dslMemberDecorator(
  Model,
  'validators',
  <T>(member: DslClassMember<Model, T>, check: (value: T) => boolean, message: string) =>
    (record: Model) =>
      check(member.get(record)) ? undefined : `${member.name} ${message}`,
);

const key = (member: { name: string }, hook: Hook): string => `${hook.event}:${member.name}`;

export const before = dslMemberDecorator(
  Model,
  'hooks',
  (member: DslClassMember<Model, () => unknown>, event: Hook['event']) => ({
    event,
    run: (record) => member.get(record).call(record),
  }),
  { key },
);

/** A method's type lets the parameter be a subclass of Model. */
type Callback = { method(record: Model): unknown }['method'];

export const beforeStatic = dslMemberDecorator(
  Model,
  'hooks',
  (member: DslClassMember<object, Callback>, event: Hook['event']) => ({
    event,
    run: (record) => member.get(record.constructor).call(record.constructor, record),
  }),
  { static: true, key },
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
