import { expect } from 'chai';
import {
  dslAccessor,
  dslAdopt,
  dslAssign,
  dslExplain,
  dslInfo,
  dslLayer,
  dslProperties,
  dslReset,
  dslSeal,
  dslValues,
} from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { boom, explode, family, hoist, misused, refused } from '../support/helpers.js';

function base(): any {
  class Base {}
  dslProperties(Base, {
    x: { default: 'base', type: String, writer: (text) => text?.toUpperCase?.() ?? text, instance: true },
    label: { default: (klass) => [klass.x] },
    hooks: { kind: 'list', default: ['log'], singular: 'hook' },
  });
  return Base;
}

const SPELLINGS = {
  'a field': (Base) =>
    class Sub extends Base {
      static x = 'plain';
    },
  'a getter': (Base) =>
    class Sub extends Base {
      static get x() {
        return 'plain';
      }
    },
};

for (const [spelling, define] of Object.entries(SPELLINGS)) {
  describe(`${spelling} that hides a property accessor`, () => {
    let Base, Sub, Leaf;
    beforeEach(() => {
      Base = base();
      Sub = define(Base);
      Leaf = class extends Sub {};
    });

    it("is that class's default as it stands, whoever asks first", () => {
      const asks = [
        () => dslValues(Leaf).x,
        () => dslInfo(Leaf, 'x').value,
        () => Leaf.label[0],
        () => new Leaf().x,
        () => dslValues(new Leaf()).x,
        () => /"(\w+)" +default +Sub/.exec(dslExplain(Leaf))[1],
      ];
      for (const first of asks) {
        Leaf = class extends define(Base) {};
        Base.x = 'written';
        expect([first, ...asks].map((ask) => ask())).to.eql(Array(7).fill('plain'));
      }
    });

    it('is written over by dslAssign and brought back by dslReset, on its class or below', () => {
      for (const klass of [Leaf, Sub]) {
        dslAssign(klass, { x: 'new' });
        expect([klass.x, Leaf.label, dslInfo(klass, 'x').source, Base.x]).to.eql(['NEW', ['NEW'], 'own', 'BASE']);
        dslReset(klass);
        expect([Leaf.x, Leaf.label]).to.eql(['plain', ['plain']]);
      }
    });

    it('gives way to a scope, for defaults that were read before too, and is as it was outside', () => {
      const Other = family({ default: () => `from ${Leaf.x}` }).Leaf;
      const read = () => [Leaf.x, Other.x(), Leaf.label[0], new Leaf().x];
      Other.x();
      for (const klass of [Sub, Leaf]) {
        expect(withDsl(klass, { x: 'acme' }, read)).to.eql(['ACME', 'from ACME', 'ACME', 'ACME']);
        expect(read()).to.eql(['plain', 'from plain', 'plain', 'plain']);
      }
      expect(withDsl(Base, { x: 'acme' }, () => Leaf.x)).to.equal('plain');
    });

    it('leaves the result of a default that does not read it', () => {
      const Other = family({ default: () => ({}) }).Leaf;
      const before = Other.x();
      expect(withDsl(Sub, { x: 'acme' }, () => Other.x()))
        .to.equal(before)
        .and.equal(Other.x());
    });

    it('on a frozen class refuses a scope, though a subclass can still have one', () => {
      Object.freeze(Sub);
      misused(() => withDsl(Sub, { x: 'acme' }, explode), 'Sub.x', 'frozen');
      expect(withDsl(Leaf, { x: 'acme' }, () => [Leaf.x, Leaf.label[0], Sub.x])).to.eql(['ACME', 'ACME', 'plain']);
      expect([Leaf.x, dslValues(Sub).x]).to.eql(['plain', 'plain']);
    });

    it('goes with its class to a copy', () => {
      Base.x = 'written';
      for (let round = 0; round < 2; round++) {
        const Copy = hoist(class {}, Sub);
        expect([dslValues(Copy).x, Copy.x, withDsl(Copy, { x: 'a' }, () => [Copy.x, Sub.x])]).to.eql([
          'plain',
          'plain',
          ['A', 'plain'],
        ]);
        dslValues(Sub);
      }
    });
  });
}

