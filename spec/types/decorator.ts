// Every line here must compile alike with and without experimentalDecorators.
import { defineDsl, dsl } from 'dsl-accessor';
import type { Dsl, DslAdd, DslEntry, DslList, DslMap, DslNested } from 'dsl-accessor';
import { expectTypeOf } from 'expect-type';
import { z } from 'zod';

const Person = defineDsl((t) => ({ name: t.string(), age: t.number({ default: 0 }) }));
const Place = defineDsl((t) => ({ city: t.string() }));
type Person = ReturnType<typeof Person.create>;

export class Model {
  @dsl({ default: 'id', writer: String }) static primaryKey: Dsl<string, string | number>;
  @dsl({ default: (model) => model.name.toLowerCase() + model.primaryKey() }) static tableName: Dsl<string>;
  @dsl static greeting: Dsl<string | undefined>;
  @dsl() static farewell: Dsl<string | undefined>;
  @dsl({ default: 'a', type: String }) static mode: Dsl<'a' | 'b'>;
  @dsl({ default: () => 'a' }) static lazyMode: Dsl<'a' | 'b'>;
  @dsl({ default: false, type: Boolean, instance: 'options' }) static enabled: Dsl<boolean>;
  @dsl({ default: () => Date }) static clock: Dsl<DateConstructor>;
  @dsl({ default: () => (n: number) => n }) static scale: Dsl<(n: number) => number>;
  @dsl({ writer: 'clean' }) static slug: Dsl<string | undefined, string>;
  @dsl({ type: z.string().transform(Number), default: '80', writer: (text) => text.trim() })
  static port: Dsl<number, string>;

  @dsl({
    writer(value) {
      expectTypeOf(value).toEqualTypeOf<string>();
      expectTypeOf(this.tableName()).toEqualTypeOf<string>();
      return value.length;
    },
    validate: (size) => size > 0 || 'empty',
    onSet: (size) => expectTypeOf(size).toEqualTypeOf<number>(),
    required: true,
  })
  static size: Dsl<number, string>;

  @dsl.list({ type: String, onSet: (items) => items.join() }) static tags: DslList<string>;
  declare static tag: DslAdd<string>;
  @dsl.list static hooks: DslList<() => void>;
  @dsl.list({ type: Person }) static keepers: DslList<Person>;
  declare static keeper: DslAdd<Person>;
  @dsl.map({ default: { a: 1 }, onSet: (key, size) => key.repeat(size) }) static sizes: DslMap<number>;
  declare static depth: DslEntry<number>;
  @dsl.nested(Person) static warden: DslNested<Person>;

  static clean(text: string): string {
    return text.trim();
  }
}

expectTypeOf(Model.primaryKey()).toEqualTypeOf<string>();
expectTypeOf(Model.primaryKey(1)).toEqualTypeOf<string>();
expectTypeOf(Model.greeting()).toEqualTypeOf<string | undefined>();
expectTypeOf(Model.tags()).toEqualTypeOf<readonly string[]>();
expectTypeOf(Model.depth('a')).toEqualTypeOf<number | undefined>();
Model.keeper((person) => person.age(1), { name: 'Ove' });
Model.warden(function () {
  this.name('Ove');
});

// @ts-expect-error a wrong value
Model.tableName(1);
// @ts-expect-error two values
Model.tableName('a', 'b');
// @ts-expect-error a wrong item
Model.tag(1);
// @ts-expect-error a list is frozen
Model.tags().push('a');
// @ts-expect-error a wrong value in a block
Model.keeper((person) => person.age('old'));

export class Overriding extends Model {
  static override tableName(...args: [] | [string]): string {
    return args.length ? super.tableName(...args) : `x_${super.tableName()}`;
  }
}

export class Wrong {
  // @ts-expect-error a wrong default
  @dsl({ default: 1 }) static a: Dsl<string>;
  // @ts-expect-error a wrong computed default
  @dsl({ default: () => 1 }) static b: Dsl<string>;
  // @ts-expect-error a writer with a wrong result
  @dsl({ writer: Number }) static c: Dsl<string>;
  // @ts-expect-error a writer that is no method
  @dsl({ writer: 'nope' }) static d: Dsl<string>;
  // @ts-expect-error an unknown option
  @dsl({ defualt: 'a' }) static e: Dsl<string>;
  // @ts-expect-error a wrong constructor
  @dsl({ type: Number }) static f: Dsl<string>;
  // @ts-expect-error a wrong schema
  @dsl({ type: z.number() }) static g: Dsl<string>;
  // @ts-expect-error a bare class as the default
  @dsl({ default: Date }) static h: Dsl<DateConstructor>;
  // @ts-expect-error a wrong default item
  @dsl.list({ default: [1] }) static items: DslList<string>;
  // @ts-expect-error another DSL
  @dsl.nested(Place) static warden: DslNested<Person>;
}

export class OfAnotherKind {
  // @ts-expect-error a list as a value
  @dsl static tags: DslList<string>;
  // @ts-expect-error a map as a value
  @dsl static sizes: DslMap<number>;
  // @ts-expect-error a value as a list
  @dsl.list static names: Dsl<string>;
  // @ts-expect-error a value as a map
  @dsl.map({ instance: true }) static limits: Dsl<number | undefined>;
  // These run as they are typed.
  @dsl({ default: [] }) static whole: DslList<string>;
  @dsl.list static hooks: Dsl<readonly string[]>;
  @dsl.map static anys: Dsl<unknown>;
}
