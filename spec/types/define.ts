import { type } from 'arktype';
import { defineDsl, dslAssign, dslInfo, dslLayer, dslReset, dslValues } from 'dsl-accessor';
import type { Dsl } from 'dsl-accessor';
import { withDsl } from 'dsl-accessor/scope';
import { expectTypeOf } from 'expect-type';
import * as v from 'valibot';
import { z } from 'zod';

export const Person = defineDsl((t) => ({ name: t.string(), age: t.number({ default: 0 }) }));
export const Lake = defineDsl((t) => ({
  title: t.string({ required: true }),
  frozen: t.boolean({ default: false, instance: true }),
  slug: t.string({ default: (lake) => lake.title(), writer: (text) => text.trim() }),
  id: t.symbol(),
  since: t.of(Date),
  port: t.of(z.string().transform(Number), { default: '80', validate: (port) => port > 0 }),
  mode: t.of(z.enum(['a', 'b']), { default: 'a' }),
  lazyMode: t.of(z.enum(['a', 'b']), { default: (lake) => (lake.frozen() ? 'a' : 'b') }),
  size: t.of(v.pipe(v.string(), v.transform(Number))),
  area: t.of(type('string.numeric.parse')),
  note: t.any(),
  level: t.any({ default: 1 }),
  unit: t.any<'m' | 'ft'>({ default: 'm' }),
  onFreeze: t.callable<(day: number) => void>(),
  fishes: t.list(String),
  hooks: t.list<() => void>(),
  extras: t.list(),
  people: t.list(Person, { singular: 'person' }),
  depths: t.map(Number),
  keepers: t.list(Person),
  warden: t.nested(Person),
}));

class Place {
  static kind = 'place';
  constructor(readonly latitude: number) {}
}

export class Superior extends Lake.mixin(Place) {
  static {
    this.title('Superior');
    this.fish('trout', 'pike');
    this.hook(() => {});
    this.extra(1, 'two');
    this.depth('north', 3);
    this.person((person) => person.age(1));
    this.keeper((person) => {
      person.name('Karla');
    });
    this.warden((person) => person.name('Ove'));
  }
}
export class Plain extends Lake.mixin() {}
export const defaults = Lake.create((lake) => lake.title('Müritz'));
export const mine = dslLayer(defaults, (lake) => lake.fish('pike'));
export const overClass = dslLayer(Superior);
export const values = dslValues(Superior);

expectTypeOf(Superior.title).toEqualTypeOf<Dsl<string>>();
expectTypeOf(Superior.slug).toEqualTypeOf<Dsl<string>>();
expectTypeOf(Superior.id()).toEqualTypeOf<symbol | undefined>();
expectTypeOf(Superior.since()).toEqualTypeOf<Date | undefined>();
expectTypeOf(Superior.port).toEqualTypeOf<Dsl<number, string>>();
expectTypeOf(Superior.mode).toEqualTypeOf<Dsl<'a' | 'b'>>();
expectTypeOf(Superior.lazyMode).toEqualTypeOf<Dsl<'a' | 'b'>>();
expectTypeOf(Superior.size).toEqualTypeOf<Dsl<number | undefined, string>>();
expectTypeOf(Superior.area).toEqualTypeOf<Dsl<number | undefined, string>>();
expectTypeOf(Superior.note()).toBeUnknown();
expectTypeOf(Superior.level).toEqualTypeOf<Dsl<number>>();
expectTypeOf(Superior.unit).toEqualTypeOf<Dsl<'m' | 'ft'>>();
expectTypeOf(Superior.onFreeze()).toEqualTypeOf<((day: number) => void) | undefined>();
expectTypeOf(Superior.fishes()).toEqualTypeOf<readonly string[]>();
expectTypeOf(Superior.depth('north')).toEqualTypeOf<number | undefined>();
expectTypeOf(Superior.keepers()[0].name()).toEqualTypeOf<string | undefined>();
expectTypeOf(Superior.warden().age()).toEqualTypeOf<number>();
expectTypeOf(Superior.kind).toEqualTypeOf<string>();
expectTypeOf(new Superior(1).latitude).toEqualTypeOf<number>();
expectTypeOf(new Superior(1).frozen()).toEqualTypeOf<boolean>();
expectTypeOf(new Plain().frozen()).toEqualTypeOf<boolean>();
expectTypeOf(mine.title()).toEqualTypeOf<string>();
expectTypeOf(overClass.title()).toEqualTypeOf<string>();

// @ts-expect-error the base's constructor keeps its parameters
new Superior('north');
// @ts-expect-error only mirrored accessors are on instances
new Superior(1).title();
// @ts-expect-error a wrong item
Superior.fish(1);
// @ts-expect-error a schema's output is not its input
Superior.port(80);
// @ts-expect-error a misspelt member in a block
Superior.warden((person) => person.nmae('Ove'));
// @ts-expect-error a wrong default
defineDsl((t) => ({ age: t.number({ default: 'old' }) }));
// @ts-expect-error a default that the schema refuses
defineDsl((t) => ({ mode: t.of(z.enum(['a', 'b']), { default: 'c' }) }));
// @ts-expect-error a member that `t` did not make
defineDsl(() => ({ age: 1 }));

expectTypeOf(values.port).toEqualTypeOf<number>();
expectTypeOf(values.warden).toEqualTypeOf<{ name: string | undefined; age: number }>();
expectTypeOf(values.keepers[0].age).toEqualTypeOf<number>();
expectTypeOf(values.depths).toEqualTypeOf<Readonly<Record<string, number>>>();
expectTypeOf(dslInfo(Superior, 'port').value).toEqualTypeOf<number | undefined>();
expectTypeOf(withDsl(Superior, { title: 'Erie' }, () => 1)).toEqualTypeOf<number>();
expectTypeOf(withDsl(mine, {}, async () => 1)).toEqualTypeOf<Promise<number>>();
dslAssign(Superior, { port: '81', warden: { age: 1 }, keepers: [{ name: 'Ove' }], title: undefined });
dslAssign(Person.create(), dslValues(Superior.warden()));
dslAssign(new Superior(1), { frozen: true });
dslReset(Superior, 'title', 'fishes');

// @ts-expect-error an unknown name
dslAssign(Superior, { titel: 'Erie' });
// @ts-expect-error a wrong nested value
dslAssign(Superior, { warden: { age: 'old' } });
// @ts-expect-error a singular is no accessor
dslReset(Superior, 'fish');
// @ts-expect-error an unknown name
dslInfo(Superior, 'titel');
// @ts-expect-error a wrong value
withDsl(Superior, { title: 1 }, () => {});
