// One family of classes, written with plain statics and again with accessors. What compiles the first way compiles
// the second, with and without experimentalDecorators.
import { dsl, dslAssign, dslEdit, dslInfo, dslLayer, dslReset, dslValues, dslWatch } from 'dsl-accessor';
import type { Dsl, DslAdd, DslEntry, DslInput, DslList, DslMap, DslName, DslValues } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';
import { expectTypeOf } from 'expect-type';

type Constructor = abstract new (...args: any[]) => object;
type Key = 'id' | 'uuid';

export function withPlainStatics() {
  abstract class Model<Row> {
    static pk: string = 'id';
    static schema: string | undefined;
    static hooks: readonly string[] = [];
    static sizes: Readonly<Record<string, number>> = {};
    static readonly version: number = 1;
    protected static secret = 'a';
    retries = 3;

    constructor(options: { retries?: number } = {}) {
      Object.assign(this, options);
    }
    abstract row(): Row;
    static describe(): string {
      return this.pk + this.hooks.length + this.secret;
    }
    key(): string {
      return (this.constructor as typeof Model).pk + this.retries;
    }
  }

  class User extends Model<{ id: number }> {
    static override pk: Key = 'id';
    static override schema: string = 'public';
    static override hooks: readonly ('log' | 'audit')[] = [];
    static override sizes: Readonly<Record<string, 1 | 2>> = {};
    static override readonly version = 2;
    override retries: 1 | 2 = 1;
    row = () => ({ id: 1 });
  }
  class Post extends Model<string> {
    declare static pk: 'slug';
    row = () => '';
  }

  function Cached<Base extends Constructor, T>(base: Base, initial: T) {
    abstract class Mixed extends base {
      static ttl = 60;
      static value: T = initial;
      static values: readonly T[] = [initial];
    }
    return Mixed;
  }
  class Session extends Cached(User, new Date()) {
    static override ttl: 60 | 120 = 120;
  }

  const models: (typeof Model<unknown>)[] = [User, Post, Session];
  const keyOf = <M extends typeof Model<unknown>>(model: M): string => model.pk;
  expectTypeOf(User.pk).toEqualTypeOf<Key>();
  expectTypeOf(Session.value).toEqualTypeOf<Date>();
  // @ts-expect-error it has been narrowed
  User.pk = 'zzz';
  // @ts-expect-error it is readonly
  Model.version = 3;
  // @ts-expect-error an unrelated type
  abstract class Wrong extends Model<string> {
    declare static pk: number;
  }
  // @ts-expect-error a wider type
  class Wider extends User {
    declare static pk: string;
  }
  return [models.map(keyOf), Wrong.name, Wider.name];
}

export function withAccessors() {
  abstract class Model<Row> {
    @dsl({ default: 'id' }) static pk: Dsl<string>;
    @dsl static schema: Dsl<string | undefined>;
    @dsl.list static hooks: DslList<string>;
    declare static hook: DslAdd<string>;
    @dsl.map static sizes: DslMap<number>;
    declare static size: DslEntry<number>;
    @dsl({ default: 1 }) static readonly version: Dsl<number>;
    @dsl({ default: 'a' }) protected static secret: Dsl<string>;
    @dsl({ default: 3, instance: true }) static retries: Dsl<number>;
    declare retries: Dsl<number>;

    constructor(options: { retries?: number } = {}) {
      dslAssign(this, options);
    }
    abstract row(): Row;
    static describe(): string {
      return this.pk() + this.hooks().length + this.secret();
    }
    key(): string {
      return (this.constructor as typeof Model).pk() + this.retries();
    }
  }

  class User extends Model<{ id: number }> {
    @dsl({ default: 'id' }) static override pk: Dsl<Key>;
    @dsl({ default: 'public' }) static override schema: Dsl<string>;
    declare static hooks: DslList<'log' | 'audit'>;
    declare static hook: DslAdd<'log' | 'audit'>;
    declare static sizes: DslMap<1 | 2>;
    declare static size: DslEntry<1 | 2>;
    @dsl({ default: 2 }) static override readonly version: Dsl<2>;
    declare retries: Dsl<1 | 2>;
    row = () => ({ id: 1 });
  }
  class Post extends Model<string> {
    declare static pk: Dsl<'slug'>;
    row = () => '';
  }

  function Cached<Base extends Constructor, T>(base: Base, initial: T) {
    abstract class Mixed extends base {
      @dsl({ default: 60 }) static ttl: Dsl<number>;
      @dsl({ default: () => initial }) static value: Dsl<T>;
      @dsl.list({ default: [initial] }) static values: DslList<T>;
      @dsl static unset: Dsl<T | undefined>;
      @dsl.list static others: DslList<T>;
      @dsl static accessor property = initial;
      @dsl({ inherit: false }) static accessor own = initial;
      @dsl.list static accessor items: readonly T[] = [initial];
      @dsl.map static accessor entries: Record<string, T> = {};
    }
    return Mixed;
  }
  class Session extends Cached(User, new Date()) {
    @dsl({ default: 120 }) static override ttl: Dsl<60 | 120>;
  }

  const models: (typeof Model<unknown>)[] = [User, Post, Session];
  const keyOf = <M extends typeof Model<unknown>>(model: M): string => model.pk();
  expectTypeOf(User.pk()).toEqualTypeOf<Key>();
  expectTypeOf(Session.value()).toEqualTypeOf<Date>();
  // @ts-expect-error it has been narrowed
  User.pk('zzz');
  // @ts-expect-error so has its item
  User.hook('zzz');
  // @ts-expect-error and its entry
  User.size('a', 3);
  // @ts-expect-error it is readonly
  Model.version = User.version;
  // @ts-expect-error an unrelated type
  abstract class Wrong extends Model<string> {
    declare static pk: Dsl<number>;
  }
  // @ts-expect-error a wider type
  class Wider extends User {
    declare static pk: Dsl<string>;
  }
  return [models.map(keyOf), Wrong.name, Wider.name];
}

