import { defineDsl, dslAccessor, DslBase, dslMethods } from 'dsl-accessor';
import type { Dsl, DslList, DslMap, DslOptions } from 'dsl-accessor';
import { expectTypeOf } from 'expect-type';
import { z } from 'zod';

const Retry = defineDsl((t) => ({ attempts: t.number({ default: 3 }) }));

export class Job extends DslBase {
  static retries = dslAccessor(this, 'retries', { default: 1 });
  static flag = dslAccessor(this, 'flag', { default: false });
  static bare = dslAccessor(this, 'bare', 'text');
  static since = dslAccessor(this, 'since', new Date());
  static lazy = dslAccessor(this, 'lazy', (job) => job.name);
  static label = dslAccessor(this, 'label', { default: (job) => job.name + job.retries() });
  static anything = dslAccessor(this, 'anything');
  static typed = dslAccessor(this, 'typed', { type: Number });
  static needed = dslAccessor(this, 'needed', { type: String, required: true });
  static trimmed = dslAccessor(this, 'trimmed', { default: 'a', writer: (text) => text.trim() });
  static wide = dslAccessor(this, 'wide', { default: 1, writer: (id: string | number) => String(id) });
  static coerced = dslAccessor(this, 'coerced', { default: 'id', writer: String });
  static checked = dslAccessor(this, 'checked', { default: 1, validate: (n) => n > 0, onSet: (n) => n.toFixed() });
  static mode = dslAccessor(this, 'mode', { type: z.enum(['a', 'b']), default: 'a' });
  static explicit = dslAccessor<'a' | 'b'>(this, 'explicit', { default: 'a' });
  static explicitUnset = dslAccessor<string>(this, 'explicitUnset');
  static queue = this.dslAccessor('queue', { default: 'main' });
  static pool = this.dslAccessor('pool', 4);
  static tags = dslAccessor.list(this, 'tags', { type: String });
  static codes = dslAccessor.list(this, 'codes', { default: [1] });
  static hooks = dslAccessor.list<() => void>(this, 'hooks');
  static limits = dslAccessor.map(this, 'limits', { type: Number });
  static retry = dslAccessor.nested(this, 'retry', Retry);
}

expectTypeOf(Job.retries).toEqualTypeOf<Dsl<number>>();
expectTypeOf(Job.flag).toEqualTypeOf<Dsl<boolean>>();
expectTypeOf(Job.bare).toEqualTypeOf<Dsl<string>>();
expectTypeOf(Job.since()).toEqualTypeOf<Date>();
expectTypeOf(Job.lazy).toEqualTypeOf<Dsl<string>>();
expectTypeOf(Job.label).toEqualTypeOf<Dsl<string>>();
expectTypeOf(Job.anything()).toBeUnknown();
expectTypeOf(Job.typed).toEqualTypeOf<Dsl<number | undefined, number>>();
expectTypeOf(Job.needed).toEqualTypeOf<Dsl<string>>();
expectTypeOf(Job.trimmed).toEqualTypeOf<Dsl<string>>();
expectTypeOf(Job.wide).toEqualTypeOf<Dsl<string, string | number>>();
expectTypeOf(Job.coerced(1)).toEqualTypeOf<string>();
expectTypeOf(Job.checked).toEqualTypeOf<Dsl<number>>();
expectTypeOf(Job.mode).toEqualTypeOf<Dsl<'a' | 'b'>>();
expectTypeOf(Job.explicit).toEqualTypeOf<Dsl<'a' | 'b'>>();
expectTypeOf(Job.explicitUnset()).toEqualTypeOf<string | undefined>();
expectTypeOf(Job.queue).toEqualTypeOf<Dsl<string>>();
expectTypeOf(Job.pool).toEqualTypeOf<Dsl<number>>();
expectTypeOf(Job.tags).toEqualTypeOf<DslList<string>>();
expectTypeOf(Job.codes).toEqualTypeOf<DslList<number>>();
expectTypeOf(Job.hooks()).toEqualTypeOf<readonly (() => void)[]>();
expectTypeOf(Job.limits).toEqualTypeOf<DslMap<number>>();
expectTypeOf(Job.retry().attempts()).toEqualTypeOf<number>();

// @ts-expect-error a wrong value
Job.retries('many');
// @ts-expect-error a default that the type refuses
dslAccessor(Job, 'a', { type: Number, default: 'one' });
// @ts-expect-error a default that the writer does not take
dslAccessor(Job, 'b', { default: 1, writer: (text: string) => text });
// @ts-expect-error a writer whose result the type refuses
dslAccessor(Job, 'c', { type: Number, writer: String });
// @ts-expect-error an unknown option
dslAccessor(Job, 'd', { defualt: 1 });
// @ts-expect-error a default that is not of the stated type
dslAccessor<string>(Job, 'e', { default: 1 });
// @ts-expect-error a bare class as the default
dslAccessor(Job, 'f', { default: Job });

class Point {
  constructor(readonly x: number) {}
}
export const WithClassMethods = dslMethods(Point, {
  origin(): Point {
    return new this(0);
  },
  label() {
    return this.name;
  },
});
export const WithInstanceMethods = dslMethods(Point, 'instance', {
  double() {
    return this.x * 2;
  },
});
expectTypeOf(WithClassMethods.label()).toEqualTypeOf<string>();
expectTypeOf(new WithInstanceMethods(1).double()).toEqualTypeOf<number>();
expectTypeOf(new WithInstanceMethods(1).x).toEqualTypeOf<number>();
expectTypeOf(dslMethods(Point, 'class', { name: () => Date.now() }).name()).toEqualTypeOf<number>();
// @ts-expect-error the constructor keeps its parameters
new WithInstanceMethods('1');
// @ts-expect-error a member that is no function
dslMethods(Point, { size: 1 });

declare const shared: DslOptions<object, string>;
expectTypeOf(dslAccessor<string>(Job, 'shared', shared)()).toEqualTypeOf<string | undefined>();
expectTypeOf(Job.dslAccessor<string>('stated', { required: true })).toEqualTypeOf<Dsl<string>>();
expectTypeOf(Job.dslAccessor('computed', { default: (job) => job.queue() })).toEqualTypeOf<Dsl<string>>();
