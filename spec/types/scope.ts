import { dsl, dslAssign, dslReset, type Dsl } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';
import { expectTypeOf } from 'expect-type';

export class Model {
  @dsl({ scoped: true, required: true }) static tenant: Dsl<string>;
  @dsl({ once: true, default: () => new Map<string, number>() }) static pool: Dsl<Map<string, number>>;
}
declare const query: PromiseLike<number[]> & { where(): void };

export function as<R>(tenant: string, fn: () => R): R {
  return withDsl(Model, { tenant }, fn);
}
export function inRequest<R>(tenant: string, fn: () => R): R {
  return withDsl.request(Model, { tenant }, fn);
}
export function started<R>(fn: () => R): R extends PromiseLike<unknown> ? Promise<Awaited<R>> : R {
  return withDsl(Model, {}, fn);
}
export function later<R>(fn: () => Promise<R>): Promise<R> {
  return withDsl.request(Model, {}, fn);
}
export const inferred = <R>(fn: () => R) => withDsl(Model, {}, fn);
export const { request } = withDsl;
export const alias = withDsl;

expectTypeOf(withDsl(Model, {}, () => query)).toEqualTypeOf<Promise<number[]>>();
expectTypeOf(withDsl.request(Model, {}, () => query)).toEqualTypeOf<Promise<number[]>>();
expectTypeOf(withDsl(Model, {}, () => (Math.random() ? query : null))).toEqualTypeOf<Promise<number[]> | null>();
expectTypeOf(withDsl(Model, {}, () => JSON.parse('1'))).toBeAny();
expectTypeOf(withDsl<typeof Model, string>(Model, {}, () => 'a')).toEqualTypeOf<string>();
expectTypeOf(inferred(() => 1 + 1)).toEqualTypeOf<number>();
expectTypeOf(inferred(() => query)).toExtend<Promise<number[]>>();
// @ts-expect-error a wrong value
withDsl.request(Model, { tenant: 1 }, () => {});

export function generic<M extends typeof Model>(model: M): void {
  const base = model as typeof Model;
  withDsl(base, { tenant: 'a' }, () => {});
  dslAssign(base, { tenant: 'a' });
  dslReset(base, 'tenant');
  dslAssign(model, { tenant: 'a' });
}
