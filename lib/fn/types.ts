import type { AnyFunction, NotAny } from '../types/shapes.js';

/** The members of `T`, including those of a primitive's wrapper. A mapped type would leave a primitive unchanged. */
type Key<T> = Exclude<keyof T, symbol | 'then'>;

export type MethodName<T> = { [K in keyof T & PropertyKey]-?: T[K] extends AnyFunction ? K : never }[keyof T &
  PropertyKey];

// If a function has fewer overloads than a pattern, later compilers repeat one. TypeScript 5.2 either infers unknowns,
// which `Real` replaces, or fails the match, which is why `Signatures` also tries shorter patterns.
type Real<Signature, Last> = [unknown[], unknown] extends Signature ? Last : Signature;

/** The parameters and result of each of up to four overloads. A plain `infer` would see only the last. */
type Signatures<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
}
  ? [Real<[A1, R1], [A4, R4]>, Real<[A2, R2], [A4, R4]>, Real<[A3, R3], [A4, R4]>, [A4, R4]]
  : F extends { (...args: infer A2): infer R2; (...args: infer A3): infer R3; (...args: infer A4): infer R4 }
    ? [Real<[A2, R2], [A4, R4]>, Real<[A3, R3], [A4, R4]>, [A4, R4], [A4, R4]]
    : F extends { (...args: infer A3): infer R3; (...args: infer A4): infer R4 }
      ? [Real<[A3, R3], [A4, R4]>, [A4, R4], [A4, R4], [A4, R4]]
      : F extends (...args: infer A4) => infer R4
        ? [[A4, R4], [A4, R4], [A4, R4], [A4, R4]]
        : never;

type Outcomes<T, R, In> = {
  void: void;
  results: R[];
  items: T[];
  promise: Promise<Awaited<R>>;
  chain: Chain<In, R>;
};

type Mode = keyof Outcomes<unknown, unknown, unknown>;

/** The overloads of `F`, with each result type mapped by the mode `M`. */
type Relayed<F, T, M extends Mode, In = never> =
  Signatures<F> extends [
    [infer A1 extends unknown[], infer R1],
    [infer A2 extends unknown[], infer R2],
    [infer A3 extends unknown[], infer R3],
    [infer A4 extends unknown[], infer R4],
  ]
    ? {
        (...args: A1): Outcomes<T, NotAny<R1>, In>[M];
        (...args: A2): Outcomes<T, NotAny<R2>, In>[M];
        (...args: A3): Outcomes<T, NotAny<R3>, In>[M];
        (...args: A4): Outcomes<T, NotAny<R4>, In>[M];
      }
    : never;

/** The methods of `T`, as `eachDo`, `mapDo`, `filterDo`, `later` and `transaction` offer them. */
export type Messages<T, M extends Mode> = { readonly [K in MethodName<T> & Key<T>]: Relayed<T[K], T, M> };

export type Recorded<In, Out> = {
  readonly '~chain': (value: In) => Out;
};

/** A recording that leads from an `In` to an `Out`. */
export type Chain<In, Out = In> = Recorded<In, Out> & Steps<In, NonNullable<Out>>;

type Steps<In, T> = { readonly [K in Key<T>]-?: Chain<In, NotAny<T[K]>> } & ([T] extends [AnyFunction]
  ? Relayed<T, never, 'chain', In>
  : unknown);

type ResultOf<Overloads, Args> = Overloads extends [[infer A, infer R], ...infer Rest]
  ? Args extends Readonly<A>
    ? NotAny<R>
    : ResultOf<Rest, Args>
  : never;

/** What `send` returns: a function that accepts anything with the method. */
export type Sender<Name extends PropertyKey, Args extends readonly unknown[]> = <
  T extends { readonly [K in Name]: (...args: [...Args]) => unknown },
>(
  target: T,
) => ResultOf<Signatures<T[Name]>, Args>;

/** The parameters that currying collects: the first `Arity`, else those that are required. */
export type Taken<Params extends unknown[], Arity, Done extends unknown[] = []> = Done['length'] extends Arity
  ? Done
  : Params extends [infer First, ...infer Rest]
    ? Taken<Rest, Arity, [...Done, First]>
    : [Arity] extends [undefined]
      ? Done
      : Params extends [(infer First)?, ...infer Rest]
        ? Taken<Rest, Arity, [...Done, First]>
        : Done;

export type Flipped<Params> = Params extends [infer A, infer B, ...infer Rest] ? [B, A, ...Rest] : Params;

type OneByOne<Params, R> = Params extends [infer First, ...infer Rest] ? (value: First) => OneByOne<Rest, R> : R;

/** `F`, taking `Params` one per call. With fewer than two it is `F` itself. */
export type Curried<F extends AnyFunction, Params> = Params extends [unknown, unknown, ...unknown[]]
  ? OneByOne<Params, NotAny<ReturnType<F>>>
  : F;

export type Pipe = {
  <Args extends unknown[], A>(f1: (...args: Args) => A): (...args: Args) => A;
  <Args extends unknown[], A, B>(f1: (...args: Args) => A, f2: (value: A) => B): (...args: Args) => B;
  <Args extends unknown[], A, B, C>(
    f1: (...args: Args) => A,
    f2: (value: A) => B,
    f3: (value: B) => C,
  ): (...args: Args) => C;
  <Args extends unknown[], A, B, C, D>(
    f1: (...args: Args) => A,
    f2: (value: A) => B,
    f3: (value: B) => C,
    f4: (value: C) => D,
  ): (...args: Args) => D;
  <Args extends unknown[], A, B, C, D, E>(
    f1: (...args: Args) => A,
    f2: (value: A) => B,
    f3: (value: B) => C,
    f4: (value: C) => D,
    f5: (value: D) => E,
  ): (...args: Args) => E;
  <Args extends unknown[], A, B, C, D, E, F>(
    f1: (...args: Args) => A,
    f2: (value: A) => B,
    f3: (value: B) => C,
    f4: (value: C) => D,
    f5: (value: D) => E,
    f6: (value: E) => F,
  ): (...args: Args) => F;
  <T>(...functions: ((value: T) => T)[]): (value: T) => T;
};

export type Compose = {
  <Args extends unknown[], A>(f1: (...args: Args) => A): (...args: Args) => A;
  <Args extends unknown[], A, B>(f2: (value: A) => B, f1: (...args: Args) => A): (...args: Args) => B;
  <Args extends unknown[], A, B, C>(
    f3: (value: B) => C,
    f2: (value: A) => B,
    f1: (...args: Args) => A,
  ): (...args: Args) => C;
  <Args extends unknown[], A, B, C, D>(
    f4: (value: C) => D,
    f3: (value: B) => C,
    f2: (value: A) => B,
    f1: (...args: Args) => A,
  ): (...args: Args) => D;
  <Args extends unknown[], A, B, C, D, E>(
    f5: (value: D) => E,
    f4: (value: C) => D,
    f3: (value: B) => C,
    f2: (value: A) => B,
    f1: (...args: Args) => A,
  ): (...args: Args) => E;
  <Args extends unknown[], A, B, C, D, E, F>(
    f6: (value: E) => F,
    f5: (value: D) => E,
    f4: (value: C) => D,
    f3: (value: B) => C,
    f2: (value: A) => B,
    f1: (...args: Args) => A,
  ): (...args: Args) => F;
  <T>(...functions: ((value: T) => T)[]): (value: T) => T;
};
