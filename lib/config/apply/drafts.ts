// A class is configured through a draft: a layer over it that sees it as it was before any load of this config.
// Only when all has passed are the drafts' writes moved to the classes.
import { groupIn } from '../../core/all-accessors.js';
import { assertOpen, isSecret } from '../../core/rules/index.js';
import {
  type Batch,
  type NameRecord,
  ownerStateOf,
  pathOfView,
  type View,
  type Write,
} from '../../core/state/index.js';
import { prepareStaticsForWrite, takeOver } from '../../core/statics/index.js';
import { atomically, ownRecordOf, viewOf, viewsOf } from '../../core/store/index.js';
import { setUnscopedWrite, unscopedWriteOf } from '../../core/write.js';
import { dslLayer } from '../../declare/layer.js';
import { editsOf } from '../../kinds/collection.js';
import { valuesIn } from '../convert/written-values.js';
import type { Location, Problems } from '../problems.js';
import { splitAt, withRepeatsMerged, withSteps } from './history.js';
import { haveSameData, type Load, type LoadedWrite } from './loaded-writes.js';

/** What `onSet` gets for the steps that are still in effect: a list of arguments for each call. */
function onSetCallsOf({ declaration }: View, steps: readonly LoadedWrite[]): unknown[][] {
  const written = [...valuesIn(steps.at(-1)!)];
  if (declaration.kind.name === 'map') return [...new Map(written.map(({ key, value }) => [key, value]))];
  const values = written.map(({ value }) => value);
  return [declaration.kind.name === 'list' ? [Object.freeze(values)] : values];
}

/** Runs `work`, and then undoes all that it has changed. */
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
  /** By the class, or the group of a class, that each stands for. */
  readonly #drafts = new Map<object, object>();
  /** The same, the other way round. */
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
    // The drafts of its subclasses see its writes, though it is not in their chains.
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

  /** Moves the drafts' writes to the target, and gives the origin of one that is new, if any is. */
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

    // What has not changed keeps its identity, so that no watcher or default takes it for new.
    const steps = isSame ? earlier.map((step, index) => ({ ...step, origin: drafted[index]!.origin })) : drafted;
    const origin = (drafted.at(-1) ?? earlier.at(-1))!.origin ?? 'postprocess';
    this.problems.attempt(this.#locationOf(view, origin), () => {
      assertOpen(view);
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
        // No further hook may hear of a load that has failed.
        this.problems.throwIfAny();
      });
    }
  }

  #commitAll(batch: Batch): void {
    for (const target of this.#drafts.keys()) if (typeof target === 'function') this.#commitTo(target, batch);
  }

  /** Runs `work` while the classes hold the drafts' writes, and then takes those back. No `onSet` hears of it. */
  preview(work: () => void): void {
    dryRun(() => {
      this.#commitAll({ effects: [] });
      work();
    });
  }

  /** Within a preview: runs `work`, which is given a way to have the class follow a change to one write of its draft. */
  previewAgain({ owner, nameRecord }: View, work: (syncClass: () => void) => void): void {
    const target = this.#targets.get(owner);
    dryRun(() => work(() => target && this.#commitOne(viewOf(target, nameRecord), { effects: [] })));
  }

  /** Within a preview: the write that the class has from this view of its draft. */
  previewedWrite({ owner, nameRecord }: View): Write | undefined {
    return ownRecordOf(this.#targets.get(owner) ?? owner, nameRecord)?.write;
  }

  commit(batch: Batch): void {
    this.#commitAll(batch);
    // A later write to a draft would reach nobody.
    for (const draft of this.#drafts.values()) ownerStateOf(draft).sealed = true;
  }
}

/** A layer over a class, on which an assignment is a write even where the class has a plain static. */
export function layerOver(klass: object, label: string): object {
  viewsOf(klass).forEach(takeOver);
  const layer = dslLayer(klass);
  ownerStateOf(layer).label = label;
  return layer;
}
