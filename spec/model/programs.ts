import fc from 'fast-check';
import {
  dslAccessor,
  dslLayer,
  dslReset,
  dslSeal,
  dslSnapshot,
  DslUsageError,
  DslValidationError,
} from '../../lib/index.js';
import { withDsl } from '../../lib/scope/index.js';
import { boom } from '../support/helpers.js';
import { decoratedSubclass } from './decorated.js';
import { labelOf, Naive } from './naive.js';

const WEIGHTS = {
  subclass: 3,
  instance: 1,
  layer: 1,
  redeclare: 2,
  write: 5,
  append: 4,
  read: 6,
  edit: 6,
  reset: 3,
  fail: 2,
  enter: 2,
  leave: 2,
  seal: 0.2,
  restore: 1,
};

export const operation = fc.record({
  type: fc.oneof(
    ...Object.entries(WEIGHTS).map(([type, weight]) => ({ arbitrary: fc.constant(type), weight: weight * 5 })),
  ),
  owner: fc.nat(30),
  name: fc.constantFrom('x', 'x', 'hooks', 'sizes'),
  value: fc.oneof(
    fc.nat(3),
    fc.nat(3).map((n) => [n]),
  ),
  variant: fc.nat(11),
});

const STORED = ['x', 'hooks', 'sizes'];
const wholeOf = (name, value) => ({ x: value, hooks: [value], sizes: { a: value } })[name];
const edit = (value, name) => (name === 'x' ? [value] : Object.values(value)).forEach((each) => each?.push?.('edit'));
let programs = 0;

/** The library, behind the interface that `run` drives. */
export function real() {
  // Some programs get names that no scope has held yet, as those are read by another path.
  const prefix = programs++ % 2 ? '' : `p${programs}`;
  const owners = [];
  const ids = new Map();
  const declarers = { x: dslAccessor, label: dslAccessor, hooks: dslAccessor.list, sizes: dslAccessor.map };
  const read = (id, name) => owners[id][prefix + name]();
  let failing = false;
  const guard = {
    validate: (value) => value !== 'refused',
    onSet() {
      if (!failing) return;
      owners.forEach((_, id) => [...STORED, 'label'].forEach((name) => read(id, name)));
      throw boom;
    },
  };
  const attempt = (work) => {
    try {
      work();
    } catch (error) {
      if (error instanceof DslUsageError && error.message.includes('sealed')) return 'sealed';
      if (error !== boom && !(error instanceof DslValidationError)) throw error;
      return 'failed';
    }
  };
  const system = {
    read,
    add(parent, type, member?) {
      const Parent = owners[parent] ?? class {};
      // Each subclass is made by a function, as a mixin is.
      const extend = () =>
        member
          ? decoratedSubclass(Parent, owners[0], prefix + member.name, member.value, member.isLegacy, member.onStatic)
          : class extends Parent {};
      const owner = type === 'subclass' ? extend() : type === 'layer' ? dslLayer(Parent) : new Parent();
      ids.set(owner, owners.push(owner) - 1);
      if (parent !== undefined) return;
      for (const name of STORED) system.declare(0, name, { ...guard, instance: true });
      const label = (self) =>
        labelOf(ids.get(self), self[`${prefix}x`](), self[`${prefix}hooks`](), self[`${prefix}size`]('a'));
      system.declare(0, 'label', { default: label, instance: true });
    },
    declare: (id, name, options) => void declarers[name](owners[id], prefix + name, options),
    write: (id, name, value) => attempt(() => owners[id][prefix + name](wholeOf(name, value))),
    append: (id, name, value, key) =>
      attempt(() => owners[id][prefix + name.slice(0, -1)](...(key ? [key, value] : [value]))),
    reset: (id, name) => attempt(() => dslReset(owners[id], prefix + name)),
    seal: (id) => dslSeal(owners[id]),
    restore(id, name, value) {
      const snapshot = dslSnapshot(owners[id]);
      system.write(id, name, value);
      read(id, name);
      snapshot.restore();
    },
    scope: (id, name, value, body) => withDsl(owners[id], { [prefix + name]: wholeOf(name, value) }, body),
    fail(id, name, value, variant) {
      failing = true;
      const input = variant % 3 ? value : 'refused';
      const outcome =
        name === 'x' || variant < 6
          ? system.write(id, name, input)
          : system.append(id, name, input, name === 'sizes' && 'a');
      failing = false;
      return outcome;
    },
  };
  return system;
}

/** The naive model, behind the same interface. */
export function naive() {
  const model = new Naive();
  return {
    read: (id, name) => model.read(id, name),
    add: (parent, type, member?) => model.add(parent, type, member),
    restore() {},
    declare: (id, name, options) => model.declare(id, name, options),
    write: (id, name, value) => model.change(id, name, model.whole(id, name, value)),
    append: (id, name, value, key) => model.append(id, name, value, key),
    reset: (id, name) => model.change(id, name, undefined),
    seal: (id) => void (model.owners[id].sealed = true),
    fail: (id) => (model.owners[id].sealed ? 'sealed' : 'failed'),
    scope(id, name, value, body) {
      model.scopes.push(new Map([[`${id} ${name}`, model.whole(id, name, value)]]));
      body();
      model.scopes.pop();
    },
    settle: () => model.dropStaleCopies(),
  };
}

/** Runs a program, and gives all that it observed. Reads marked `extra` are made but not reported. */
export function run(system, operations) {
  const log = [];
  const types = ['subclass'];
  const observe = (id, name) => log.push(`${id} ${name} ${JSON.stringify(system.read(id, name))}`);
  const queue = [...operations];
  system.add(undefined, 'subclass');

  const step = ({ type, owner, name, value: shared, variant, extra }) => {
    const value = structuredClone(shared);
    const id = owner % types.length;
    // A layer over an instance is left out: the specs of dslLayer cover it.
    const isClass = types[id] === 'subclass';
    const readName = variant < 4 ? 'label' : name;
    if (extra) system.read(id, readName);
    else if (type === 'read') observe(id, readName);
    else if (type === 'edit') edit(system.read(id, name), name);
    else if (type === 'write' || (type === 'append' && name === 'x')) log.push(system.write(id, name, value));
    else if (type === 'append')
      log.push(system.append(id, name, value, name === 'sizes' ? 'ab'[variant % 2] : undefined));
    else if (type === 'enter') system.scope(id, name, value, drain);
    else if (['reset', 'fail', 'seal', 'restore'].includes(type)) log.push(system[type](id, name, value, variant));
    else if (type === 'redeclare' && isClass) {
      const writer = (input) => (typeof input === 'number' ? input + 10 * variant : input);
      system.declare(id, name, variant % 2 && name === 'x' ? { default: value } : { writer });
    } else if (
      type in { subclass: 1, instance: 1, layer: 1 } &&
      (isClass || (type === 'layer' && types[id] === 'layer'))
    ) {
      const isDecorated = type === 'subclass' && name !== 'x' && variant % 4 < 3;
      const onStatic = owner % 3 ? { item: 7, key: name === 'sizes' ? 'ab'[owner % 2] : undefined } : undefined;
      system.add(id, type, isDecorated ? { name, value, isLegacy: variant % 2, onStatic } : undefined);
      types.push(type);
      if (type === 'subclass' && variant < 4) system.declare(types.length - 1, name, { inherit: variant === 0 });
    }
    system.settle?.();
  };
  const drain = () => {
    for (let next; (next = queue.shift()) && next.type !== 'leave';) step(next);
  };

  while (queue.length) drain();
  types.forEach((_, id) => [...STORED, 'label'].forEach((name) => observe(id, name)));
  return log;
}
