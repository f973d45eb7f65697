import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { defineTree, find, findDeferred } from '../../lib/tree/index.js';
import { boom, explode, misdefined, misused } from '../support/helpers.js';

const Fleet = defineTree({ arrays: ['port'], maps: ['disk'], deferred: ['script'], ignored: ['note'] });
const { build } = Fleet;

describe('a word in a tree block', () => {
  const table = {
    'with one value is that value': [(f) => f.a(false), { a: false }],
    'with several is an array': [(f) => f.a(1, 2), { a: [1, 2] }],
    'again gathers all values': [(f) => (f.a(1), f.a(2, 3), f.a(4)), { a: [1, 2, 3, 4] }],
    'again keeps an array as one value': [(f) => (f.a(Object.freeze([1])), f.a(2)), { a: [[1], 2] }],
    'with no value reads': [(f) => (f.a(1), f.b(f.a(), f.c(), f.toString())), { a: 1, b: [1, undefined, undefined] }],
    'given what another gathered stays apart from it': [
      (f) => (f.a(1, 2), f.b(f.a()), f.b(3)),
      { a: [1, 2], b: [[1, 2], 3] },
    ],
    'with a block is a subtree, and again adds to it': [
      (f) => (
        f.a((s) => s.b(1)),
        f.a(function () {
          this.c(2);
        })
      ),
      { a: { b: 1, c: 2 } },
    ],
    'with names and a block is dropped': [(f) => f.env('dev', 2, (e) => e.a(1)), { dev: { a: 1 }, 2: { a: 1 } }],
    'in arrays appends its arguments': [(f) => (f.port(1, 2), f.port(explode)), { port: [[1, 2], [explode]] }],
    'in maps has a subtree per name': [
      (f) => (f.disk('a', 'b', (d) => d.gb(1)), f.disk('c')),
      { disk: { a: { gb: 1 }, b: { gb: 1 }, c: {} } },
    ],
    'in ignored does nothing': [(f) => f.note('a', explode), {}],
  };
  for (const [title, [block, expected]] of Object.entries(table)) {
    it(title, () => expect(build(block)).to.eql(expected));
  }

  it('in deferred is stored uncalled under the name or the word, with the whole tree as this', () => {
    function whole(...args) {
      return [this, ...args];
    }
    const tree = build((f) => (f.script(whole), f.prod((e) => e.script('boot', whole))));
    expect(tree.script(1)).to.have.ordered.members([tree, 1]);
    expect(tree.prod.boot()[0]).to.equal(tree);
    const next = build(() => {}, tree);
    expect(next.prod.boot()[0]).to.equal(next);
  });

  it('is only ever a key, whatever string it is', () => {
    const tricky = fc.constantFrom('__proto__', 'constructor', 'prototype', 'toString', 'then', 'toJSON', 'length', '');
    const word = fc.oneof(tricky, fc.string({ unit: 'binary' }));
    const before = Reflect.ownKeys(Object.prototype);
    fc.assert(
      fc.property(word, word, word, (outer, name, inner) => {
        const Mapped = defineTree({ maps: outer === inner ? [] : [outer] });
        const built = Mapped.build((f) => f[outer](name, (s) => s[inner]('value')));
        const path = outer === inner ? [name] : [outer, name];
        for (const tree of [built, Mapped.build(() => {}, built)]) {
          expect(Object.entries(find(tree, ...path))).to.eql([[inner, 'value']]);
          expect(findDeferred(tree, ...path, `${inner}!`, inner)).to.equal('value');
          expect(Object.getPrototypeOf(tree)).to.equal(Object.prototype);
        }
        expect(find({}, outer)).to.equal(undefined);
      }),
      { seed: 1, numRuns: 500 },
    );
    expect(Reflect.ownKeys(Object.prototype)).to.eql(before);
  });
});

describe('a word in replaced', () => {
  const replaced = ['locales', 'port', 'disk', 'script', 'env'];
  const Site = defineTree({ replaced, arrays: ['port'], maps: ['disk'], deferred: ['script'] });
  const speak = (n) => (f) => {
    f.locales(`a${n}`, `b${n}`);
    f.port(n);
    f.disk('data', (d) => d[`gb${n}`](n));
    f.env('prod', (e) => e[`size${n}`](n));
    f.script(() => n);
  };

  it('has what its last call gave, also over an earlier tree', () => {
    const earlier = Site.build(speak(1));
    for (const { script, ...tree } of [
      Site.build(speak(2), earlier),
      Site.build((f) => [1, 2].map((n) => speak(n)(f))),
    ]) {
      expect([script(), tree]).to.eql([
        2,
        { locales: ['a2', 'b2'], port: [[2]], disk: { data: { gb2: 2 } }, prod: { size2: 2 } },
      ]);
    }
    expect(earlier.locales).to.eql(['a1', 'b1']);
    misdefined(() => defineTree({ ignored: ['a'], replaced: ['a'] }), 'ignored and replaced');
  });
});

