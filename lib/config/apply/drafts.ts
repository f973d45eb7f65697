// A class is configured through a draft: a layer over the class that hides this config's earlier writes. The drafts'
// writes move to the classes only when the whole load has passed.
import { groupIn } from '../../core/all-accessors.js';
import { assertNotSealed, isSecret } from '../../core/rules/index.js';
import { ownerStateOf, pathOfView } from '../../core/state/index.js';
import type { Batch, Load, NameRecord, View, Write } from '../../core/state/index.js';
import { prepareStaticsForWrite, takeOver } from '../../core/statics/index.js';
import { atomically, ownRecordOf, viewOf, viewsOf } from '../../core/store/index.js';
import { setUnscopedWrite, unscopedWriteOf } from '../../core/write.js';
import { dslLayer } from '../../declare/layer.js';
import { editsOf } from '../../kinds/collection.js';
import { valuesIn } from '../../kinds/written-values.js';
import type { Location, Problems } from '../problems.js';
import { splitAt, withRepeatsMerged, withSteps } from './history.js';
import { haveSameData, type LoadedWrite } from './loaded-writes.js';

/** The arguments of each `onSet` call for the steps that are still in effect. */
function onSetCallsOf({ declaration }: View, steps: readonly LoadedWrite[]): unknown[][] {
  const written = [...valuesIn(steps.at(-1)!)];
  if (declaration.kind.name === 'map') return [...new Map(written.map(({ key, value }) => [key, value]))];
  const values = written.map(({ value }) => value);
  return [declaration.kind.name === 'list' ? [Object.freeze(values)] : values];
}

/** Runs `work`, and then rolls back all its changes. */
function dryRun(work: () => void): void {
  const ended = new Error();
  try {
    atomically(() => {
      work();
      throw ended;
    });
  } catch (error) {
    if (error !== ended) throw error;
  }
}

export class Drafts {
  /** The draft of each class, and of each of its groups. */
  readonly #drafts = new Map<object, object>();
  /** The class or group that each draft belongs to. */
  readonly #targets = new Map<object, object>();

  constructor(
    readonly load: Load,
    readonly problems: Problems,
  ) {}

  of(klass: object, label: string): object {
    if (!this.#drafts.has(klass)) this.#pair(klass, layerOver(klass, label));
    return this.#drafts.get(klass)!;
  }

  #stepsFor(target: object, nameRecord: NameRecord): LoadedWrite[] {
    const draft = this.#drafts.get(target);
    return draft ? editsOf(ownRecordOf(draft, nameRecord)?.write) : [];
  }

  #pair(target: object, draft: object): void {
    this.#drafts.set(target, draft);
    this.#targets.set(draft, target);
    const ownerState = ownerStateOf(draft);
    // The drafts of subclasses see this draft's writes, although it is not in their prototype chains.
    ownerState.hasDependents = true;
    ownerState.draft = ({ owner, own }, nameRecord) => {
      if (owner === draft) return own?.write;
      return withSteps(own?.write, this.load, owner === target ? [] : this.#stepsFor(owner, nameRecord));
    };
    for (const view of viewsOf(target)) {
      const group = groupIn(view);
      if (group) this.#pair(group, groupIn(viewOf(draft, view.nameRecord))!);
    }
  }

  /** Moves the drafts' writes to the target. Returns the origin of the first write that changed, if any. */
  #commitTo(target: object, batch: Batch): string | undefined {
    let changedBy: string | undefined;
    for (const view of viewsOf(target)) {
      const group = groupIn(view);
      const origin = group ? this.#commitTo(group, batch) : this.#commitOne(view, batch);
      if (group && origin) this.#queueOnSet(view, origin, [[group]], batch);
      changedBy ??= origin;
    }
    return changedBy;
  }

  #commitOne(view: View, batch: Batch): string | undefined {
    const { owner, nameRecord } = view;
    const before = unscopedWriteOf(view);
    const earlier = splitAt(before, this.load).own;
    const drafted = this.#stepsFor(owner, nameRecord);
    const isSame = haveSameData(earlier, drafted);
    if (isSame && earlier.every((step, index) => step.origin === drafted[index]!.origin)) return undefined;

    // Unchanged data keeps its identity, so that watchers and computed defaults see no change.
    const steps = isSame ? earlier.map((step, index) => ({ ...step, origin: drafted[index]!.origin })) : drafted;
    const origin = (drafted.at(-1) ?? earlier.at(-1))!.origin ?? 'postprocess';
    this.problems.attempt(this.#locationOf(view, origin), () => {
      assertNotSealed(view);
      prepareStaticsForWrite(view);
      setUnscopedWrite(view, withRepeatsMerged(withSteps(before, this.load, steps)));
    });
    if (isSame || !drafted.length) return undefined;
    if (view.declaration.onSet) this.#queueOnSet(view, origin, onSetCallsOf(view, drafted), batch);
    return origin;
  }

  #locationOf(view: View, path: string): Location {
    const owner = this.#drafts.get(view.owner) ?? view.owner;
    return { path, name: pathOfView({ ...view, owner }), isSecret: isSecret(view) };
  }

  #queueOnSet(view: View, origin: string, calls: unknown[][], batch: Batch): void {
    const { onSet } = view.declaration;
    for (const args of onSet ? calls : []) {
      batch.effects.push(() => {
        this.problems.attempt(this.#locationOf(view, origin), () => onSet!.apply(view.owner, args));
        // Stop at the first failure, so that no further `onSet` runs for a failed load.
        this.problems.throwIfAny();
      });
    }
  }

  #commitAll(batch: Batch): void {
    for (const target of this.#drafts.keys()) if (typeof target === 'function') this.#commitTo(target, batch);
  }

  /** Runs `work` with the drafts' writes applied to the classes, and then rolls them back. No `onSet` runs. */
  preview(work: () => void): void {
    dryRun(() => {
      this.#commitAll({ effects: [] });
      work();
    });
  }

  /** Within a preview, runs `work` and rolls it back. `work` calls `syncClass` after changing the view's draft. */
  previewAgain({ owner, nameRecord }: View, work: (syncClass: () => void) => void): void {
    const target = this.#targets.get(owner);
    dryRun(() => work(() => target && this.#commitOne(viewOf(target, nameRecord), { effects: [] })));
  }

  /** Within a preview, returns the class's write that corresponds to this view of its draft. */
  previewedWrite({ owner, nameRecord }: View): Write | undefined {
    return ownRecordOf(this.#targets.get(owner) ?? owner, nameRecord)?.write;
  }

  commit(batch: Batch): void {
    this.#commitAll(batch);
    // Seal the drafts, since a later write to one would be lost silently.
    for (const draft of this.#drafts.values()) ownerStateOf(draft).sealed = true;
  }
}

/** Creates a layer over a class. Plain statics are taken over first, so that an assignment on the layer is a write. */
export function layerOver(klass: object, label: string): object {
  viewsOf(klass).forEach(takeOver);
  const layer = dslLayer(klass);
  ownerStateOf(layer).label = label;
  return layer;
}
