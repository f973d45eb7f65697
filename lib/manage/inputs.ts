// Which records each watched value was worked out from, so that a change finds the watchers that it concerns.
import { apart, type DefaultState } from '../core/defaults/index.js';
import {
  findOwnerState,
  type NameRecord,
  observing,
  type OwnerState,
  ownerStateOf,
  type Reading,
  settingStateOf,
  type View,
} from '../core/state/index.js';
import { findView } from '../core/store/index.js';
import { isPromise, obtain } from '../support/objects.js';

/** An async default, which may go on reading until it settles. */
interface Unfinished {
  readonly state: DefaultState;
  isSettled: boolean;
}

interface Followed {
  readonly records: [NameRecord, OwnerState][];
  /** The promises and the late readings that have been dealt with. */
  readonly seen: WeakSet<object>;
  readonly unfinished: Set<Unfinished>;
}

export class Inputs<Reader> {
  readonly #readers = new Map<NameRecord, Map<OwnerState, Set<Reader>>>();
  readonly #followed = new Map<Reader, Followed>();
  readonly #withUnfinished = new Set<Reader>();

  /** Runs `work`, and takes all that it reads for the reader's inputs, in place of the earlier ones. */
  record<T>(reader: Reader, work: () => T): T {
    this.forget(reader);
    this.#followed.set(reader, { records: [], seen: new WeakSet(), unfinished: new Set() });
    return this.#listening(reader, work);
  }

  forget(reader: Reader): void {
    for (const [nameRecord, ownerState] of this.#followed.get(reader)?.records ?? []) {
      const byOwner = this.#readers.get(nameRecord)!;
      const readers = byOwner.get(ownerState)!;
      if (readers.delete(reader) && !readers.size) byOwner.delete(ownerState);
      if (!byOwner.size) this.#readers.delete(nameRecord);
    }
    this.#followed.delete(reader);
    this.#withUnfinished.delete(reader);
  }

  /** Whether any reader has read an owner's record, or may have since the last `catchUp`. */
  mayInclude(nameRecord: NameRecord, owner: object): boolean {
    return this.#withUnfinished.size > 0 || !!this.#readers.get(nameRecord)?.has(findOwnerState(owner)!);
  }

  /** Those who have read an owner's record or, with no owner, any of that name. */
  readersOf(nameRecord: NameRecord, owner: object | undefined): Iterable<Reader> {
    const byOwner = this.#readers.get(nameRecord);
    if (!owner) return [...(byOwner?.values() ?? [])].flatMap((readers) => [...readers]);
    return byOwner?.get(findOwnerState(owner)!) ?? [];
  }

  /** Adds what async defaults have read since the last call. */
  catchUp(): void {
    for (const reader of this.#withUnfinished) {
      const { unfinished, seen } = this.#followed.get(reader)!;
      for (const run of unfinished) {
        for (const reading of run.state.computed?.readings ?? []) {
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
      this.#listening(reader, () => reading.repeat(reading.owner, reading.nameRecord, reading.route));
    } catch {
      // What it read before it failed has been heard, which is all that is wanted.
    }
  }

  #hear(reader: Reader, { owner, nameRecord, value }: Reading): void {
    const followed = this.#followed.get(reader);
    const view = findView(owner, nameRecord);
    if (!followed || !view) return;
    for (const link of [...view.chain, ...(view.mirrored?.chain ?? [])]) {
      const ownerState = ownerStateOf(link.owner);
      const byOwner = obtain(this.#readers, nameRecord, () => new Map<OwnerState, Set<Reader>>());
      const readers = obtain(byOwner, ownerState, () => new Set<Reader>());
      if (!readers.has(reader)) followed.records.push([nameRecord, ownerState]);
      readers.add(reader);
    }
    if (isPromise(value) && !followed.seen.has(value)) this.#await(reader, followed, view.mirrored ?? view, value);
  }

  #await(reader: Reader, { seen, unfinished }: Followed, view: View, promise: Promise<unknown>): void {
    if (!view.declaration.default?.computed) return;
    const run: Unfinished = { state: settingStateOf(view.owner, view.nameRecord), isSettled: false };
    const settle = (): boolean => (run.isSettled = true);
    promise.then(settle, settle);
    seen.add(promise);
    unfinished.add(run);
    this.#withUnfinished.add(reader);
  }
}
