// A value that `validate` rejects can be read until its transaction rolls back. Computed defaults notice the rollback,
// but `once` defaults track no dependencies, so those built from such a value are discarded here.
import { computing } from './defaults/index.js';
import type { NameRecord, TrackedRead, Write } from './state/index.js';
import { findView, linksOf } from './store/index.js';

/** A `once` default that has run during the transaction. */
interface Built {
  readonly nameRecord: NameRecord;
  /** The writes and the other `once` defaults that this one read. */
  readonly inputs: Set<Write | Built>;
  readonly discard: () => void;
}

function addInputs({ inputs }: Built, { owner, nameRecord }: TrackedRead, all: readonly Built[]): void {
  const view = findView(owner, nameRecord);
  for (const { own } of view ? linksOf(view) : []) {
    if (own?.write) inputs.add(own.write);
    if (own?.write?.replaces) return;
  }
  for (const other of all) if (other.nameRecord === nameRecord) inputs.add(other);
}

function discardDependents(all: readonly Built[], rejected: readonly (Write | undefined)[]): void {
  const invalid = new Set<Write | Built | undefined>(rejected);
  for (const input of invalid) {
    for (const built of all) if (input && built.inputs.has(input)) invalid.add(built);
  }
  for (const built of all) if (invalid.has(built)) built.discard();
}

/** Runs `work`, which lists the writes that it rejects, and then discards the `once` results that were built from them. */
export function discardingRejected(work: (rejected: (Write | undefined)[]) => void): void {
  const outer = computing.trackResource;
  const all: Built[] = [];
  const rejected: (Write | undefined)[] = [];
  computing.trackResource = (nameRecord, discard) => {
    const built: Built = { nameRecord, inputs: new Set(), discard };
    const outerListener = outer?.(nameRecord, discard);
    all.push(built);
    return (trackedRead) => {
      outerListener?.(trackedRead);
      addInputs(built, trackedRead, all);
    };
  };
  try {
    work(rejected);
  } finally {
    computing.trackResource = outer;
    if (all.length) discardDependents(all, rejected);
  }
}
