import { expect } from 'chai';
import { z } from 'zod';
import { dslAccessor, dslEdit, dslMemberDecorator, dslReset } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { explode, misdefined, misused, refused } from '../support/helpers.js';

function setUp(options = {}): any {
  class Model {}
  dslAccessor.list(Model, 'labels');
  dslAccessor.map(Model, 'hooks', options);
  const named = (options) => dslMemberDecorator(Model, 'labels', ({ name }, suffix = '') => name + suffix, options);
  const hook = (isStatic) =>
    dslMemberDecorator(Model, 'hooks', ({ get }, event, label) => ({ event, label, get }), {
      static: isStatic,
      key: ({ name }, { event }) => `${event}:${name}`,
    });
  return { Model, onStatic: named({ static: true }), onInstance: named({}), before: hook(true), after: hook(false) };
}

describe("a member decorator's option static", () => {
  it('takes every kind of static member, and lists them after the instance members', () => {
    const { Model, onStatic, onInstance } = setUp();
    class User extends Model {
      @onStatic('1') @onStatic('2') static a;
      @onStatic('!') static b() {}
      @onInstance() b() {}
      @onStatic() static accessor c;
      @onStatic('<') static get d() {
        return 1;
      }
      @onStatic('>') static set d(_) {}
      @onInstance() e;
    }
    expect([User.labels(), Model.labels()]).to.eql([['b', 'e', 'a1', 'a2', 'b!', 'c', 'd<', 'd>'], []]);
  });

  it("reads the member on the class that it is given, so a subclass's override applies", () => {
    const { Model, before } = setUp();
    class User extends Model {
      @before('save') static queue = 'users';
    }
    class Admin extends User {
      static queue = 'admins';
    }
    expect([User, Admin].map(Admin.hook('save:queue').get)).to.eql(['users', 'admins']);
  });

  it('throws on an instance member, and for forgotten parentheses', () => {
    const { Model, onStatic } = setUp();
    class User extends Model {
      static save() {}
    }
    const descriptor = Object.getOwnPropertyDescriptor(User, 'save');
    misdefined(
      () =>
        class extends Model {
          @onStatic() save() {}
        },
      'the instance member save',
      'Add static',
    );
    misdefined(() => onStatic()(User.prototype, 'save'), 'Add static');
    misdefined(
      () =>
        class extends Model {
          @onStatic static save() {}
        },
      'no parentheses',
    );
    misdefined(() => onStatic(User, 'save', descriptor), 'no parentheses');
    misdefined(() => onStatic(User, 'save', { ...descriptor, value: explode }), 'no parentheses');
    misdefined(() => onStatic()(User), 'a class');
    misdefined(() => onStatic()(User, 'save', 0), 'a parameter');
    expect(User.labels()).to.eql([]);
  });

  it('lets a factory take a class and a name', () => {
    const { Model } = setUp();
    const hasMany = dslMemberDecorator(Model, 'labels', (_, ...args) => args.length, { static: true });
    class Post {
      static owner() {}
    }
    class User extends Model {
      @hasMany(Post, 'owner') @hasMany(Post, 'owner', { eager: true }) @hasMany(Post, 'owner', undefined) static posts;
    }
    expect(User.labels()).to.eql([2, 3, 3]);
  });
});

describe("a member decorator's option key", () => {
  it('runs once, right after build, and gets its result', () => {
    const { Model } = setUp({ writer: (item) => item * 2 });
    const calls = [];
    const key = (member, item) => (calls.push(['key', member.name, item]), `k${item}`);
    const keyed = dslMemberDecorator(Model, 'hooks', (_, size) => (calls.push(['build']), size), { key });
    class User extends Model {
      @keyed(1) a;
    }
    expect(calls).to.eql([['build'], ['key', 'a', 1]]);
    expect([{ ...User.hooks() }, User.hook('k1'), calls.length]).to.eql([{ k1: 2 }, 2, 2]);
  });

  it('replaces an inherited or earlier entry, which keeps its place', () => {
    const { Model, before, after } = setUp();
    class User extends Model {
      @before('save', 'static') static a() {}
      @after('save', 'instance') a() {}
      @after('save', 'user') @after('load', 'user') b() {}
    }
    class Admin extends User {
      @after('load', 'admin') c() {}
      @after('save', 'admin') b() {}
    }
    const labelsOf = (klass) => Object.entries<any>(klass.hooks()).map(([key, { label }]) => `${key} ${label}`);
    expect(labelsOf(User)).to.eql(['save:a static', 'save:b user', 'load:b user']);
    expect(labelsOf(Admin)).to.eql(['save:a static', 'save:b admin', 'load:b user', 'load:c admin']);
  });

  it("gives keys that skip, remove and the map's own check take", () => {
    const { Model, before } = setUp({ key: z.string().max(11) });
    class User extends Model {
      @before('create') @before('update') static hash() {}
    }
    misused(() => dslEdit(User, 'hooks', { remove: ['update:hahs'] }), 'Did you mean "update:hash"?');
    for (const change of ['skip', 'remove']) {
      dslEdit(User, 'hooks', { [change]: ['update:hash'] });
      expect(Object.keys(User.hooks())).to.eql(['create:hash']);
      dslReset(User);
    }
    class Post extends Model {
      @before('destroy') static clean() {}
    }
    refused(() => Post.hooks(), 'for the member clean');
  });

  it("keeps one request's removal and failed write from the others", async () => {
    const { Model, before } = setUp({ scoped: true, instance: 'copy', type: Object });
    class User extends Model {
      @before('a') @before('b') static hash() {}
    }
    const user = new User();
    const serve = (event) =>
      withDsl.request(Model, {}, async () => {
        await dslEdit(User, 'hooks', { remove: [`${event}:hash`] });
        refused(() => User.hook('a:hash', 1));
        return Object.keys(user.hooks());
      });
    expect(await Promise.all(['a', 'b'].map(serve))).to.eql([['b:hash'], ['a:hash']]);
  });
});

describe('wrong options of a member decorator', () => {
  it('throw, with the fix', () => {
    const { Model } = setUp();
    const making = (name, options) => () => dslMemberDecorator(Model, name, () => 1, options);
    misdefined(making('hooks', { statik: true }), 'Did you mean "static"?');
    misdefined(making('hooks', true), 'options in a plain object');
    misdefined(making('hooks', { static: 'yes' }), 'static to be a boolean');
    misdefined(making('hooks', { key: 'name' }), 'key to be a function');
    misdefined(making('labels', { key: () => 'a' }), 'Model.labels', '@dsl.map');
    const keyed = making('hooks', { key: () => 1 })();
    misdefined(
      () =>
        class extends Model {
          @keyed() email;
        },
      'a string for the member email',
      'got 1',
    );
  });
});