export class Client {
  @dsl({ default: 3, instance: true }) static retries: Dsl<number>;
  @dsl.list({ instance: true }) static tags: DslList<string>;
  declare retries: Dsl<number>;
  declare tags: DslList<string>;

  manage(): void {
    expectTypeOf<number>(dslValues(this).retries);
    expectTypeOf(dslInfo(this, 'retries').value).toEqualTypeOf<number | undefined>();
    expectTypeOf(withDsl(this, { retries: 1 }, () => 'a'.length)).toEqualTypeOf<number>();
    dslWatch(this, 'retries', (retries) => expectTypeOf(retries).toEqualTypeOf<number>());
    dslEdit(this, 'tags', { skip: (tag) => tag.length });
    dslReset(this, 'retries', 'tags');
    dslLayer(this).retries();
    // @ts-expect-error a wrong value
    dslAssign(this, { retries: 'many' });
    // @ts-expect-error a wrong name beside a right one
    dslAssign(this, { retries: 1, retires: 1 });
    // @ts-expect-error a wrong name
    dslValues(this).retires;
    // @ts-expect-error a value of another type
    expectTypeOf<string>(dslValues(this).retries);
    // @ts-expect-error a wrong name
    dslReset(this, 'manage');
    // @ts-expect-error a wrong name
    dslInfo(this, 'retires');
    // @ts-expect-error a wrong value
    withDsl.request(this, { retries: 'many' }, () => {});
    // @ts-expect-error a wrong item
    dslEdit(this, 'tags', { append: [1] });
  }

  static configure<M extends typeof Client, R>(this: M, retries: number, fn: () => R): R {
    dslAssign(this, { retries: dslValues(this).retries });
    dslWatch(this, 'tags', (tags) => tags.join());
    // @ts-expect-error a wrong value
    dslAssign(this, { tags: [1] });
    return withDsl(this, { retries }, fn);
  }
}

// A wrapper that is generic itself, and a call that is passed on as a function.
export function wrapper<T extends object>(target: T, values: DslInput<T>, name: DslName<T>): DslValues<T> {
  dslAssign(target, values);
  dslReset(target, name);
  return dslValues(target);
}
expectTypeOf([Client].map(dslValues)[0]!.retries).toEqualTypeOf<number>();
// @ts-expect-error no object
dslAssign(5, {});

export class Overriding extends Client {
  static override retries(...value: [] | [number]): number {
    return super.retries(...value);
  }
}

export class Columns {
  declare static column: DslEntry<{ type: string }>;
}
export class Checked extends Columns {
  static override column(key: string, value?: { type: string }): { type: string } {
    return value ? super.column(key, value) : (super.column(key) ?? { type: 'text' });
  }
}
// @ts-expect-error an unknown property
Columns.column('id', { type: 'text', size: 1 });
