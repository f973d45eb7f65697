type Stem<Plural> = Plural extends `${infer Start}ies`
  ? `${Start}y`
  : Plural extends `${infer Start extends `${string}${'ss' | 'x' | 'ch' | 'sh'}`}es`
    ? Start
    : Plural extends `${string}ss`
      ? never
      : Plural extends `${infer Start}s`
        ? Start
        : never;

/**
 * The name of a collection's singular, or `never` if none can be derived.
 *
 * @example
 * type One = DslSingular<'policies'>; // 'policy'
 */
export type DslSingular<Plural> = Exclude<Stem<Plural>, ''>;
