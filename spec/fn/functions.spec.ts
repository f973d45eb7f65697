import { expect } from 'chai';
import {
  bound,
  compose,
  curry,
  disjunction,
  flip,
  I,
  K,
  pipe,
  revapply,
  S,
  unbound,
  withArgs,
} from '../../lib/fn/index.js';
import { misused } from '../support/helpers.js';

const list = (a, b, c) => [a, b, c];

describe('function helpers', () => {
  it('pipe applies left to right, and compose right to left', () => {
    const [join, shout] = [(...parts) => parts.join('-'), (text) => `${text}!`];
    expect([pipe(join, shout)('a', 'b'), compose(join, shout)('a', 'b'), pipe()(1)]).to.eql(['a-b!', 'a!', 1]);
  });

  it('pipe hands on its this, as a writer needs', () => {
    function prefixed(text) {
      return this.prefix + text;
    }
    expect(pipe(prefixed, prefixed).call({ prefix: '>' }, 'a')).to.equal('>>a');
  });

  it('withArgs fixes all arguments but the first', () => {
    expect(['a'].map(withArgs(list, 'b'))).to.eql([['a', 'b', undefined]]);
  });

  it('curry takes one argument per call, and each step can be reused', () => {
    const first = curry(list)(1, 'ignored');
    expect([first(2)(3), first(4)(5), curry(list, 2)(1)(2)]).to.eql([
      [1, 2, 3],
      [1, 4, 5],
      [1, 2, undefined],
    ]);
  });

  it('flip swaps the first two', () => {
    expect(flip(list)(1)(2)(3)).to.eql([2, 1, 3]);
  });

  it('curry and flip give the function itself for arity 0 or 1', () => {
    for (const helper of [curry, flip]) expect([helper(Date.now), helper(list, 1)]).to.eql([Date.now, list]);
  });

  it("bound binds a method, and unbound binds the class's own to an instance", () => {
    class Base {
      name() {
        return this.id;
      }
    }
    const instance = Object.assign(new Base(), { id: 1 });
    const name = bound(instance, 'name');
    instance.name = () => 'overridden';
    expect([name(), unbound(Base, 'name')(instance)()]).to.eql([1, 1]);
  });

  it('revapply applies, and disjunction falls back only for null and undefined', () => {
    expect(revapply(-1, Math.abs)).to.equal(1);
    expect([null, undefined, 0, false].map((result) => disjunction('x', () => result))).to.eql(['x', 'x', 0, false]);
  });

  it('I, K and S are the combinators', () => {
    expect([I(1), K(1)(2), S(K)(K)(3), S(curry(list, 2))(String)(1)]).to.eql([1, 1, 3, [1, '1', undefined]]);
  });

  it('refuse what is no function', () => {
    for (const helper of [pipe, compose, withArgs, curry, flip, revapply, disjunction, unbound])
      misused(() => helper(1, 1), 'a function, got 1');
    misused(() => bound({}, 'run'), 'run');
    for (const arity of [-1, 1.5]) misused(() => curry(list, arity), 'arity');
  });
});
