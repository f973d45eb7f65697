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
