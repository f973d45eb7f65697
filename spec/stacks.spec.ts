import { inspect } from 'node:util';
import { expect } from 'chai';
import { loadConfig, loadConfigSync } from '../lib/config/index.js';
import * as fn from '../lib/fn/index.js';
import * as main from '../lib/index.js';
import { expose, withMissing } from '../lib/missing/index.js';
import { withDsl } from '../lib/scope/index.js';
import { defineTree, find, findDeferred } from '../lib/tree/index.js';
import { family, misused, rejectionOf, thrownBy } from './support/helpers.js';

const { defineDsl, dsl, dslAccessor, dslAssign, dslProperties, DslError, DslUsageError } = main;
const topOf = ({ stack }) => stack.split('\n').find((line) => /^ +at /.test(line));

function models(): any {
  const checked = { type: Number, required: true, instance: true };
  class Model {
    @dsl({ type: Number }) static accessor wrapped = 1;
  }
  dslAccessor(Model, 'size', checked);
  dslAccessor(Model, 'copied', { ...checked, instance: 'copy' });
  dslAccessor.list(Model, 'tags', { type: String });
  dslAccessor.map(Model, 'limits', checked);
  dslProperties(Model, { port: checked });
  class Field extends Model {
    static port = 1;
  }
  class Getter extends Model {
    static get port() {
      return super.port;
    }
  }
  class Below extends Getter {}
  main.dslSeal(Field);
  dslAssign(Below, { port: 1 });
  return { Model, Field, Below };
}

describe("the stack of an error starts at the user's call", () => {
  const { Model, Field, Below } = models();
  const Retry = defineDsl((t) => ({ times: t.number({ default: 'wrong' }) }));
  const calls = {
    write: () => Model.size('a'),
    required: () => Model.size(),
    property: () => (Model.port = 'a'),
    requiredProperty: () => Model.port,
    accessor: () => (Model.wrapped = 'a'),
    addition: () => Model.tag(1),
    entry: () => Model.limit('a'),
    instanceWrite: () => new Model().size('a'),
    instanceRead: () => new Model().size(),
    instanceProperty: () => new Model().port,
    instanceCopy: () => new Model().copied(),
    sealedField: () => (Field.port = 2),
    belowGetter: () => (Below.port = 'a'),
    assign: () => dslAssign(Model, { size: 'a' }),
    scope: () => withDsl(Model, { size: 'a' }, () => {}),
    request: () => withDsl.request(Model, { sise: 1 }, () => {}),
    declareList: () => dslAccessor.list(Model, 'size'),
    declareNested: () => dslAccessor.nested(Model, 'group', 1),
    base: () => main.DslBase.dslAccessor('prototype'),
    decorator: () => dsl({})(Model.prototype, 'x'),
    create: () => Retry.create(1),
    mixin: () => Retry.mixin(1),
    toJSON: () => Retry.create().toJSON(),
    load: () => loadConfigSync({}, 'absent.json'),
    word: () =>
      defineTree().build(function word(t) {
        t.a(1);
        t.a(() => {});
      }),
    find: () => find({}, null),
    findDeferred: () => findDeferred({}),
    defineTree: () => defineTree(1),
    withMissing: () => withMissing(1),
    rule: () => withMissing(class {}, { static: { match: /a/, method: () => 1 } }).a,
    hidden: () => (expose({}).a = 1),
    send: () => fn.send('a')({}),
    replay: () => fn.toFn(fn.its().a.b)({}),
    message: () => fn.eachDo([{}]).a(),
  };
  for (const [name, call] of Object.entries(calls)) {
    it(`for ${name}`, () => {
      const error = thrownBy(call);
      expect(error).to.be.instanceOf(DslError);
      expect(topOf(error)).to.match(RegExp(`\\b${name} .*stacks\\.spec`));
      expect(error.stack).to.include(error.message);
    });
  }

  it('for a wrong first argument of each function', () => {
    const lenient = ['I', 'K', 'S', 'its', 'send', 'dsl'];
    for (const [name, call] of Object.entries<any>({ ...main, ...fn, expose })) {
      if (name.startsWith('Dsl') || lenient.includes(name)) continue;
      expect(topOf(thrownBy(() => call(1))), name).to.include('stacks.spec');
    }
  });

  it('for a load that is awaited, and keeps its own where nobody awaits it', async () => {
    async function awaiting() {
      await loadConfig({}, 'absent.json');
    }
    expect(topOf(await rejectionOf(awaiting()))).to.include('awaiting');
    const unawaited = await new Promise((resolve) => void loadConfig({}, 'absent.json').catch(resolve));
    expect(topOf(unawaited)).to.be.a('string');
  });

  it('which may be inside a callback, even for an accessor of the same name', () => {
    const inner = () => Model.size();
    const { Leaf } = family({ default: inner, instance: true }, 'size');
    expect(topOf(thrownBy(() => new Leaf().size()))).to.include('inner');
  });
});

describe("an error from the user's own callback", () => {
  it('is untouched, though it is of one of our classes', () => {
    for (const error of [new Error('own'), new DslUsageError('a', 'b', 'c', 'd'), 'text']) {
      const { stack } = error as Error;
      const writer = () => {
        throw error;
      };
      expect(thrownBy(() => family({ writer }).Leaf.x(1))).to.equal(error);
      expect((error as Error).stack).to.equal(stack);
    }
  });
});

describe('an accessor that is passed as a callback', () => {
  it('gets the advice to wrap it in an arrow function', async () => {
    const { Leaf } = family({}, 'table');
    const { message } = await rejectionOf(Promise.resolve().then(Leaf.table));
    expect(message).to.include('() => Klass.table()').and.not.include('bind');
    misused(() => [1].map(Leaf.table), '() => Klass.table()');
  });
});

describe('a logged class', () => {
  it('shows the names of its accessors', () => {
    class Model {
      @dsl static primaryKey;
      @dsl.list static tags;
    }
    expect(inspect(Model)).to.include('[Function: primaryKey]').and.include('[Function: tags]');
    expect(Model.tag.name).to.equal('tag');
  });
});
