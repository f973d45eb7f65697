import { isObject } from '../support/objects.js';

/** Records when each id was added. Many sets share one log, and each sees a prefix of it. */
interface Log {
  /** Held weakly, so that a removed item can be collected. */
  readonly objects: WeakMap<object, number>;
  readonly primitives: Map<unknown, number>;
  length: number;
  /** The set that this log continues. */
  readonly base: IdSet | undefined;
}

function createLog(base?: IdSet): Log {
  return { objects: new WeakMap(), primitives: new Map(), length: 0, base };
}

/** A persistent set: adding takes constant time, and leaves the earlier set as it was for rollbacks and snapshots. */
export class IdSet {
  constructor(
    private readonly log = createLog(),
    private readonly length = 0,
  ) {}

  has(id: unknown): boolean {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- a loop, since the bases may be many
    for (let set: IdSet | undefined = this; set; set = set.log.base) {
      const addedAt = isObject(id) ? set.log.objects.get(id) : set.log.primitives.get(id);
      if (addedAt !== undefined && addedAt < set.length) return true;
    }
    return false;
  }

  with(ids: readonly unknown[]): IdSet {
    const added = ids.filter((id) => !this.has(id));
    if (!added.length) return this;
    // If another set has extended the log already, this one branches off.
    const log = this.log.length === this.length ? this.log : createLog(this);
    for (const id of added) {
      if (isObject(id)) log.objects.set(id, log.length);
      else log.primitives.set(id, log.length);
    }
    return new IdSet(log, ++log.length);
  }
}
