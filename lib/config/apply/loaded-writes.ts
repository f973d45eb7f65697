// A load must be able to take its own writes out again, and leave those made before it and after it.
import { leavesOf } from '../../core/all-accessors.js';
import { memoryIfAny, type Original, type View, type Write } from '../../core/state/index.js';
import { ownOf } from '../../core/store/index.js';
import { type Edit, editsOf } from '../../kinds/collection.js';
import type { ValueWrite } from '../../kinds/value.js';
import { isSameData } from '../../support/equal.js';

export interface LoadedWrite extends Write, Partial<Omit<Edit, keyof Write>> {
  /** The `loadConfig` call that made it. */
  readonly loadedBy?: object;
  /** What a loaded write has replaced. */
  readonly covered?: Write;
}

/** All that led to a write, oldest first, with what loaded writes have replaced. */
export function historyOf(write: Write | undefined): LoadedWrite[] {
  const edits: LoadedWrite[] = editsOf(write);
  return edits[0]?.covered ? [...historyOf(edits[0].covered), ...edits] : edits;
}

function isReplacement(write: LoadedWrite): boolean {
  return write.replaces && !write.previous;
}

/** The write that a history leads to. */
function replay(history: readonly LoadedWrite[]): Write | undefined {
  return history.reduce<LoadedWrite | undefined>((before, step) => {
    if (isReplacement(step)) return { ...step, covered: step.loadedBy && before };
    return { ...step, previous: before as Edit | undefined, replaces: !!before?.replaces };
  }, undefined);
}

/** A write with `steps` in the place of those that `loader` made before, or else at its end. */
export function withSteps(write: Write | undefined, loader: object, steps: readonly LoadedWrite[]): Write | undefined {
  const history = historyOf(write);
  const first = history.findIndex(({ loadedBy }) => loadedBy === loader);
  if (first < 0 && !steps.length) return write;
  const [before, after] = first < 0 ? [history, []] : [history.slice(0, first), history.slice(first)];
  const own = steps.map((step) => ({ ...step, loadedBy: loader }));
  return replay([...before, ...own, ...after.filter(({ loadedBy }) => loadedBy !== loader)]);
}

/** The data of a step, as it was when written. */
function dataOf(step: LoadedWrite): unknown {
  const snapshotOf = (item: unknown): unknown =>
    Array.isArray(item) ? [item[0], snapshotOf(item[1])] : (item as Original).snapshot;
  const { original } = step as Partial<ValueWrite>;
  if (original) return [original.snapshot];
  return [
    isReplacement(step),
    step.skips ?? [],
    (step.prepended ?? []).map(snapshotOf),
    step.appended!.map(snapshotOf),
  ];
}

/** What was written on an item of a DSL. To compare its values instead would run its defaults, and make its resources. */
function writesOn(item: object): unknown[] {
  return Array.from(leavesOf(item), ([{ owner, accessor }]) => editsOf(ownOf(owner, accessor)?.write).map(dataOf));
}

export function haveSameData(one: readonly LoadedWrite[], other: readonly LoadedWrite[]): boolean {
  const openItem = (item: object): unknown[] | undefined => (memoryIfAny(item)?.sealed ? writesOn(item) : undefined);
  return one.length === other.length && isSameData(one.map(dataOf), other.map(dataOf), openItem);
}

/** Gives an origin to those of an owner's writes that have none yet. */
export function markOrigin(view: View, origin: string): void {
  let step: LoadedWrite | undefined = ownOf(view.owner, view.accessor)?.write;
  for (; step && !step.origin; step = step.previous) step.origin = origin;
}
