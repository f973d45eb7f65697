import type { DslSingular } from 'dsl-accessor';
import { expectTypeOf } from 'expect-type';
import type { WORDS } from '../support/words.js';

type Computed = {
  readonly [Plural in keyof typeof WORDS]: [DslSingular<Plural>] extends [never] ? null : DslSingular<Plural>;
};

expectTypeOf<Computed>().toEqualTypeOf<typeof WORDS>();