describe('a word in maps and deferred', () => {
  it('stores the function under the word and the name', () => {
    const Tasks = defineTree({ maps: ['task'], deferred: ['task'] });
    const tree = Tasks.build((f) =>
      f.task('build', function () {
        return this;
      }),
    );
    expect(tree.task.build()).to.equal(tree);
    misused(() => Tasks.build((f) => f.task('build', explode), tree), 'tree.task.build', 'repeated');
    misused(() => Tasks.build((f) => f.task('test')), 'a function to defer');
  });
});

describe('JSON.stringify of a builder', () => {
  it('changes nothing, though toJSON is still a word', () => {
    const log = (f) => [f, { f }, [f]].map((each) => JSON.stringify(each));
    const tree = build((f) => (f.a(1), log(f)));
    expect([tree, Fleet.words(tree)]).to.eql([{ a: 1 }, ['a']]);
    expect({ ...build((f) => (f.toJSON('a'), log(f), f.toJSON('b'), log(f))) }).to.eql({ toJSON: ['a', 'b'] });
  });
});

describe('a wrong tree block gives its path:', () => {
  const table = {
    'a subtree over a value': [(e) => (e.a({}), e.a(() => {})), 'tree.prod.a', 'got a subtree'],
    'a value over a subtree': [(e) => (e.a(() => {}), e.a(1)), 'tree.prod.a', 'got a value'],
    'a repeated name in a map': [(e) => (e.disk('a'), e.disk('a')), 'tree.prod.disk.a', 'repeated'],
    'a map with no name': [(e) => e.disk(() => {}), 'tree.prod.disk', 'a name'],
    'a name that is an object': [(e) => e.role({}, () => {}), 'tree.prod.role', 'got an object'],
    'nothing to defer': [(e) => e.script('boot'), 'tree.prod.script', 'a function to defer'],
    'an async block': [(e) => e.a(async () => {}), 'tree.prod.a', 'synchronous'],
  };
  for (const [title, [block, ...fragments]] of Object.entries(table)) {
    it(title, () => void misused(() => build((f) => f.prod(block)), ...fragments));
  }

  it('nesting past 200 levels', () => {
    const nested = (levels) => (f) => levels && f.disk('a', nested(levels - 1));
    const deepest = build(nested(200));
    expect(build(() => {}, deepest)).to.eql(deepest);
    misused(() => build(nested(201)), 'tree.disk.a.disk.a', '200');
  });

  it('a builder that is used after its block', async () => {
    let kept;
    const tree = build((f) => (kept = f));
    expect([(await kept) === kept, inspect(kept), `${kept}`]).to.eql([true, '[builder of tree]', '[builder of tree]']);
    misused(() => kept.a(1), 'tree.a', 'has ended');
    expect(tree).to.eql({});
  });
});

describe('a tree definition', () => {
  it('extends a copy of an earlier tree, even if the block throws', () => {
    const describeAll = (f) => (f.a(1, 2), f.list([1]), f.port(1), f.prod((e) => e.b({ n: 1 })));
    const earlier = build(describeAll);
    const next = build((f) => (f.a(3), f.list(2), f.port(2), f.prod((e) => (e.b().n++, e.c(1)))), earlier);
    expect(() => build((f) => (f.a(4), explode()), earlier)).to.throw(boom);
    expect(next).to.eql({ a: [1, 2, 3], list: [[1], 2], port: [[1], [2]], prod: { b: { n: 2 }, c: 1 } });
    expect(earlier).to.eql(build(describeAll));
  });

  it('extends parsed JSON', () => {
    const next = build((f) => (f.a(2), f.prod((e) => e.b(1))), { a: [1], prod: { c: 1 } });
    expect(next).to.eql({ a: [1, 2], prod: { c: 1, b: 1 } });
    const cycle = {};
    cycle.self = cycle;
    misused(() => build(() => {}, cycle), '200');
  });

  it("lists the words used, an earlier tree's too", () => {
    const earlier = build((f) => (f.env('prod', (e) => e.size(1)), f.note(1), f.unread()));
    expect(Fleet.words(build((f) => (f.size(1), f.port(1)), earlier))).to.eql(['env', 'size', 'port']);
    expect(Fleet.words(earlier)).to.eql(['env', 'size']);
  });

  it('refuses wrong options and arguments', () => {
    misdefined(() => defineTree([]), 'expected options');
    misdefined(() => defineTree({ array: [] }), '"arrays"');
    misdefined(() => defineTree({ maps: 'disk' }), 'an array of strings');
    misdefined(() => defineTree({ maps: ['a'], arrays: ['a'] }), 'maps and arrays');
    misused(() => build(), 'a block');
    misused(() => build(() => {}, []), 'an earlier tree');
    misused(() => Fleet.words({}), 'a whole built tree');
  });
});
