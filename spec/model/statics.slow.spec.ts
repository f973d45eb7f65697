import { expect } from 'chai';
import fc from 'fast-check';
import {
  dslAdopt,
  dslAssign,
  dslEdit,
  dslProperties,
  dslReset,
  dslSeal,
  dslSnapshot,
  dslValues,
  dslWatch,
} from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { decoratedSubclass } from './decorated.js';
import { NaiveStatics, writer } from './statics-naive.js';

const WEIGHTS = {
  subclass: 8,
  adopt: 3,
  assign: 6,
  edit: 5,
  reset: 4,
  seal: 1,
  enter: 3,
  leave: 3,
  snapshot: 2,
  restore: 3,
  watch: 3,
  unwatch: 1,
};
const LENGTH = 50;
const NAMES = ['x', 'hooks', 'label'];

const operation = fc.record({
  type: fc.oneof(...Object.entries(WEIGHTS).map(([type, weight]) => ({ arbitrary: fc.constant(type), weight }))),
  owner: fc.nat(30),
  name: fc.constantFrom('x', 'hooks'),
  value: fc.nat(3),
  variant: fc.nat(11),
  // One class is checked after each operation, so that others go some way unseen.
  look: fc.nat(30),
});

function attempt(work) {
  try {
    work();
  } catch (error) {
    if (/no match|which is not/.test(error.message)) return 'absent';
    if (!error.message.includes('sealed')) throw error;
    return 'sealed';
  }
}

/** Runs a program on the library and on the naive model side by side. */
function run(operations, watchers) {
  const model = new NaiveStatics();
  const classes: any[] = [class {}];
  const snapshots = [];
  model.add(undefined, {});
  dslProperties(classes[0], {
    x: { default: 0, writer },
    hooks: { kind: 'list', default: [0], writer },
    label: { default: (klass) => `${klass.x} ${klass.hooks}` },
  });

  function subclass(id, name, value, variant) {
    // The second is a static member's.
    const members = variant < 6 ? [variant % 4, ...(id % 2 ? [3] : [])] : [];
    const klass = members.length
      ? decoratedSubclass(classes[id], classes[0], 'hooks', members[0], variant % 2, members[1] && { item: members[1] })
      : class extends classes[id] {};
    const isGetter = variant % 3 === 1;
    const statics = variant % 3 ? { [name]: { value, isGetter } } : {};
    const descriptor = isGetter ? { get: () => structuredClone(value) } : { value, writable: true, enumerable: true };
    if (variant % 3) Object.defineProperty(klass, name, { ...descriptor, configurable: true });
    classes.push(klass);
    // A standard decorator cannot reach an ancestor's plain static until the package has seen the class.
    if (members.length && variant % 2 === 0) dslValues(klass);
    model.add(id, statics, members);
  }

  function watch(id, name) {
    const watcher: any = { id, name, calls: [], value: model.read(id, name, []) };
    watcher.stop = dslWatch(classes[id], name, (...args) => watcher.calls.push(args));
    watchers.push(watcher);
  }

  function perform({ type, owner, name, value: number, variant }) {
    const id = owner % classes.length;
    const klass = classes[id];
    const value = name === 'x' ? number : [number];
    const both = (work, expected) => expect(attempt(work)).to.equal(expected);
    const listed = [number, writer(number)];
    // A listed item must be present, while a predicate need only match one.
    const remove = variant === 7 ? listed : [writer(number)];
    const changes = [{ prepend: [number] }, { append: [number] }, { skip: listed }, { remove }][variant % 4];
    const given = variant === 7 ? { remove: (item) => listed.includes(item) } : changes;
    if (type === 'subclass') subclass(id, name, value, variant);
    if (type === 'adopt') both(() => dslAdopt(klass), model.adopt(id));
    if (type === 'assign')
      both(() => dslAssign(klass, { [name]: value }), model.change(id, name, model.whole(name, value)));
    if (type === 'edit') both(() => dslEdit(klass, 'hooks', given), model.edit(id, changes));
    if (type === 'reset') both(() => dslReset(klass, name), model.change(id, name, undefined));
    if (type === 'seal') [dslSeal(klass), (model.classes[id].sealed = true)];
    if (type === 'snapshot') snapshots.push([dslSnapshot(klass).restore, model.snapshot(id)]);
    if (type === 'restore') snapshots[owner % snapshots.length]?.forEach((restore) => restore());
    if (type === 'watch') watch(id, NAMES[variant % 3]);
    if (type === 'unwatch') watchers.shift()?.stop();
    if (type === 'enter') {
      model.scopes.push(new Map([[`${id} ${name}`, model.whole(name, value)]]));
      withDsl(klass, { [name]: value }, drain);
      model.scopes.pop();
    }
  }

  function checkWatchers() {
    for (const watcher of watchers) {
      const previous = watcher.value;
      watcher.value = model.read(watcher.id, watcher.name, []);
      expect(watcher.calls.splice(0)).to.eql(
        String(previous) === String(watcher.value) ? [] : [[watcher.value, previous]],
      );
    }
  }

  function checkClass(id, order) {
    const klass = classes[id];
    const expected = Object.fromEntries(NAMES.map((name) => [name, model.read(id, name)]));
    const looks = [
      () => expect({ x: klass.x, hooks: klass.hooks, label: klass.label }).to.eql(expected),
      () => expect(dslValues(klass)).to.eql(expected),
      () =>
        expect(withDsl(klass, { x: 7 }, () => [klass.x, klass.label])).to.eql([
          writer(7),
          `${writer(7)} ${expected.hooks}`,
        ]),
    ];
    for (let turn = 0; turn < 3; turn++) looks[(order + turn) % 3]();
  }

  const queue = [...operations];
  function drain() {
    for (let next; (next = queue.shift()) && next.type !== 'leave';) {
      perform(next);
      checkWatchers();
      checkClass(next.look % classes.length, next.variant);
    }
  }
  while (queue.length) drain();
  classes.forEach((_, id) => checkClass(id, id));
}

describe('under random use with plain statics, getters, adoption, decorated members, edits, snapshots and watchers', function () {
  this.timeout(0);

  it('Klass.x, dslValues and a scope agree with a naive model, and a listener is called exactly when its value changes', () => {
    const property = fc.property(fc.array(operation, { minLength: LENGTH, maxLength: LENGTH }), (operations) => {
      const watchers = [];
      try {
        run(operations, watchers);
      } finally {
        for (const { stop } of watchers) stop();
      }
    });
    fc.assert(property, {
      seed: Number(process.env.MODEL_SEED ?? 1),
      numRuns: Number(process.env.MODEL_OPERATIONS ?? 30_000) / LENGTH,
    });
  });
});
