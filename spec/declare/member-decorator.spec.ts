import { expect } from 'chai';
import { z } from 'zod';
import { loadConfigSync } from '../../lib/config/index.js';
import {
  defineDsl,
  dsl,
  dslAccessor,
  dslAdopt,
  dslEdit,
  dslForget,
  dslInfo,
  dslLayer,
  dslMemberDecorator,
  dslProperties,
  dslReset,
  dslSnapshot,
  dslWatch,
} from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { withFiles } from '../support/config.js';
import { hoist, misdefined, misused, refused } from '../support/helpers.js';
import { node } from '../support/run.js';

/** A base class with the list `hooks` and the map `columns`, and a decorator factory for each. */
function setUp(options = {}): any {
  class Model {}
  dslAccessor(Model, 'tenant', { default: 'none', scoped: true });
  dslAccessor.list(Model, 'hooks', { default: ['log'], ...options });
  dslAccessor.map(Model, 'columns', options);
  const build = (member, item = member.name) => item;
  return {
    Model,
    hook: dslMemberDecorator(Model, 'hooks', build),
    column: dslMemberDecorator(Model, 'columns', build),
  };
}

describe('a member decorator', () => {
  const file = withFiles();

  it('calls build once as the class is defined, and leaves the member unchanged', () => {
    const { Model } = setUp();
    const calls = [];
    const column = dslMemberDecorator(Model, 'columns', (member, ...args) => calls.push([member, args]));
    class User extends Model {
      @column('text', 2) email = 'a';
    }
    const [[member, args]] = calls;
    expect([member.name, args, member.get(new User()), { ...new User() }]).to.eql([
      'email',
      ['text', 2],
      'a',
      { email: 'a' },
    ]);
    expect([{ ...User.columns() }, User.column('email'), calls.length]).to.eql([{ email: 1 }, 1, 1]);
  });

  it("puts items after the inherited ones and before the class's own writes, for that class and its subclasses", () => {
    const { Model, hook } = setUp();
    class User extends Model {
      static {
        this.hook('written');
      }
      @hook() audit() {}
    }
    class Admin extends User {}
    class Post extends Model {}
    Model.hook('later');
    expect(Admin.hooks()).to.eql(['log', 'later', 'audit', 'written']);
    expect([Model.hooks(), Post.hooks()]).to.eql([
      ['log', 'later'],
      ['log', 'later'],
    ]);
    expect(dslInfo(Admin, 'hooks')).to.include({ source: 'inherited', from: User });
  });

  it("adds to the class's own computed default, which it does not run again", () => {
    const { Model, hook } = setUp();
    let runs = 0;
    class User extends Model {
      @dsl.list({ default: () => [++runs] }) static hooks;
      @hook() audit() {}
    }
    const seen = ['a', 'b'].map((name) => (User.hook(name), User.hooks()));
    expect(seen).to.eql([
      [1, 'audit', 'a'],
      [1, 'audit', 'a', 'b'],
    ]);
  });

  it('counts only on a class that extends its base', () => {
    const [{ Model, hook }, other] = [setUp(), setUp()];
    class Job extends Model {}
    const jobHook = dslMemberDecorator(Job, 'hooks', () => 'job');
    class User extends Model {
      @hook() @other.hook('foreign') @jobHook() audit() {}
    }
    expect(User.hooks()).to.eql(['log', 'audit']);
  });

  it('has items that skip and remove hide, a replacement drops, and a reset or a restore leaves', () => {
    const onSets = [];
    const { Model, hook, column } = setUp({ onSet: (...args) => onSets.push(args) });
    class User extends Model {
      @hook() @column() a;
      @hook() @column() b;
    }
    const read = () => [User.hooks(), Object.keys(User.columns()), User.column('a')].join(' ');
    const snapshot = dslSnapshot(User);
    for (const change of ['skip', 'remove']) {
      for (const name of ['hooks', 'columns']) dslEdit(User, name, { [change]: ['a'] });
      expect(read()).to.equal('log,b b ');
      snapshot.restore();
    }
    expect([read(), onSets]).to.eql(['log,a,b a,b a', []]);
    User.hooks(['only']);
    expect(User.hooks()).to.eql(['only']);
    dslReset(User);
    expect(read()).to.equal('log,a,b a,b a');
  });

  it('has items that follow unique, inherit: false, required, instances and layers', () => {
    const { Model, hook } = setUp({ instance: 'copy' });
    dslAccessor.list(Model, 'hooks', { unique: true });
    class User extends Model {
      @hook('log') @hook({ calls: 0 }) audit() {}
    }
    class Admin extends User {}
    const user = new User();
    user.hooks()[1].calls++;
    Admin.hooks()[1].calls += 2;
    dslForget(Model);
    expect([User, dslLayer(User), new User(), user, Admin].map((each) => each.hooks().at(-1).calls)).to.eql([
      0, 0, 0, 1, 2,
    ]);
    expect(User.hooks()).to.have.length(2);

    const lone = setUp({ inherit: false, required: true });
    class Post extends lone.Model {
      @lone.column() title;
    }
    expect(Object.keys(Post.columns())).to.eql(['title']);
    misused(() => class extends Post {}.columns(), 'a required value');
  });

  it('works on a property, with an adopted field, beneath a getter and above a plain static', () => {
    class Model {
      static hooks = ['log'];
    }
    dslProperties(Model, { hooks: { kind: 'list' } });
    const hook = dslMemberDecorator(Model, 'hooks', ({ name }) => name);
    @dsl
    class User extends Model {
      static hooks = ['field'];
      @hook() audit() {}
    }
    class Admin extends User {
      static get hooks() {
        return [...super.hooks, 'getter'];
      }
      @hook() grant() {}
    }
    class Plain extends Model {
      static hooks = ['plain'];
    }
    class Post extends Plain {
      @hook() publish() {}
    }
    dslSnapshot(Post);
    expect([Admin.hooks, Post.hooks]).to.eql([
      ['log', 'audit', 'field', 'grant', 'getter'],
      ['plain', 'publish'],
    ]);
    expect(dslAdopt(Post).hooks).to.eql(['log', 'plain', 'publish']);
  });

  it('has items that go through the writer once, with the decorated class as this', () => {
    const calls = [];
    const { Model, column } = setUp({
      writer(name) {
        calls.push(name);
        return { name, by: this.name };
      },
    });
    class User extends Model {
      @column() email;
    }
    class Admin extends User {}
    const [inherited, own] = [Admin.column('email'), User.column('email')];
    Model.column('id', 'id');
    expect([inherited, calls]).to.eql([{ name: 'email', by: 'User' }, ['email', 'id']]);
    expect(User.columns().email).to.equal(own).and.not.equal(inherited);
  });

  it("gives no request another's item, where the writer reads a scoped value or a request edits it", async () => {
    const written = setUp({
      writer(name) {
        return `${this.tenant()}.${name}`;
      },
    });
    const edited = setUp({ scoped: true });
    class User extends written.Model {
      @written.column() email;
    }
    class Post extends edited.Model {
      @edited.column({ notes: [] }) title;
    }
    const serve = (tenant) =>
      withDsl.request(written.Model, { tenant }, async () => {
        await Post.column('title').notes.push(User.column('email'));
        return [User.columns().email, ...Post.columns().title.notes];
      });
    expect(await Promise.all(['a', 'b'].map(serve))).to.eql([
      ['a.email', 'a.email'],
      ['b.email', 'b.email'],
    ]);
    expect([User.column('email'), Post.column('title')]).to.eql(['none.email', { notes: [] }]);
  });

  it('has a rejected item throw at each read, with the class and the member, until the list is replaced', () => {
    const { Model, hook, column } = setUp({ type: String });
    dslAccessor.map(Model, 'columns', { key: z.string().min(2) });
    class User extends Model {
      @hook(7) @column() x;
    }
    class Admin extends User {}
    for (const klass of [User, User, Admin]) refused(() => klass.hooks(), 'User.hooks, for the member x', 'a string');
    refused(() => User.columns(), 'User.columns, for the member x');
    expect([Model.hooks(), User.hooks(['a']), Admin.hooks()]).to.eql([['log'], ['a'], ['a']]);
  });

  it('lets validate read the collection, which lacks the items that are being validated', () => {
    const { Model, column } = setUp({
      validate(name) {
        return !Object.values(this.columns()).includes(name) || 'not taken';
      },
    });
    class User extends Model {
      @column() email;
    }
    class Admin extends User {
      @column('email') address;
    }
    expect([User.column('email'), User.column('email')]).to.eql(['email', 'email']);
    refused(() => Admin.columns(), 'member address', 'not taken');
  });

  it('builds items of a DSL, and gives way to a loaded list', () => {
    const { Model, hook } = setUp({ type: defineDsl((t) => ({ size: t.number() })), default: undefined });
    class User extends Model {
      @hook({ size: 1 }) audit() {}
    }
    const config = loadConfigSync({ app: User }, file('a.yaml', 'app: { hooks: [{ size: 2 }] }'), { check: 'strict' });
    expect(User.hooks().map((item) => item.size())).to.eql([2]);
    file('a.yaml', '');
    config.refresh();
    expect(User.hooks().map((item) => item.size())).to.eql([1]);
  });

  it("caches no read of a class decorator, nor a default that made it, and tells that decorator's watcher", async () => {
    const { Model, column } = setUp();
    dslAccessor(Model, 'names', (model) => Object.keys(model.columns()).join());
    const [seen, watched] = [[], []];
    let stop;
    function early(klass, context) {
      const read = () => seen.push([klass.names(), klass.column('email')]);
      read();
      stop = dslWatch(klass, 'names', (names) => watched.push(names));
      context.addInitializer(read);
    }
    @early
    class User extends Model {
      @column() email;
    }
    await null;
    stop();
    expect([seen, User.names(), watched]).to.eql([
      [
        ['', undefined],
        ['email', 'email'],
      ],
      'email',
      ['email'],
    ]);
  });

  it('applied by hand, as a legacy decorator, updates what was read before', () => {
    const { Model, column } = setUp();
    dslAccessor(Model, 'names', (model) => Object.keys(model.columns()).join());
    class User extends Model {}
    class Admin extends User {}
    const seen = ['a', 'b'].map((name) => (Admin.names(), column()(User.prototype, name), Admin.names()));
    expect([seen, hoist(class {}, User).names()]).to.eql([['a', 'a,b'], 'a,b']);
  });

  it("throws where a copy of a class's statics would lose its items", () => {
    const { Model, column } = setUp();
    class User extends Model {
      @column() email;
    }
    misused(() => hoist(class {}, User).columns(), 'a copy of its statics', 'class extends Base');
  });

  it('does not have the watchers of finished classes read again as other classes are defined', async () => {
    let reads = 0;
    const { Model, column } = setUp();
    dslEdit(Model, 'columns', { set: { id: 1 } });
    class User extends Model {
      @column() email;
    }
    dslEdit(User, 'columns', { skip: (_, key) => key === 'id' && !++reads });
    const stop = dslWatch(User, 'columns', () => {});
    class Post extends Model {
      @column() title;
    }
    await null;
    stop();
    expect([reads, Post.column('title')]).to.eql([1, 'title']);
  });

  it('gives a subclass the object as it was given, whatever another class has done to it since', () => {
    for (const options of [{}, { type: z.looseObject({}) }, { writer: (item) => item }]) {
      const { Model, column } = setUp({ ...options, default: undefined });
      const TEXT = { size: 1 };
      class User extends Model {
        @column(TEXT) email;
      }
      class Post extends Model {
        @column(TEXT) title;
      }
      User.column('email').size = TEXT.size = 2;
      expect(class extends Post {}.column('title')).to.eql({ size: 1 });
    }
  });

  it("goes by the decorated class's own copy option", () => {
    const { Model, column } = setUp({ copy: (item) => item.clone() });
    const registry = {};
    class User extends Model {
      @dsl.map({ copy: false }) static columns;
      @column(registry) email;
    }
    expect(class extends User {}.column('email')).to.equal(registry);
  });

  it('defines Symbol.metadata when it is made, and not on import', () => {
    const script = `
      import { dslAccessor, dslMemberDecorator } from 'dsl-accessor';
      class Model { static hooks = dslAccessor.list(this, 'hooks'); }
      const before = Symbol.metadata;
      dslMemberDecorator(Model, 'hooks', () => 1);
      console.log(before, Symbol.metadata === Symbol.for('Symbol.metadata'));`;
    expect(node('--input-type=module', '-e', script)).to.equal('undefined true\n');
  });
});

