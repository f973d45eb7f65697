import type { Constrained, Fixed } from '../types/shapes.js';
import type { DslInput } from '../types/values.js';

/** A lazy thenable, such as a query builder, is started in the scope and comes back as a promise. */
type Started<R> = R extends PromiseLike<unknown> ? Promise<Awaited<R>> : R;

/** An empty argument list. While `R` is a type parameter, this stays unresolved, and no call matches the signature. */
type IfKnown<R> = [R] extends [PromiseLike<unknown>] ? [] : [R] extends [never] ? [unknown] : [];

type Opener = {
  <T extends object, R>(target: T, values: DslInput<T>, fn: () => R, ..._: IfKnown<R>): Started<R>;
  <T extends object, R>(target: T, values: DslInput<T>, fn: () => R): R & Started<R>;
  <T, R>(target: Constrained<T>, values: DslInput<Fixed<T>>, fn: () => R, ..._: IfKnown<R>): Started<R>;
  <T, R>(target: Constrained<T>, values: DslInput<Fixed<T>>, fn: () => R): R & Started<R>;
};

/** The type of `withDsl`. */
export type WithDsl = Opener & {
  /**
   * Opens a scope for one request, job or test. In it, every `scoped` accessor starts with its own fresh default.
   *
   * @example
   * app.use((req, res, next) => withDsl.request(Current, { tenant: tenantOf(req) }, next));
   */
  readonly request: Opener;
};
