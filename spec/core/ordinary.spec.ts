import { expect } from 'chai';
import { dsl, dslAccessor, dslProperties, dslValues } from '../../lib/index.js';
import { family, misused } from '../support/helpers.js';

describe('ordinary classes', () => {
  it('a frozen class can be read, keeps its copy and follows its parent, but takes no write', () => {
    const { Base, Mid, Leaf } = family({ default: [] });
    Object.freeze(Mid);
    expect(Mid.x()).to.equal(Mid.x()).and.not.equal(Base.x());
    Base.x(1);
    expect([Mid.x(), Leaf.x(), Leaf.x(2)]).to.eql([1, 1, 2]);
    misused(() => Mid.x(2), 'Mid.x', 'frozen');
  });

  it('a class that is frozen through and through can be read', () => {
    const { Base, Mid } = family({ default: 0 });
    const freeze = (value) => {
      if (Object(value) !== value || Object.isFrozen(value)) return;
      for (const key of Reflect.ownKeys(Object.freeze(value)))
        freeze(Object.getOwnPropertyDescriptor(value, key).value);
    };
    Mid.x();
    freeze(Mid);
    Base.x(1);
    expect([Mid.x(), Mid.x()]).to.eql([1, 1]);
  });

  it('a class and its Proxy have the same values, whichever is used first', () => {
    for (const order of [
      [0, 1],
      [1, 0],
    ]) {
      const { Mid } = family({ default: [], inherit: false });
      const [first, second] = order.map((index) => [Mid, new Proxy(Mid, {})][index]);
      expect(first.x()).to.equal(second.x());
      second.x(1);
      expect([first.x(), first.x(2), second.x()]).to.eql([1, 2, 2]);
    }
  });

  const replacements = {
    'a subclass': (klass) => class extends klass {},
    'a Proxy': (klass) => new Proxy(klass, {}),
  };
  for (const [name, replace] of Object.entries(replacements)) {
    it(`a class that a decorator replaces with ${name} keeps its values`, () => {
      @replace
      class Model {
        @dsl({ inherit: false }) static key;
        @dsl static accessor size = 1;
        static {
          this.key('code');
        }
      }
      expect([Model.key(), Model.size]).to.eql(['code', 1]);
    });
  }

  it('a function that takes over the prototype and the statics of a class keeps its values', () => {
    class Model {
      @dsl static key;
    }
    Model.key('code');
    const Wrapper = Object.assign(function () {}, Model, { prototype: Model.prototype });
    expect(Wrapper.key()).to.equal('code');
  });

  it('instances mirror a function that a decorator returns, which inherits from the class and shares its prototype', () => {
    function wrap(Klass): any {
      function Wrapper(...args) {
        return Reflect.construct(Klass, args, new.target);
      }
      return Object.assign(Object.setPrototypeOf(Wrapper, Klass), { prototype: Klass.prototype });
    }
    const { Base } = family({ default: 'base', instance: true });
    dslAccessor(Base, 'label', { default: (klass) => `by ${klass.x()}`, instance: true });
    @wrap
    @wrap
    class K extends Base {
      @dsl({ default: 1, instance: true }) static own;
      static {
        dslProperties(this, { size: { default: 2, instance: true } });
        this.x('written');
      }
    }
    class Sub extends K {}
    Sub.own(3);
    const [instance, sub] = [new K(), new Sub()];
    expect([instance.own(), instance.size, instance.label(), sub.own()]).to.eql([1, 2, 'by written', 3]);
    instance.own(5);
    expect([dslValues(instance), K.own(), new Base().x()]).to.eql([
      { x: 'written', label: 'by written', own: 5, size: 2 },
      1,
      'base',
    ]);
  });

  it('instances pass by such a function where nothing says that it has replaced their class', () => {
    const { Base } = family({ default: 'base', instance: true });
    const Bound = Object.assign(
      Object.setPrototypeOf(function () {}, Base),
      { prototype: Base.prototype },
    );
    Bound.x('acme');
    dslAccessor(Bound, 'x', { writer: String });
    expect(new Base().x()).to.equal('base');
  });

  it('a subclass may override an accessor and call super', () => {
    const { Base } = family({ default: (klass) => klass.name });
    class Loud extends Base {
      static x(...args) {
        return super.x(...args).toUpperCase();
      }
    }
    expect([Loud.x(), Loud.x('a'), Loud.x(), Base.x()]).to.eql(['LOUD', 'A', 'A', 'Base']);
  });

  it('an accessor can be replaced and put back', () => {
    const { Base, Leaf } = family({ default: 1 });
    const original = Base.x;
    Base.x = () => 'stub';
    expect(Leaf.x()).to.equal('stub');
    Base.x = original;
    expect(Leaf.x()).to.equal(1);
  });

  it('a class that copies the named statics of another does not share its values', () => {
    const { Mid, Sibling } = family({ default: (klass) => klass.name });
    Mid.x();
    for (const name of Object.getOwnPropertyNames(Mid).filter((each) => !Object.hasOwn(Sibling, each))) {
      Object.defineProperty(Sibling, name, Object.getOwnPropertyDescriptor(Mid, name));
    }
    expect([Sibling.x(), Sibling.x(1), Mid.x()]).to.eql(['Sibling', 1, 'Mid']);
  });

  it("errors name an object's class, not its name property, and call a nameless class anonymous", () => {
    const owners = [{ name: 'hunter2' }, [class {}][0]];
    for (const owner of owners) dslAccessor(owner, 'x');
    misused(() => owners[0].x(1, 2), 'Object.x');
    misused(() => owners[1].x(1, 2), '(anonymous).x');
  });

  it('a class above the declaration gains nothing', () => {
    class Foreign {}
    class Own extends Foreign {}
    const before = Reflect.ownKeys(Foreign);
    dslAccessor(Own, 'x', { instance: true });
    new Own().x(Own.x());
    expect(Reflect.ownKeys(Foreign)).to.eql(before);
  });
});