describe('a wrong member decorator', () => {
  it('throws for a wrong base, name or build', () => {
    const { Model } = setUp();
    const build = () => 1;
    misdefined(() => dslMemberDecorator({}, 'hooks', build), 'a class');
    misdefined(() => dslMemberDecorator(Model, 'colums', build), 'Did you mean "columns"?');
    misdefined(() => dslMemberDecorator(class {}, 'hooks', build), 'Declare it first');
    misdefined(() => dslMemberDecorator(Model, 'tenant', build), 'Model.tenant', '@dsl.list');
    misdefined(() => dslMemberDecorator(Model, 'hooks'), 'a build function');
  });

  it('throws where it cannot be applied, with the fix', () => {
    const { Model, column } = setUp();
    const key = Symbol('key');
    misdefined(
      () =>
        class extends Model {
          @column email;
        },
      'no parentheses',
      '@name()',
    );
    misdefined(() => column(Model.prototype, 'email', undefined), 'no parentheses');
    misdefined(
      () =>
        class extends Model {
          @column() static email;
        },
      'static email',
      'Remove static',
    );
    misdefined(() => column()(Model, 'email'), 'Remove static');
    misdefined(
      () =>
        class extends Model {
          @column() #email;
          email = () => this.#email;
        },
      'private email',
    );
    misdefined(
      () =>
        class extends Model {
          @column() [key];
        },
      'Symbol(key)',
      'a string',
    );
    misdefined(() => {
      @column()
      class User extends Model {}
      return User;
    }, 'a class');
    misdefined(() => column()(Model), 'a class');
    misdefined(() => column()(Model.prototype, 'save', 0), 'a parameter');
    misdefined(
      () => column()(undefined, { kind: 'field', name: 'email', addInitializer() {} }),
      'context.metadata',
      '5.2',
    );
    misdefined(() => column()({ [Symbol.toStringTag]: 'Descriptor' }), 'experimentalDecorators');
  });
});
