import { type } from 'arktype';
import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import { dslAccessor, dslSeal } from '../../lib/index.js';
import { boom, explode, family, misused, refused } from '../support/helpers.js';

describe('type', () => {
  const table = [
    [String, '', new String(''), 'a string, got an instance of String'],
    [String, 'a', undefined, 'got undefined'],
    [Number, 0, NaN, 'a number, got NaN'],
    [Number, Infinity, [], 'got an array'],
    [Boolean, false, 0, 'a boolean, got 0'],
    [Symbol, Symbol(), {}, 'a symbol, got an object'],
    [BigInt, 1n, Symbol(), 'a bigint, got a symbol'],
    [Function, explode, null, 'a function, got null'],
    [Error, new TypeError(), explode, 'an instance of Error, got a function'],
  ];
  for (const [constructor, good, bad, message] of table) {
    it(`${constructor.name} refuses with "${message}"`, () => {
      const { Mid } = family({ type: constructor });
      Mid.x(good);
      expect(refused(() => Mid.x(bad), 'Mid.x', message)).not.to.have.property('issues');
      expect(Mid.x()).to.equal(good);
    });
  }

  it('checks literal and computed defaults when they are read', () => {
    for (const value of ['1', () => '1']) {
      const { Leaf } = family({ type: Number, default: value });
      refused(() => Leaf.x(), 'Leaf.x');
    }
  });

  it("never shows a refused string's text", () => {
    const error = refused(() => family({ type: Number }).Base.x('hunter2'), 'got a string');
    expect(error.message).not.to.include('hunter2');
  });
});

describe('Standard Schema', () => {
  const libraries = {
    Zod: [z.string().transform(Number), z.object({ mode: z.enum(['a', 'b']) })],
    Valibot: [v.pipe(v.string(), v.transform(Number)), v.object({ mode: v.picklist(['a', 'b']) })],
    ArkType: [type('string.numeric.parse'), type({ mode: "'a' | 'b'" })],
  };
  for (const [name, [parser, shape]] of Object.entries(libraries)) {
    it(`${name}: the output is what is stored`, () => {
      const { Mid, Leaf, Sibling } = family({ type: parser, default: '1' });
      expect([Mid.x('80'), Leaf.x(), Sibling.x()]).to.eql([80, 80, 1]);
    });

    it(`${name}: the issues are on the error, and refused text is not in its message`, () => {
      const { Base } = family({ type: shape });
      expect(refused(() => Base.x({ mode: 'hunter2' }), 'Base.x', 'mode: ').issues).to.have.length(1);
      for (const secret of ['hunter2', 'q"z\nq"z', 'qz']) {
        for (const input of [secret, { mode: secret }, { mode: [secret] }]) {
          expect(refused(() => Base.x(input)).message).not.to.match(/hunter2|qz|q\\?"z/);
        }
      }
    });
  }

  it('text that a custom message repeats is taken out', () => {
    const schema = z.object({ url: z.string().refine(() => false, { error: ({ input }) => `${input} is no URL` }) });
    refused(() => family({ type: schema }).Base.x({ url: 'hunter2' }), '(url: … is no URL)');
  });

  it('lists every issue, and leaves short texts and other values in them alone', () => {
    const issues = [
      { message: 'not a colour', path: ['a'] },
      { message: 'needs 1,2,3,4', path: ['list'] },
      { message: 'absent', path: ['none', 'deeper'] },
      { message: 'received "long text" here' },
    ];
    const { Base } = family({ type: { '~standard': { validate: () => ({ issues }) } } });
    const reasons = '(a: not a colour; list: needs 1,2,3,4; none: deeper: absent; received …)';
    refused(() => Base.x({ a: 'not', list: [1, 2, 3, 4] }), reasons);
  });

  it('an async schema is a usage error', () => {
    const schemas = [
      z.string().refine(async () => true),
      v.pipeAsync(
        v.string(),
        v.checkAsync(async () => explode()),
      ),
    ];
    for (const schema of schemas) misused(() => family({ type: schema }).Base.x('a'), 'Base.x', 'a synchronous check');
  });
});

describe('validate', () => {
  it('refuses with false or with a reason, and passes with true or nothing', () => {
    const { Base } = family({ validate: (verdict) => verdict });
    expect([Base.x(true), Base.x(undefined)]).to.eql([true, undefined]);
    refused(() => Base.x(false), 'Base.x: expected a valid value, got false');
    refused(() => Base.x('too small'), '(too small)');
    for (const verdict of ['', null]) refused(() => Base.x(verdict));
  });

  it('must be synchronous', () => {
    misused(() => family({ validate: async () => false }).Base.x(1), 'a promise');
  });
});

describe('onSet', () => {
  it('runs last, with the class as this, when reads already show the value', () => {
    const log = [];
    const step = (name, result) =>
      function (value) {
        log.push([name, value, this?.x?.()]);
        return result(value);
      };
    const { Mid } = family({
      writer: step('writer', (n) => n + 1),
      type: { '~standard': { validate: step('type', (n) => ({ value: n + 1 })) } },
      validate: step('validate', () => true),
      onSet: step('onSet', () => 'ignored'),
    });
    expect(Mid.x(1)).to.equal(3);
    expect(log).to.eql([
      ['writer', 1, undefined],
      ['type', 2, undefined],
      ['validate', 3, undefined],
      ['onSet', 3, 3],
    ]);
  });

  it('does not run for a default', () => {
    expect(family({ default: 1, onSet: explode }).Leaf.x()).to.equal(1);
  });

  it('that throws undoes the write, and all that it did itself', () => {
    const { Base, Mid, Leaf } = family({
      default: [],
      onSet() {
        Leaf.x();
        Base.other('changed');
        dslSeal(Base);
        explode();
      },
    });
    dslAccessor(Base, 'other');
    const copy = Leaf.x();
    expect(() => Mid.x([1])).to.throw(boom);
    expect(Leaf.x()).to.equal(copy);
    expect([Mid.x(), Base.other(), Base.other('open')]).to.eql([[], undefined, 'open']);
  });

  it('that catches the failure of another write keeps its own', () => {
    const { Base } = family({ onSet: () => expect(() => Base.other(1)).to.throw(boom) });
    dslAccessor(Base, 'other', { onSet: explode });
    Base.x(1);
    expect([Base.x(), Base.other()]).to.eql([1, undefined]);
  });
});

describe('required', () => {
  it('makes an unset read an error that says where to set it', () => {
    const { Mid, Leaf } = family({ required: true });
    misused(() => Leaf.x(), 'a required value', 'Leaf.x(value)');
    Mid.x(undefined);
    expect(Leaf.x()).to.equal(undefined);
  });

  it('is met by a default', () => {
    expect(family({ required: true, default: 0 }).Leaf.x()).to.equal(0);
  });
});
