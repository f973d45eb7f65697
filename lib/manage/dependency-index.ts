// Indexes watchers by the records that their values depend on, so that a change finds the affected ones.
import { type DefaultState, untracked } from '../core/defaults/index.js';
import { findOwnerState, observing, ownerStateOf, settingStateOf } from '../core/state/index.js';
import type { NameRecord, OwnerState, TrackedRead, View } from '../core/state/index.js';
import { findView, linksOf } from '../core/store/index.js';
import { getOrCreate, isPromise } from '../support/objects.js';

/** An async default, which may gain dependencies until it settles. */
interface PendingDefault {
  readonly state: DefaultState;
  isSettled: boolean;
}

interface Dependencies {
  readonly records: [NameRecord, OwnerState][];
  /** The promises and the late reads that have already been indexed. */
  readonly seen: WeakSet<object>;
  readonly unfinished: Set<PendingDefault>;
}

export class DependencyIndex<Reader> {
  readonly #readers = new Map<NameRecord, Map<OwnerState, Set<Reader>>>();
  readonly #byReader = new Map<Reader, Dependencies>();
  readonly #withUnfinished = new Set<Reader>();

  /** Runs `work`, and replaces the reader's dependencies with what it reads. */
  record<T>(reader: Reader, work: () => T): T {
    this.forget(reader);
    this.#byReader.set(reader, { records: [], seen: new WeakSet(), unfinished: new Set() });
    return this.#tracking(reader, work);
  }

  forget(reader: Reader): void {
    for (const [nameRecord, ownerState] of this.#byReader.get(reader)?.records ?? []) {
      const byOwner = this.#readers.get(nameRecord)!;
      const readers = byOwner.get(ownerState)!;
      if (readers.delete(reader) && !readers.size) byOwner.delete(ownerState);
      if (!byOwner.size) this.#readers.delete(nameRecord);
    }
    this.#byReader.delete(reader);
    this.#withUnfinished.delete(reader);
  }

  /** Whether any reader has read an owner's record, or may have since the last `catchUp`. */
  mayInclude(nameRecord: NameRecord, owner: object): boolean {
    return this.#withUnfinished.size > 0 || !!this.#readers.get(nameRecord)?.has(findOwnerState(owner)!);
  }

  /** The readers of an owner's record or, with no owner, of any record of that name. */
  readersOf(nameRecord: NameRecord, owner: object | undefined): Iterable<Reader> {
    const byOwner = this.#readers.get(nameRecord);
    if (!owner) return [...(byOwner?.values() ?? [])].flatMap((readers) => [...readers]);
    return byOwner?.get(findOwnerState(owner)!) ?? [];
  }

  /** Adds what async defaults have read since the last call. */
  catchUp(): void {
    for (const reader of this.#withUnfinished) {
      const { unfinished, seen } = this.#byReader.get(reader)!;
      for (const run of unfinished) {
        for (const trackedRead of run.state.computed?.dependencies ?? []) {
          if (!seen.has(trackedRead)) this.#trackLate(reader, trackedRead);
          seen.add(trackedRead);
        }
        if (run.isSettled) unfinished.delete(run);
      }
      if (!unfinished.size) this.#withUnfinished.delete(reader);
    }
  }

  #tracking<T>(reader: Reader, work: () => T): T {
    return observing(() => untracked(work, (trackedRead) => this.#track(reader, trackedRead)));
  }

  #trackLate(reader: Reader, trackedRead: TrackedRead): void {
    // Repeating the read of a rejected default would start another attempt.
    if (isPromise(trackedRead.value)) return this.#track(reader, trackedRead);
    try {
      this.#tracking(reader, () => trackedRead.repeat(trackedRead.owner, trackedRead.nameRecord, trackedRead.access));
    } catch {
      // The reads before the failure have been tracked, which is all that is needed.
    }
  }

  #track(reader: Reader, { owner, nameRecord, value }: TrackedRead): void {
    const dependencies = this.#byReader.get(reader);
    const view = findView(owner, nameRecord);
    if (!dependencies || !view) return;
    for (const link of linksOf(view)) {
      const ownerState = ownerStateOf(link.owner);
      const byOwner = getOrCreate(this.#readers, nameRecord, () => new Map<OwnerState, Set<Reader>>());
      const readers = getOrCreate(byOwner, ownerState, () => new Set<Reader>());
      if (!readers.has(reader)) dependencies.records.push([nameRecord, ownerState]);
      readers.add(reader);
    }
    if (isPromise(value) && !dependencies.seen.has(value))
      this.#await(reader, dependencies, view.classView ?? view, value);
  }

  #await(reader: Reader, { seen, unfinished }: Dependencies, view: View, promise: Promise<unknown>): void {
    if (!view.declaration.default?.computed) return;
    const run: PendingDefault = { state: settingStateOf(view.owner, view.nameRecord), isSettled: false };
    const settle = (): boolean => (run.isSettled = true);
    promise.then(settle, settle);
    seen.add(promise);
    unfinished.add(run);
    this.#withUnfinished.add(reader);
  }
}
