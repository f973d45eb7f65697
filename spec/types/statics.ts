// Every line here must compile alike with and without experimentalDecorators.
import { defineDsl, dsl, dslAccessor, dslAdopt, DslBase, dslProperties, type Dsl } from 'dsl-accessor';
import { withMissing } from 'dsl-accessor/missing';
import { expectTypeOf } from 'expect-type';

export class Model {
  static table = 'models';
  static hooks: readonly string[] = ['log'];
  static sizes: Record<string, number> = {};
  static whole: string[] = [];
  declare static schema: string | undefined;
  static {
    dslProperties(this, {
      table: { writer: (text) => text.toLowerCase(), default: (model) => model.name },
      hooks: { kind: 'list', type: String, writer: (hook) => hook.trim(), onSet: (hooks) => hooks.join() },
      sizes: { kind: 'map', validate: (size) => size > 0 },
      whole: { onSet: (all) => expectTypeOf(all).toEqualTypeOf<string[]>() },
      schema: { required: true },
    });
  }
}

// @ts-expect-error no such static
dslProperties(Model, { tabel: {} });
// @ts-expect-error a wrong default
dslProperties(Model, { table: { default: 1 } });
// @ts-expect-error a string is no list
dslProperties(Model, { table: { kind: 'list' } });
// @ts-expect-error a wrong item type
dslProperties(Model, { hooks: { kind: 'list', type: Number } });

@dsl
export class User extends Model {
  static override table = 'users';
  static meta = {};
}
@dsl()
export abstract class Staff extends User {}
expectTypeOf(dslAdopt(User)).toEqualTypeOf<typeof User>();
// @ts-expect-error an instance
dslAdopt(new User());

export class Job {
  @dsl static accessor queue = 'main';
  @dsl({ validate: (tries) => tries > 0 }) static accessor tries = 3;
  @dsl.list({ writer: (tag) => tag.trim() }) static accessor tags: readonly string[] = [];
  @dsl.list static accessor steps: readonly number[] = [];
  @dsl.map({ type: Number }) static accessor limits: Readonly<Record<string, number>> = {};
  // @ts-expect-error a wrong item type
  @dsl.list({ type: Number }) static accessor wrong: readonly string[] = [];
}

export class Truthful {
  @dsl static method: () => string;
  @dsl() static optional?: Dsl<string>;
  @dsl static anything: any;
  @dsl({ default: 1 }) static unknown: unknown;
  // @ts-expect-error it holds a function
  @dsl static bare: boolean;
  // @ts-expect-error it holds a function
  @dsl({ default: false }) static softDelete: boolean;
  // @ts-expect-error it holds a function
  @dsl.list() static tags: string[];
}

// Their declarations must be able to name every type.
const Retry = defineDsl((t) => ({ times: t.number({ default: 1 }), codes: t.list(Number) }));
export const make = () => class extends DslBase {};
export const makeRetrying = () => class extends Retry.mixin(DslBase) {};
export const makeMissing = () => class extends withMissing(DslBase, {}) {};
export const plugin = <M extends new (...args: any[]) => object>(Base: M) =>
  class extends Base {
    static size = dslAccessor(this, 'size', { default: 1 });
  };
