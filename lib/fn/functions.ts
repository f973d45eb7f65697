import { usageError } from '../support/error-factories.js';
import { runPublic } from '../support/stacks.js';
import type { Callback } from '../support/types.js';
import { describe } from '../support/wording.js';
import type { AnyClass, AnyFunction } from '../types/shapes.js';
import { assertFunction, methodOf } from './invoke.js';
import type { Compose, Curried, Flipped, MethodName, Pipe, Taken } from './types.js';

function chained(caller: string, functions: unknown[]): Callback {
  for (const each of functions) assertFunction(caller, each);
  const [first = I, ...rest] = functions as Callback[];
  return function (...args) {
    return rest.reduce((value, next) => next.call(this, value), first.apply(this, args));
  };
}

/**
 * Makes a function that applies the given ones from left to right.
 *
 * @example
 * pipe((text: string) => text.trim(), Number)(' 1 '); // 1
 */
export const pipe: Pipe = (...functions: unknown[]) => runPublic(pipe, () => chained('pipe', functions));

/**
 * Makes a function that applies the given ones from right to left.
 *
 * @example
 * compose(Math.abs, (text: string) => Number(text))('-1'); // 1
 */
export const compose: Compose = (...functions: unknown[]) =>
  runPublic(compose, () => chained('compose', functions.reverse()));

/**
 * Fixes all arguments but the first.
 *
 * @example
 * ['10', '11'].map(withArgs(parseInt, 2)); // [2, 3]
 */
export function withArgs<X, Rest extends unknown[], R>(f: (x: X, ...rest: Rest) => R, ...rest: Rest): (x: X) => R {
  runPublic(withArgs, () => assertFunction('withArgs', f));
  return (x) => f(x, ...rest);
}

function curried(
  caller: string,
  f: unknown,
  given: number | undefined,
  order: (args: unknown[]) => unknown[],
): unknown {
  assertFunction(caller, f);
  const arity = given ?? f.length;
  if (!Number.isInteger(arity) || arity < 0) {
    throw usageError(caller, 'a whole number as the arity', describe(arity), 'Pass how many arguments it takes.');
  }
  const collect = (args: unknown[]): unknown =>
    args.length === arity ? f(...order(args)) : (next: unknown) => collect([...args, next]);
  return arity < 2 ? f : collect([]);
}

/**
 * Makes `f` take one argument per call. Give the arity where parameters are optional.
 *
 * @example
 * curry((a: number, b: number) => a - b)(5)(2); // 3
 */
export function curry<F extends AnyFunction, Arity extends number | undefined = undefined>(
  f: F,
  arity?: Arity,
): Curried<F, Taken<Parameters<F>, Arity>>;
export function curry(f: unknown, arity?: number): unknown {
  return runPublic(curry, () => curried('curry', f, arity, I));
}

/**
 * As `curry`, with the first two arguments swapped.
 *
 * @example
 * flip((a: number, b: number) => a - b)(5)(2); // -3
 */
export function flip<F extends AnyFunction, Arity extends number | undefined = undefined>(
  f: F,
  arity?: Arity,
): Curried<F, Flipped<Taken<Parameters<F>, Arity>>>;
export function flip(f: unknown, arity?: number): unknown {
  return runPublic(flip, () => curried('flip', f, arity, ([a, b, ...rest]) => [b, a, ...rest]));
}

/**
 * Returns a method bound to its object.
 *
 * @example
 * const log = bound(console, 'log');
 */
export function bound<T, Name extends MethodName<T>>(object: T, name: Name): OmitThisParameter<T[Name]> {
  return runPublic(bound, () => methodOf(object, name).bind(object) as OmitThisParameter<T[Name]>);
}

/**
 * Returns a function from an instance to the method that `klass` defines, bound to that instance.
 *
 * @example
 * unbound(Date, 'getTime')(new Date(5))(); // 5
 */
export function unbound<T, Name extends MethodName<T>>(
  klass: AnyClass<T>,
  name: Name,
): (instance: T) => OmitThisParameter<T[Name]> {
  return runPublic(unbound, () => {
    assertFunction('unbound', klass);
    const method = methodOf(klass.prototype, name);
    return (instance) => method.bind(instance) as OmitThisParameter<T[Name]>;
  });
}

/**
 * Applies `f` to `x`.
 *
 * @example
 * revapply(-1, Math.abs); // 1
 */
export function revapply<X, R>(x: X, f: (x: X) => R): R {
  runPublic(revapply, () => assertFunction('revapply', f));
  return f(x);
}

/**
 * Applies `f` to `x`, and returns `x` itself if the result is `null` or `undefined`.
 *
 * @example
 * disjunction('nyc', (name) => aliases.get(name));
 */
export function disjunction<X, R>(x: X, f: (x: X) => R): NonNullable<R> | X {
  runPublic(disjunction, () => assertFunction('disjunction', f));
  return f(x) ?? x;
}

/**
 * The identity combinator.
 *
 * @example
 * I(1); // 1
 */
export function I<X>(x: X): X {
  return x;
}

/**
 * The constant combinator.
 *
 * @example
 * K(1)('ignored'); // 1
 */
export function K<X>(x: X): (ignored?: unknown) => X {
  return () => x;
}

/**
 * The substitution combinator: `S(f)(g)(x)` is `f(x)(g(x))`.
 *
 * @example
 * S((x: number) => (y: number) => x + y)((x) => x * 2)(1); // 3
 */
export function S<X, Y, R>(f: (x: X) => (y: Y) => R): (g: (x: X) => Y) => (x: X) => R {
  return (g) => (x) => f(x)(g(x));
}
