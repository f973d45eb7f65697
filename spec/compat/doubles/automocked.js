import { dslProperties } from 'dsl-accessor';

export class Model {}
dslProperties(Model, { table: { default: 'models' } });
