// Programs that only the last two releases can run: writes of several values, edits, and decorated members.
import fc from 'fast-check';
import { z } from 'zod';
import { factsOf, spied, withSpies } from './callbacks.js';

const oneOf = (...items) => fc.constantFrom(...items);

const assign = fc.record({
  about: fc.constant('assign'),
  entries: fc.uniqueArray(fc.tuple(oneOf('min', 'max', 'step'), oneOf(-1, 5, 20, 30, '30')), {
    minLength: 1,
    selector: ([name]) => name,
  }),
  through: oneOf('dslAssign', 'withDsl', 'group'),
  type: oneOf('Number', 'schema'),
});

const step = fc.tuple(
  oneOf(
    'add',
    'add',
    'prepend',
    'skip',
    'remove',
    'remove',
    'predicate',
    'churn',
    'replace',
    'fail',
    'save',
    'restore',
    'reset',
  ),
  fc.nat(2),
  fc.nat(3),
);
const edits = fc.record({
  about: fc.constant('edits'),
  kind: oneOf('list', 'map'),
  instance: oneOf(true, 'copy'),
  isDecorated: fc.boolean(),
  steps: fc.array(step, { minLength: 4, maxLength: 14 }),
});

export const RECENT = { assign, edits };

export function runnersFor({
  defineDsl,
  dslAccessor,
  dslAssign,
  dslEdit,
  dslMemberDecorator,
  dslReset,
  dslSnapshot,
  dslValues,
  withDsl,
}) {
  async function assign({ entries, through, type }) {
    const declared = (name, options) =>
      withSpies(name, { onSet() {}, type: type === 'schema' ? z.number() : Number, ...options });
    const Range = defineDsl((t) => ({
      min: t.any(
        declared('min', {
          default: 1,
          validate(min) {
            return min >= 0 && min < this.max();
          },
        }),
      ),
      max: t.any(declared('max', { default: 10 })),
      step: t.any(declared('step', { default: 1, writer: (size) => size })),
    }));
    const [range, values] = [Range.create(), Object.fromEntries(entries)];
    if (through === 'withDsl') return withDsl(range, values, () => dslValues(range));
    if (through === 'dslAssign') return (dslAssign(range, values), dslValues(range));
    class App {}
    dslAccessor.nested(App, 'range', Range);
    return (dslAssign(App, { range: values }), dslValues(App));
  }

  async function edits({ kind, instance, isDecorated, steps }) {
    const isList = kind === 'list';
    const whole = (...names) => (isList ? names : Object.fromEntries(names.map((name) => [name, { name }])));
    class Base {}
    const onSet = (added) => void (String(added) === 'wrong' && null.fails);
    dslAccessor[kind](
      Base,
      'things',
      withSpies('things', { default: whole('t0'), instance, onSet, validate: () => true }),
    );
    class Sub extends Base {}
    if (isDecorated) {
      const build = spied('build', ({ name }) => (isList ? name : { name }));
      dslMemberDecorator(Base, 'things', build)()(Sub.prototype, 't1');
    }
    const owners = [Base, Sub, new Sub()];
    let snapshot = dslSnapshot(...owners);
    return steps.map(([action, index, number]) => {
      const [owner, name] = [owners[index], `t${number}`];
      const edit = (changes) => dslEdit(owner, 'things', changes);
      const adding = (added) => ({ [isList ? 'append' : 'set']: whole(added) });
      const actions = {
        add: () => edit(adding(name)),
        prepend: () => edit({ ...(isList ? { prepend: [name] } : adding(name)), skip: ['t0'] }),
        skip: () => edit({ skip: [name] }),
        remove: () => edit({ remove: [name] }),
        predicate: () => edit({ remove: (item, key = item) => key === name }),
        // Enough predicates for them to be merged.
        churn() {
          for (const each of 'abcdefghij') {
            edit(adding(each));
            edit({ remove: (item, key = item) => key === each || (each === 'j' && key === name) });
          }
        },
        replace: () => owner.things(whole(name, 't3')),
        fail: () => edit({ remove: [name], ...adding('wrong') }),
        save: () => (snapshot = dslSnapshot(...owners)),
        restore: () => snapshot.restore(),
        reset: () => dslReset(owner),
      };
      try {
        actions[action]();
      } catch (error) {
        return factsOf(error);
      }
      return owners.map((each) => String(isList ? each.things() : Object.keys(each.things())));
    });
  }

  return { assign, edits };
}
