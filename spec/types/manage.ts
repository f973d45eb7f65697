import { defineDsl, dsl, dslAccessor, dslEdit, dslMethods, dslSnapshot, dslWatch, type Dsl } from 'dsl-accessor';
import { expectTypeOf } from 'expect-type';

class Hooks {
  clone(): Hooks {
    return new Hooks();
  }
}

const Retry = defineDsl((t) => ({ times: t.number({ default: 1 }) }));
export class Job extends defineDsl((t) => ({
  queue: t.string({ default: 'main', scoped: true }),
  tags: t.list(String),
  limits: t.map(Number),
  retry: t.nested(Retry),
  retries: t.list(Retry, { singular: 'addRetry' }),
})).mixin() {
  static steps: readonly number[] = [];
  static timeout = 30;
  @dsl({ default: new Hooks(), copy: (hooks) => hooks.clone() }) static hooks: Dsl<Hooks>;
  static others = dslAccessor(this, 'others', { default: new Hooks(), copy: (hooks) => hooks.clone() });
}
expectTypeOf(Job.others()).toEqualTypeOf<Hooks>();

dslEdit(Job, 'tags', { prepend: ['a'], skip: (tag) => tag.startsWith('a') });
dslEdit(Job, 'limits', { set: { a: 1 }, skip: (limit, key) => limit > key.length });
dslEdit(Job, 'steps', { append: [1], skip: [2] });
dslEdit(Job, 'retries', { append: [{ times: 2 }], skip: (retry) => retry.times() > 1 });
// @ts-expect-error a wrong item
dslEdit(Job, 'tags', { append: [1] });
// @ts-expect-error a map's change
dslEdit(Job, 'tags', { set: {} });
// @ts-expect-error no collection
dslEdit(Job, 'queue', {});
// @ts-expect-error no collection
dslEdit(Job, 'timeout', {});

dslWatch(Job, 'queue', (queue, previous) => expectTypeOf([queue, previous]).toEqualTypeOf<string[]>());
dslWatch(Job, 'timeout', (timeout) => timeout.toFixed(), { signal: new AbortController().signal });
dslWatch(Job.retry(), 'times', (times) => times.toFixed());
// @ts-expect-error a group
dslWatch(Job, 'retry', () => {});
// @ts-expect-error an unknown name
dslWatch(Job, 'queu', () => {});

export const snapshot = dslSnapshot(Job, Job.retry());
expectTypeOf(snapshot.restore()).toBeVoid();

const counter = dslMethods(
  { count: 1 },
  {
    twice() {
      return this.count * 2;
    },
  },
);
expectTypeOf(counter.twice()).toEqualTypeOf<number>();
