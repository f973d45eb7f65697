// Release 0.1 keeps a store of its own. A default here may still read its accessors, and must follow them.
import { findMember } from '../../support/objects.js';
import type { Callback, Members, Name } from '../../support/types.js';
import type { Reading } from '../model.js';
import { FOR_THIS_READ, holdsAtMost } from '../resolution.js';
import { runtime } from '../runtime.js';
import { accessorOf } from '../store.js';

const OLDER_RUNTIME = Symbol.for('dsl-accessor.1');

/** What that release takes for one of its own running defaults. It needs no dependents, as we check at each read. */
const LISTENER = { slot: { scoped: true, dependents: [] } };

const repeat: Reading['repeat'] = (owner, { name }, { key }) => {
  const member = (owner as Members)[name];
  const value = findMember(owner, name)?.get ? member : (member as Callback).call(owner);
  return key === undefined ? value : (value as Members)[key];
};

/** Runs `work`, and passes on each read that it makes of that release's accessors. */
export function hearOlderCopy<T>(work: () => T, hear: (reading: Reading) => void): T {
  const older = (globalThis as { [OLDER_RUNTIME]?: { frame: unknown } })[OLDER_RUNTIME];
  if (!older) return work();
  const push = ([owner, { name }, key, value]: [object, { name: Name }, string | undefined, unknown]): void => {
    holdsAtMost(FOR_THIS_READ);
    // Its writes and scopes are not announced, so one may have come between any two reads.
    runtime.changes++;
    hear({ owner, accessor: accessorOf(name), route: { key }, repeat, value, depth: 0 });
  };
  const { frame: parent } = older;
  older.frame = { parent, cell: LISTENER, reads: { push } };
  try {
    return work();
  } finally {
    older.frame = parent;
  }
}
