import { expect } from 'chai';
import { dslAccessor, dslAdopt, dslAssign, dslEdit, dslProperties, dslSnapshot } from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { family, misdefined } from '../support/helpers.js';

function jobs(cumulative = true): any {
  class Job {
    static hooks = ['log'];
    static sizes = { a: 1 };
  }
  dslProperties(Job, { hooks: { kind: 'list', cumulative, singular: 'hook' }, sizes: { kind: 'map', cumulative } });
  return { Job, Mail: class extends Job {} };
}

describe('cumulative: true', () => {
  it("makes an assignment set the class's own items, in place of its earlier ones and on top of the inherited", () => {
    const { Job, Mail } = jobs();
    Mail.hook('earlier');
    Object.assign(Mail, { hooks: ['first'], sizes: { b: 2 } });
    Object.assign(Mail, { hooks: ['audit'], sizes: { c: 3 } });
    Job.hook('late');
    expect({ ...dslAdopt(Mail) }).to.eql({ hooks: ['log', 'late', 'audit'], sizes: { a: 1, c: 3 } });
  });

  it('gives one result for a field that is defined and one that is assigned, whatever comes before and after', () => {
    const ways = [
      Reflect.set,
      (klass, name, value) => Reflect.defineProperty(klass, name, { value, enumerable: true, configurable: true }),
    ];
    for (const field of ways) {
      const { Mail } = jobs();
      dslAssign(Mail, { hooks: ['before'] });
      field(Mail, 'hooks', ['field']);
      dslEdit(Mail, 'hooks', { append: ['after'], prepend: ['first'] });
      expect(dslAdopt(Mail).hooks).to.eql(['first', 'log', 'field', 'after']);
    }
  });

  it('leaves dslAssign and withDsl to replace', () => {
    const { Mail } = jobs();
    expect(withDsl(Mail, { hooks: ['scoped'] }, () => Mail.hooks)).to.eql(['scoped']);
    dslAssign(Mail, { hooks: ['only'] });
    expect(Mail.hooks).to.eql(['only']);
  });

  it('is a definition error on a value, and in the method form', () => {
    misdefined(() => dslProperties(class {}, { x: { cumulative: true } }), '"cumulative"');
    misdefined(() => family({ cumulative: true }, 'hooks', dslAccessor.list), 'the property form');
    misdefined(() => dslAccessor.map(jobs().Mail, 'sizes'), 'cumulative: false');
  });
});

describe('a getter over super', () => {
  function mixed(cumulative) {
    return class extends jobs(cumulative).Job {
      static get hooks() {
        return [...super.hooks, 'mixin'];
      }
      static set hooks(hooks) {
        super.hooks = hooks;
      }
      static get sizes() {
        return { ...super.sizes, mixin: 2 };
      }
    };
  }

  for (const cumulative of [true, false]) {
    it(`has the last word on an adopted collection, at any depth (cumulative: ${cumulative})`, () => {
      class Mail extends mixed(cumulative) {
        static hooks = ['mail'];
        static sizes = { mail: 3 };
      }
      class Bulk extends Mail {
        static hooks = ['bulk'];
      }
      dslAdopt(Bulk);
      expect([Mail.hooks, Bulk.hooks]).to.eql([
        ['log', 'mail', 'mixin'],
        ['log', 'mail', 'bulk', 'mixin'],
      ]);
      expect([Bulk.sizes, Object.keys(Mail)]).to.eql([{ a: 1, mail: 3, mixin: 2 }, ['hooks', 'sizes']]);
    });
  }

  it('gives the same for a field that was compiled as an assignment', () => {
    const Mail = Object.assign(class extends mixed(true) {}, { hooks: ['mail'] });
    expect(dslAdopt(Mail).hooks).to.eql(['log', 'mail', 'mixin']);
  });

  it('may be frozen, as may a getter that stands for the whole list', () => {
    class Whole extends jobs().Job {
      static get hooks() {
        return ['whole'];
      }
    }
    const adopted = (Parent) =>
      dslAdopt(
        class extends Object.freeze(Parent) {
          static hooks = ['mail'];
        },
      ).hooks;
    expect([adopted(mixed(true)), adopted(Whole)]).to.eql([
      ['log', 'mail', 'mixin'],
      ['whole', 'mail'],
    ]);
  });
});

describe('without it, a field that was compiled as an assignment', () => {
  it('is adopted again after a snapshot has put it back', () => {
    class Mail extends jobs(false).Job {
      static {
        this.hooks = ['audit'];
      }
    }
    const { restore } = dslSnapshot(Mail);
    dslAdopt(Mail);
    restore();
    expect([Mail.hooks, dslAdopt(Mail).hooks]).to.eql([['audit'], ['log', 'audit']]);
  });
});
