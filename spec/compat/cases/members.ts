// Member decorators, which must give the same results under every compiler.
import {
  dsl,
  dslEdit,
  dslMemberDecorator,
  type Dsl,
  type DslClassMember,
  type DslList,
  type DslMap,
} from 'dsl-accessor';
import { codeOf, same } from './check.js';

export class Model {
  @dsl.list static hooks: DslList<string>;
  @dsl.map static readers: DslMap<(record: Model) => unknown>;
  @dsl({ default: (model) => model.hooks().join() }) static summary: Dsl<string>;
  isModel = true;
}
export const hook = dslMemberDecorator(Model, 'hooks', (member, suffix: string = '') => member.name + suffix);
const reader = dslMemberDecorator(Model, 'readers', (member: DslClassMember<Model>) => member.get);

class User extends Model {
  @hook('1') @reader() @hook('2') email = 'a@b';
  @hook() save() {}
  @hook() @reader() nickname?: string;
  @hook() @reader() get initial() {
    return this.email[0];
  }
  @hook() protected salt = 0;
}
class Admin extends User {}
class Post extends Model {}
const OWN = ['email1', 'email2', 'save', 'nickname', 'initial', 'salt'];
same('members in source order', [Admin.hooks(), Post.hooks(), Model.hooks()], [OWN, [], []]);
same(
  'members unchanged',
  Object.values(User.readers()).map((read) => read(new Admin())),
  ['a@b', undefined, 'a'],
);

const reused = hook('!');
class Reusing extends Model {
  @hook() a = 0;
  @reused @hook() b = 0;
  @reused c = 0;
}
same('a reused decorator', Reusing.hooks(), ['a', 'b!', 'b', 'c!']);

function early(klass: typeof Model, _context?: unknown): void {
  klass.summary();
}
@early
class Early extends Model {
  @hook() a = 0;
}
class InBlock extends User {
  @hook() a = 0;
  static {
    InBlock.summary();
    dslEdit(InBlock, 'hooks', { remove: OWN.slice(1), append: ['z'] });
  }
}
same('reads that come too early', [Early.summary(), InBlock.summary()], ['a', 'email1,a,z']);

const untyped = hook as unknown as (...args: unknown[]) => void;
const forgotten = () => {
  class Wrong extends Model {
    @untyped a = 0;
  }
  return Wrong;
};
same('forgotten parentheses', codeOf(forgotten), 'ERR_DSL_DEFINITION');

const onStatic = dslMemberDecorator(Model, 'hooks', (member, suffix: string = '') => member.name + suffix, {
  static: true,
});
const staticReader = dslMemberDecorator(
  Model,
  'readers',
  (member: DslClassMember, _prefix: string) => (record: Model) => member.get(record.constructor),
  { static: true, key: (member) => `static ${member.name}` },
);
class Job extends Model {
  @onStatic('1') @staticReader('a') @onStatic('2') static queue = 'main';
  @hook() run() {}
  @onStatic('!') static run() {}
  @hook() size = 0;
  @onStatic() @staticReader('b') static get limit() {
    return 1;
  }
  @onStatic() static tries = 0;
  @onStatic() @staticReader('c') static set level(_level: number) {}
  @hook() set password(_password: string) {}
  @staticReader('d') static describe() {
    return 'job';
  }
}
class Mail extends Job {
  static override queue = 'mail';
  @staticReader('e') static override get limit() {
    return 2;
  }
  static override describe() {
    return 'mail';
  }
}
same('instance members, and then static ones', Mail.hooks(), [
  'run',
  'size',
  'password',
  'queue1',
  'queue2',
  'run!',
  'limit',
  'tries',
  'level',
]);
same('keys that keep their place', Object.keys(Mail.readers()), [
  'static queue',
  'static limit',
  'static level',
  'static describe',
]);
const readOn = (record: Model) =>
  Object.values(Job.readers()).map((read) =>
    ((value) => (typeof value === 'function' ? value() : value))(read(record)),
  );
same(
  'static members and their overrides',
  [readOn(new Job()), readOn(new Mail())],
  [
    ['main', 1, undefined, 'job'],
    ['mail', 2, undefined, 'mail'],
  ],
);

const untypedStatic = onStatic as unknown as (...args: unknown[]) => void;
const forgottenOnStatic = () => {
  class Wrong extends Model {
    @untypedStatic static save() {}
  }
  return Wrong;
};
same('forgotten parentheses on a static method', codeOf(forgottenOnStatic), 'ERR_DSL_DEFINITION');

const anywhere = onStatic() as (...args: unknown[]) => void;
const wrongSide = () => {
  class Wrong extends Model {
    @anywhere save() {}
  }
  return Wrong;
};
same('a static decorator on an instance member', codeOf(wrongSide), 'ERR_DSL_DEFINITION');
