import * as fn from 'dsl-accessor/fn';
import { expectTypeOf } from 'expect-type';

const { its, toFn, send, mapDo, pipe, compose, curry, flip } = fn;

interface User {
  name: string;
  nick?: string;
  tags: string[];
  greet(greeting: string): string;
  save(): Promise<number>;
}
declare const user: User;

expectTypeOf(toFn(its<string>().trim().toLowerCase())).toEqualTypeOf<(value: string) => string>();
expectTypeOf(toFn(its<string>().replace('a', 'b').split(',').length)).toEqualTypeOf<(value: string) => number>();
expectTypeOf(toFn(its<User>().tags[0].length)).toEqualTypeOf<(value: User) => number>();
expectTypeOf(toFn(its<User>().nick)).toEqualTypeOf<(value: User) => string | undefined>();
expectTypeOf(toFn(its<User>().name.length)(user)).toEqualTypeOf<number>();
expectTypeOf(toFn(its<User>())).toEqualTypeOf<(value: User) => User>();
// @ts-expect-error a misspelt member
its<string>().trimm();
// @ts-expect-error a wrong argument
its<User>().greet(1);
// @ts-expect-error no chain
toFn((text: string) => text);

expectTypeOf([1].map(send('toFixed', 1))).toEqualTypeOf<string[]>();
expectTypeOf(send('split', ',')('a,b')).toEqualTypeOf<string[]>();
expectTypeOf([user].map(send('save'))).toEqualTypeOf<Promise<number>[]>();
// @ts-expect-error a misspelt member
[1].map(send('toFixd'));
// @ts-expect-error a wrong argument
[user].map(send('greet', 1));

expectTypeOf(mapDo(['a']).toUpperCase()).toEqualTypeOf<string[]>();
expectTypeOf(mapDo(new Set(['a'])).replace('a', 'b')).toEqualTypeOf<string[]>();
expectTypeOf(fn.eachDo([user]).save()).toBeVoid();
expectTypeOf(fn.filterDo(['a']).startsWith('a')).toEqualTypeOf<string[]>();
expectTypeOf(fn.rejectDo([user]).greet('hi')).toEqualTypeOf<User[]>();
expectTypeOf(fn.later(user, 1, { signal: new AbortController().signal }).save()).toEqualTypeOf<Promise<number>>();
expectTypeOf(fn.transaction(user, (queued) => queued.greet('hi'))).toBeVoid();
expectTypeOf(fn.transaction(user, async () => 1)).toEqualTypeOf<Promise<number>>();
expectTypeOf(fn.trampoline<User>(() => '').greet('hi')).toEqualTypeOf<string>();
expectTypeOf(fn.trampoline(() => 1).anything()).toBeUnknown();
// @ts-expect-error a misspelt member
mapDo(['a']).toUppercase();
// @ts-expect-error a member that is no method
mapDo([user]).name();

expectTypeOf(
  pipe(
    (a: number, b: number) => a + b,
    String,
    (text) => text.length > 1,
  ),
).toEqualTypeOf<(a: number, b: number) => boolean>();
expectTypeOf(
  compose(
    (size: number) => size > 1,
    (text: string) => text.length,
  ),
).toEqualTypeOf<(text: string) => boolean>();
const lengthOf = (text: string): number => text.length;
// @ts-expect-error steps that do not fit
pipe(lengthOf, lengthOf);
// @ts-expect-error steps that do not fit
compose(lengthOf, lengthOf);

const repeat = (text: string, times: number, upper?: boolean): string => (upper ? text : text).repeat(times);
expectTypeOf(curry((a: string, b: number) => a.repeat(b))).toEqualTypeOf<(a: string) => (b: number) => string>();
expectTypeOf(curry(repeat, 3)('a')(1)(true)).toEqualTypeOf<string>();
expectTypeOf(curry(repeat, 2)('a')(1)).toEqualTypeOf<string>();
expectTypeOf(curry(Math.max, 2)(1)(2)).toEqualTypeOf<number>();
expectTypeOf(curry(Math.abs)).toEqualTypeOf<(x: number) => number>();
expectTypeOf(flip(repeat, 2)).toEqualTypeOf<(b: number) => (a: string) => string>();
// @ts-expect-error the arguments are swapped
flip(repeat, 2)('a');

expectTypeOf(fn.withArgs(repeat, 2)).toEqualTypeOf<(text: string) => string>();
expectTypeOf(fn.bound(user, 'greet')).toEqualTypeOf<(greeting: string) => string>();
expectTypeOf(fn.unbound(Date, 'getTime')(new Date())()).toEqualTypeOf<number>();
expectTypeOf(fn.revapply(1, (n) => n.toFixed())).toEqualTypeOf<string>();
expectTypeOf(fn.disjunction(user, (each) => each.nick)).toEqualTypeOf<string | User>();
expectTypeOf(fn.I(user)).toEqualTypeOf<User>();
expectTypeOf(fn.K(user)(1)).toEqualTypeOf<User>();
expectTypeOf(fn.S((x: number) => (y: string) => y.repeat(x))(String)(1)).toEqualTypeOf<string>();
// @ts-expect-error a member that is no method
fn.bound(user, 'name');
