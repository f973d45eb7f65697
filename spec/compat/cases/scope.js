import { dslAccessor } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';

class Model {}
dslAccessor(Model, 'tenant', 'none');
dslAccessor(Model, 'table', (model) => `${model.tenant()}_rows`);

const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms)).then(() => Model.table());
const lazy = { then: (resolve) => resolve(Model.table()) };

export const tables = await Promise.all([
  withDsl(Model, { tenant: 'a' }, () => after(4)),
  withDsl(Model, { tenant: 'b' }, () => after(1)),
  withDsl(Model, { tenant: 'c' }, () => lazy),
  after(2),
]);
