import type { DslInput } from '../types/values.js';

/** A lazy thenable, such as a query builder, is started in the scope and comes back as a promise. */
type Started<R> = R extends PromiseLike<unknown> ? Promise<Awaited<R>> : R;

/** The type of `withDsl`. */
export interface WithDsl {
  <T extends object, R>(target: T, values: DslInput<T>, fn: () => R): Started<R>;
  /**
   * `withDsl` for one request, job or test. Every `scoped` accessor starts afresh in it, with a default of its own.
   *
   * @example
   * app.use((req, res, next) => withDsl.request(Current, { tenant: tenantOf(req) }, next));
   */
  request<T extends object, R>(target: T, values: DslInput<T>, fn: () => R): Started<R>;
}
