// Which records each watched value was worked out from, so that a change finds the watchers that it concerns.
import { apart, type DefaultMemo } from '../core/defaults/index.js';
import {
  type Accessor,
  memoOf,
  type Memory,
  memoryIfAny,
  memoryOf,
  observing,
  type Reading,
  type View,
} from '../core/state/index.js';
import { viewIfAny } from '../core/store/index.js';
import { isPromise, obtain } from '../support/objects.js';

/** An async default, which may go on reading until it settles. */
interface Unfinished {
  readonly memo: DefaultMemo;
  isSettled: boolean;
}

interface Followed {
  readonly records: [Accessor, Memory][];
  /** The promises and the late readings that have been dealt with. */
  readonly seen: WeakSet<object>;
  readonly unfinished: Set<Unfinished>;
}

export class Inputs<Reader> {
  readonly #readers = new Map<Accessor, Map<Memory, Set<Reader>>>();
  readonly #followed = new Map<Reader, Followed>();
  readonly #withUnfinished = new Set<Reader>();

  /** Runs `work`, and takes all that it reads for the reader's inputs, in place of the earlier ones. */
  record<T>(reader: Reader, work: () => T): T {
    this.forget(reader);
    this.#followed.set(reader, { records: [], seen: new WeakSet(), unfinished: new Set() });
    return this.#listening(reader, work);
  }

  forget(reader: Reader): void {
    for (const [accessor, memory] of this.#followed.get(reader)?.records ?? []) {
      const byOwner = this.#readers.get(accessor)!;
      const readers = byOwner.get(memory)!;
      if (readers.delete(reader) && !readers.size) byOwner.delete(memory);
      if (!byOwner.size) this.#readers.delete(accessor);
    }
    this.#followed.delete(reader);
    this.#withUnfinished.delete(reader);
  }

  /** Whether any reader has read an owner's record, or may have since the last `catchUp`. */
  mayInclude(accessor: Accessor, owner: object): boolean {
    return this.#withUnfinished.size > 0 || !!this.#readers.get(accessor)?.has(memoryIfAny(owner)!);
  }

  /** Those who have read an owner's record or, with no owner, any of that name. */
  readersOf(accessor: Accessor, owner: object | undefined): Iterable<Reader> {
    const byOwner = this.#readers.get(accessor);
    if (!owner) return [...(byOwner?.values() ?? [])].flatMap((readers) => [...readers]);
    return byOwner?.get(memoryIfAny(owner)!) ?? [];
  }

  /** Adds what async defaults have read since the last call. */
  catchUp(): void {
    for (const reader of this.#withUnfinished) {
      const { unfinished, seen } = this.#followed.get(reader)!;
      for (const run of unfinished) {
        for (const reading of run.memo.computed?.readings ?? []) {
          if (!seen.has(reading)) this.#hearLate(reader, reading);
          seen.add(reading);
        }
        if (run.isSettled) unfinished.delete(run);
      }
      if (!unfinished.size) this.#withUnfinished.delete(reader);
    }
  }

  #listening<T>(reader: Reader, work: () => T): T {
    return observing(() => apart(work, (reading) => this.#hear(reader, reading)));
  }

  #hearLate(reader: Reader, reading: Reading): void {
    // To read a rejected default again would start another attempt.
    if (isPromise(reading.value)) return this.#hear(reader, reading);
    try {
      this.#listening(reader, () => reading.repeat(reading.owner, reading.accessor, reading.route));
    } catch {
      // What it read before it failed has been heard, which is all that is wanted.
    }
  }

  #hear(reader: Reader, { owner, accessor, value }: Reading): void {
    const followed = this.#followed.get(reader);
    const view = viewIfAny(owner, accessor);
    if (!followed || !view) return;
    for (const link of [...view.chain, ...(view.mirrored?.chain ?? [])]) {
      const memory = memoryOf(link.owner);
      const byOwner = obtain(this.#readers, accessor, () => new Map<Memory, Set<Reader>>());
      const readers = obtain(byOwner, memory, () => new Set<Reader>());
      if (!readers.has(reader)) followed.records.push([accessor, memory]);
      readers.add(reader);
    }
    if (isPromise(value) && !followed.seen.has(value)) this.#await(reader, followed, view.mirrored ?? view, value);
  }

  #await(reader: Reader, { seen, unfinished }: Followed, view: View, promise: Promise<unknown>): void {
    if (!view.declaration.default?.computed) return;
    const run: Unfinished = { memo: memoOf(view.owner, view.accessor), isSettled: false };
    const settle = (): boolean => (run.isSettled = true);
    promise.then(settle, settle);
    seen.add(promise);
    unfinished.add(run);
    this.#withUnfinished.add(reader);
  }
}
