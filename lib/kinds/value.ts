// This folder has the four kinds of accessor: a single value (here), a list, a map and a nested group. A kind defines
// what a call does, and how an owner's writes merge with its parent's.
import { coerce, readStored, withSnapshot } from '../core/rules/index.js';
import { type Kind, pathOfView, type ValueWithSnapshot, type Write } from '../core/state/index.js';
import { notify, store } from '../core/write.js';

export interface ValueWrite extends Write {
  readonly original: ValueWithSnapshot;
}

/** The options that lists and maps take too. */
export const COMMON_OPTIONS = [
  'default',
  'writer',
  'type',
  'validate',
  'onSet',
  'required',
  'inherit',
  'instance',
  'copy',
  'scoped',
  'meta',
  'env',
  'parse',
];

export const valueKind: Kind = {
  name: 'value',
  isCollection: false,
  options: [...COMMON_OPTIONS, 'once'],

  coerce: (view, input) => coerce(view, input, () => pathOfView(view)),

  write(view, input, batch) {
    const where = (): string => pathOfView(view);
    const value = coerce(view, input, where, batch);
    const write: ValueWrite = { replaces: true, original: withSnapshot(view, value) };
    store(view, write, batch);
    notify(view, batch, value);
    return value;
  },

  merge(view, base) {
    const source = view.sources[0];
    return source ? readStored(view, source, (source.write as ValueWrite).original) : base;
  },
};
