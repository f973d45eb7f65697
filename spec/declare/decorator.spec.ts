import { expect } from 'chai';
import { defineDsl, dsl, dslAccessor } from '../../lib/index.js';
import { misdefined, misused } from '../support/helpers.js';

describe('@dsl on a static field', () => {
  it('works bare, called, and with options, and on symbols', () => {
    const symbol = Symbol('key');
    class Model {
      @dsl static a;
      @dsl() static b;
      @dsl({ default: 1 }) static [symbol];
      static {
        this.a('own block');
      }
    }
    class User extends Model {}
    expect([User.a(), User.b(), User.b(2), User[symbol]()]).to.eql(['own block', undefined, 2, 1]);
  });

  it('declares lists, maps and nested groups', () => {
    const Retry = defineDsl((t) => ({ times: t.number({ default: 1 }) }));
    class Job {
      @dsl.list static tags;
      @dsl.map({ default: { a: 1 } }) static limits;
      @dsl.nested(Retry) static retry;
    }
    Job.tag('a');
    expect([Job.tags(), Job.limit('a'), Job.retry().times()]).to.eql([['a'], 1, 1]);
  });

  it('may be called name or length, and errors still name the class', () => {
    class Plugin {
      @dsl({ default: 'plugin', instance: true }) static name;
      @dsl({ default: 3 }) static length;
    }
    class Sub extends Plugin {}
    expect([Plugin.name(), Plugin.length(), new Sub().name()]).to.eql(['plugin', 3, 'plugin']);
    misused(() => Plugin.name(1, 2), 'Plugin.name');
  });

  it('refuses an initializer, and points to default and to static accessor', () => {
    misdefined(
      () =>
        class Model {
          @dsl static key = 'id';
        },
      'Model.key',
      'default option',
      'static accessor key',
    );
  });

  const misplaced = {
    'an instance member': () =>
      class {
        @dsl key;
      },
    'a private member': () =>
      class {
        @dsl static #key;
        static peek = () => this.#key;
      },
    'this method': () =>
      class {
        @dsl() static key() {}
      },
    'this getter': () =>
      class {
        @dsl static get key() {
          return 1;
        }
      },
    'this accessor': () =>
      class {
        @dsl.nested(defineDsl(() => ({}))) static accessor key;
      },
    'this class': () => {
      @dsl({ default: 1 })
      class key {}
      return key;
    },
  };
  for (const [got, define] of Object.entries(misplaced)) {
    it(`refuses ${got}, and shows the right spelling`, () => {
      misdefined(define, `got ${got}`, '@dsl(options) static key;');
    });
  }
});

describe('@dsl on a static accessor', () => {
  it('is read and written through a subclass', () => {
    class Base {
      @dsl() static accessor x = 42;
    }
    class Sub extends Base {}
    expect(Sub.x).to.equal(42);
    Sub.x = 5;
    expect([Base.x, Sub.x]).to.eql([42, 5]);
  });

  it('takes its initializer as a value: copied, passed to the writer, and never called', () => {
    const handler = () => 'called';
    class Base {
      @dsl static accessor list = [];
      @dsl static accessor handler = handler;
      @dsl({ writer: String }) static accessor text = 1;
      @dsl({ default: (klass) => klass.name }) static accessor label;
    }
    class Sub extends Base {
      @dsl static accessor text = 2;
    }
    Sub.list.push(1);
    expect([Base.list, Sub.handler, Base.text, Sub.text, Sub.label]).to.eql([[], handler, '1', '2', 'Sub']);
  });

  it('refuses an initializer together with a default', () => {
    misdefined(
      () =>
        class Base {
          @dsl({ default: 1 }) static accessor x = 2;
        },
      'Base.x',
      'got both',
    );
  });

  it('shows an assignment as the way to set a required one', () => {
    class Base {
      @dsl({ required: true }) static accessor x;
    }
    misused(() => Base.x, 'Base.x = value');
  });

  it('mirrors to instances as a property, until a subclass redeclares it as a method', () => {
    class Base {
      @dsl({ instance: true }) static accessor x = 1;
    }
    class Sub extends Base {}
    dslAccessor(Sub, 'x');
    const instance = new Base();
    expect(instance.x).to.equal(1);
    instance.x = 2;
    expect([instance.x, Base.x, Object.keys(instance), new Sub().x()]).to.eql([2, 1, [], 1]);
  });

  it('refuses a decorator beneath it, whose getter or setter would never run', () => {
    const upper = ({ set }) => ({
      set(text) {
        set.call(this, text.toUpperCase());
      },
    });
    const define = () =>
      class {
        @dsl @upper static accessor x = 'a';
      };
    misdefined(define, 'another decorator', '@other @dsl static accessor x');
  });

  it('declares lists and maps, which assignment replaces', () => {
    class Base {
      @dsl.list({ singular: 'hook' }) static accessor hooks = ['log'];
      @dsl.map static accessor sizes = { a: 1 };
    }
    class Sub extends Base {}
    Sub.hook('audit');
    Sub.sizes = { b: 2 };
    expect([Sub.hooks, Sub.sizes, Base.sizes, 'size' in Base]).to.eql([['log', 'audit'], { b: 2 }, { a: 1 }, false]);
  });

  it('can be wrapped by another decorator', () => {
    const doubled = ({ get }) => ({
      get() {
        return get.call(this) * 2;
      },
    });
    class Base {
      @doubled @dsl static accessor x = 2;
    }
    expect(class extends Base {}.x).to.equal(4);
  });
});

describe('@dsl, called with one descriptor object as in the proposal of 2018', () => {
  it('says to turn on experimentalDecorators', () => {
    const element = Object.defineProperty({ kind: 'field', key: 'x', placement: 'static' }, Symbol.toStringTag, {
      value: 'Descriptor',
    });
    for (const decorate of [dsl, dsl({ default: 1 }), dsl.list])
      misdefined(() => decorate(element), 'experimentalDecorators: true');
  });
});

describe('@dsl, called as experimentalDecorators call it', () => {
  it('installs the hybrid method, also as name', () => {
    class Model {}
    expect(dsl({ default: 'id' })(Model, 'key', undefined)).to.equal(undefined);
    dsl(Model, 'name', undefined);
    expect([Model.key(), Model.name('model')]).to.eql(['id', 'model']);
  });

  it("takes a static accessor's initializer as its default, and refuses a decorator beneath it", () => {
    class Model {
      static accessor x = 1;
    }
    const descriptor = Object.getOwnPropertyDescriptor(Model, 'x');
    misdefined(() => dsl(Model, 'x', { ...descriptor, set() {} }), 'another decorator');
    misdefined(() => dsl(Model, 'x', { get: descriptor.get }), 'a getter or setter');
    Object.defineProperty(Model, 'x', dsl({ writer: String })(Model, 'x', descriptor));
    expect(class extends Model {}.x).to.equal('1');
  });

  it('adopts a class', () => {
    class Model {}
    dslAccessor(Model, 'key');
    for (const decorate of [dsl, dsl()]) {
      class User extends Model {
        static key = 'code';
      }
      expect([decorate(User), User.key()]).to.eql([undefined, 'code']);
    }
  });

  it('refuses what the standard form refuses', () => {
    class Model {
      static key = 'id';
    }
    misdefined(() => dsl(Model, 'key'), 'Model.key', 'no initializer');
    misdefined(() => dsl(Model.prototype, 'key'), 'an instance member');
    misdefined(() => dsl(Model, 'run', { value() {} }), 'Model.run', 'a method');
    misdefined(() => dsl({ default: 1 })(Model), 'Model: ', 'a class');
  });
});
