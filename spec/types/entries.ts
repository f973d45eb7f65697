import { defineDsl, dsl, type Dsl, type DslList } from 'dsl-accessor';
import { type ConfigFile, loadConfig, loadConfigSync } from 'dsl-accessor/config';
import { expose, withMissing } from 'dsl-accessor/missing';
import { defineTree, find, findDeferred, type Tree, type TreeBlock } from 'dsl-accessor/tree';
import { expectTypeOf } from 'expect-type';

export const Free = defineTree({ arrays: ['port'] });
const tree = Free.build((f) => f.env('dev', 'prod', (e) => e.anything(1, null, (host: string) => host)));
expectTypeOf(find(tree, 'a', 0)).toBeUnknown();
expectTypeOf(findDeferred(tree, ['eu', 'a'], 'db', ['disk', 'gb'])).toBeUnknown();

interface Words {
  image(name: string): void;
  env(name: string, block: TreeBlock<Words>): void;
}
export const Fleet = defineTree<Words>({ ignored: ['image'] });
Fleet.build((f) => f.env('prod', (e) => e.image('base')));
defineTree<{ size: number }>().build((f) => f.size(1));
// @ts-expect-error a misspelt word
Fleet.build((f) => f.env('prod', (e) => e.imgae('base')));
// @ts-expect-error a wrong value
defineTree<{ size: number }>().build((f) => f.size('large'));
// @ts-expect-error a misspelt word in the options
defineTree<Words>({ arrays: ['imgae'] });

const sections = { fleet: Fleet, lake: defineDsl((t) => ({ depth: t.number({ default: 1 }) })) };
export const config = await loadConfig(sections, ['a.js', new URL('file:///b.js')], {
  postprocess: (values) => values.lake.depth().toFixed(),
});
expectTypeOf(config.values.fleet).toEqualTypeOf<Tree>();
expectTypeOf(config.values.fleet_spare).toEqualTypeOf<Tree | undefined>();
expectTypeOf(config.values.lake.depth()).toEqualTypeOf<number>();
// @ts-expect-error an unknown section
void config.values.flet;
void ((({ fleet, lake }) => {
  fleet('spare', (f) => f.image('base'));
  // @ts-expect-error a wrong value
  lake((settings) => settings.depth('deep'));
}) satisfies ConfigFile<typeof sections>);

class Mailer extends defineDsl((t) => ({ timeout: t.number({ default: 1 }) })).mixin() {
  static host = 'localhost';
  static create(): Mailer {
    return new Mailer();
  }
}
export const loaded = await loadConfig({ mailer: Mailer }, [], {
  env: 'SHOP',
  postprocess: ({ mailer }) => mailer.timeout().toFixed(),
});
export const now = loadConfigSync({ mailer: Mailer }, ['a.yaml', { path: '.env', optional: true }], { check: true });
loadConfigSync({ mailer: Mailer }, [{ path: 'a.yaml', section: 'mailer' }], { check: 'strict' });
// @ts-expect-error there is no such section
loadConfigSync({ mailer: Mailer }, [{ path: 'a.yaml', section: 'maler' }]);
expectTypeOf(now.refresh()).toBeVoid();
expectTypeOf(now.values.mailer).toEqualTypeOf<typeof Mailer>();
expectTypeOf(loaded.values.mailer).toEqualTypeOf<typeof Mailer>();
expectTypeOf(loaded.unusedEnv).toEqualTypeOf<readonly string[]>();
void ((({ mailer, fleet }) => {
  mailer({ timeout: 5, host: 'mail' });
  mailer((settings) => (settings.host = settings.timeout().toFixed()));
  fleet({ image: 'base' });
  // @ts-expect-error a wrong value
  mailer({ timeout: 'soon' });
}) satisfies ConfigFile<{ mailer: typeof Mailer; fleet: typeof Fleet }>);

class Base {
  static table = 'base';
  constructor(readonly id: number) {}
  save(): number {
    return this.id;
  }
}
interface Dynamic {
  static: Record<`findBy${'Name' | 'Email'}`, (value: string) => number>;
  instance: { title: string };
}
export class Model extends withMissing<Dynamic, typeof Base>(Base, {
  static: [
    {
      match: /^findBy(\w+)$/,
      method: (_, [, field]) =>
        function (value) {
          return this.table + field + value;
        },
    },
  ],
  instance: [
    {
      match: (name) => name === 'title',
      get() {
        return this.id;
      },
    },
  ],
}) {}
export class Untyped extends withMissing(Base, {}) {}
expectTypeOf(Model.findByName('a')).toEqualTypeOf<number>();
expectTypeOf(new Model(1).title).toEqualTypeOf<string>();
expectTypeOf(new Untyped(1).save()).toEqualTypeOf<number>();
// @ts-expect-error a member that no pattern gives
Model.lookUp('a');
// @ts-expect-error a rule is for methods or for properties
withMissing(Base, { static: [{ match: /a/, method: () => undefined, get: () => 1 }] });

expectTypeOf(expose(new Base(1), 'save').save()).toEqualTypeOf<number>();
expectTypeOf(expose(new Base(1), 'save', /^i/).id).toEqualTypeOf<number | undefined>();
// @ts-expect-error a hidden member
void expose(new Base(1), 'save').id;
// @ts-expect-error a misspelt member
expose(new Base(1), 'svae');

declare function ms(value: number): string;
declare function ms(value: `${number}s`): number;
export class Timed {
  @dsl({ default: 1, parse: ms }) static delay: Dsl<number>;
  @dsl({ default: 1, parse: (text) => text.length }) static timeout: Dsl<number>;
  @dsl.list({ parse: (text) => text.split(' ').map(Number) }) static waits: DslList<number>;
  // @ts-expect-error parse returns the accessor's input
  @dsl({ default: 1, parse: (text: string) => text }) static retries: Dsl<number>;
  // @ts-expect-error for a list, parse returns all of it
  @dsl.list({ parse: Number }) static sizes: DslList<number>;
}
defineDsl((t) => ({ wait: t.number({ parse: (text) => text.length }) }));
// @ts-expect-error parse returns the accessor's input
defineDsl((t) => ({ wait: t.number({ parse: (text: string) => text }) }));

const files: Parameters<typeof loadConfigSync>[1] = ['a.yml', { path: 'b.yml', at: ['tool', 'app'], section: 'app' }];
loadConfigSync({ app: Timed }, files);
// @ts-expect-error a misspelt section
loadConfigSync({ app: Timed }, [{ path: 'a.yml', at: 'production', section: 'ap' }]);
defineDsl((t) => ({ wait: t.number({ default: 1, parse: ms }) }));