describe('a plain field', () => {
  it('reaches a default that a class decorator read before it was defined, once the class is adopted or managed', () => {
    const calls = [
      dslAdopt,
      dslValues,
      dslExplain,
      dslSeal,
      (klass) => dslInfo(klass, 'hooks'),
      (klass) => withDsl(klass, {}, () => {}),
    ];
    for (const call of calls) {
      const Base = base();
      dslProperties(Base, { title: { default: (klass) => klass.label[0].toLowerCase() } });
      const register = (klass) => void expect(klass.title).to.equal('base');
      // Compilers differ in when they call a class decorator, and the standard has it come before the fields.
      class Sub extends Base {
        static {
          register(this);
        }
        static x = 'users';
      }
      call(Sub);
      expect(Sub.title).to.equal('users');
    }
  });

  it('takes an assignment as it stands, whether or not it has been looked at, unless a write is in effect', () => {
    for (const look of [() => {}, dslValues]) {
      const Sub = SPELLINGS['a field'](base());
      class Leaf extends Sub {}
      look(Leaf);
      Sub.x = 1;
      Leaf.x = 2;
      expect([Sub.label, Leaf.label, Object.keys(Leaf)]).to.eql([[1], [2], ['x']]);
      Sub.x = 3;
      expect(Sub.label).to.eql([3]);
      dslAssign(Sub, { x: 'a' });
      refused(() => (Sub.x = 4));
      Sub.x = 'b';
      expect([Sub.x, dslReset(Sub), Sub.x]).to.eql(['B', undefined, 3]);
      const layer = dslLayer(Sub);
      layer.x = 'c';
      expect(layer.x).to.equal('C');
    }
  });

  it('is protected by dslSeal', () => {
    const Sub = SPELLINGS['a field'](base());
    dslSeal(Sub);
    misused(() => (Sub.x = 'new'), 'Sub.x', 'sealed');
    expect(Sub.x).to.equal('plain');
  });

  it('is a whole list, not merged or copied, that additions start from', () => {
    const hooks = ['own'];
    class Sub extends base() {
      static hooks = hooks;
    }
    class Leaf extends Sub {}
    expect(dslValues(Leaf).hooks).to.equal(hooks).and.not.be.frozen;
    Leaf.hook('leaf');
    expect([Leaf.hooks, Sub.hooks]).to.eql([['own', 'leaf'], ['own']]);
  });

  it('wins over an earlier write, which is back once the field is deleted', () => {
    class Sub extends base() {
      static {
        this.x = 'early';
        this.label;
      }
      static x = 'plain';
    }
    expect(dslValues(Sub)).to.deep.include({ x: 'plain', label: ['plain'] });
    delete Sub.x;
    expect([Sub.x, dslValues(Sub).x]).to.eql(['EARLY', 'EARLY']);
  });

  it('that hides a method accessor, or an accessor of an instance, refuses a scope', () => {
    class Sub extends family().Base {
      static x = 'plain';
    }
    misused(() => withDsl(Sub, { x: 1 }, explode), 'Sub.x', 'dslAdopt');
    class Field extends base() {
      x = 'own';
    }
    misused(() => withDsl(new Field(), { x: 'a' }, explode), 'Field.x', 'declare x');
  });
});

describe('a getter', () => {
  it('gives each scope its own value however often it is read, and follows a write in it', () => {
    class Base {}
    dslProperties(Base, { x: { scoped: true } });
    const Sub = SPELLINGS['a getter'](Base);
    class Leaf extends Sub {}
    const reads = () => [Sub.x, Sub.x, Leaf.x, Leaf.x].join();
    const seen = withDsl(Sub, { x: 'a' }, () => [
      reads(),
      withDsl(Leaf, { x: 'b' }, reads),
      withDsl.request(Base, { x: 'c' }, reads),
      (dslAssign(Sub, { x: 'd' }), reads()),
    ]);
    expect([...seen, reads()]).to.eql([
      'a,a,a,a',
      'a,a,b,b',
      'plain,plain,plain,plain',
      'd,d,d,d',
      'plain,plain,plain,plain',
    ]);
  });

  it('that reads super is an override, through which writes and scopes show', () => {
    const Base = base();
    class Loud extends Base {
      static get x() {
        return `${super.x}!`;
      }
      static set x(text) {
        super.x = `${text}?`;
      }
    }
    class Louder extends Loud {
      static get x() {
        return `${super.x}!`;
      }
    }
    class Redeclared extends Loud {}
    dslProperties(Redeclared, { x: {} });
    for (let round = 0; round < 2; round++) {
      expect([Louder.x, Louder.label, dslValues(Louder).x, Redeclared.x]).to.eql([
        'BASE!!',
        ['BASE!!'],
        'BASE',
        'BASE',
      ]);
      expect(withDsl(Louder, { x: 'a' }, () => [Louder.x, Louder.label[0]])).to.eql(['A!!', 'A!!']);
    }
    for (const text of ['a', 'b']) Loud.x = text;
    expect([Loud.x, Base.x]).to.eql(['B?!', 'BASE']);
  });

  it('that reads a field through super is an override too, on a frozen class as well', () => {
    const Loud = Object.freeze(
      class extends SPELLINGS['a field'](base()) {
        static get x() {
          return `${super.x}!`;
        }
      },
    );
    expect([withDsl(Loud, { x: 'a' }, () => Loud.x), Loud.x]).to.eql(['A!', 'plain!']);
  });

  it('is asked each time, and may throw until something is written over it', () => {
    let give: any = () => 'one';
    const Base = base();
    class Sub extends Base {
      static get x() {
        return give();
      }
    }
    dslAccessor(Base, 'method', (klass) => klass.x);
    expect(Sub.method()).to.equal('one');
    give = () => 'two';
    expect([Sub.method(), dslValues(Sub).x]).to.eql(['two', 'two']);
    give = explode;
    expect(() => Sub.x).to.throw(boom);
    expect(withDsl(Sub, { x: 'a' }, () => Sub.x)).to.equal('A');
  });
});
