import { dsl, dslAssign, dslValues, type Dsl } from 'dsl-accessor';
import { expectTypeOf } from 'expect-type';

export class Job {
  @dsl() static accessor timeout = 30;
  @dsl static accessor queue = 'main';
  @dsl({ validate: (tries) => tries > 0, writer: Math.round }) static accessor tries = 3;
  @dsl({ default: (job) => job.name }) static accessor label: string;
  // @ts-expect-error a writer with a wrong result
  @dsl({ writer: String }) static accessor wrong = 1;
  // @ts-expect-error an instance member
  @dsl() member!: Dsl<string>;
  // @ts-expect-error a method
  @dsl() static method(): void {}
}

dslAssign(Job, { timeout: 5 });
expectTypeOf(dslValues(Job).timeout).toEqualTypeOf<number | undefined>();
// @ts-expect-error a wrong value
dslAssign(Job, { timeout: 'soon' });
