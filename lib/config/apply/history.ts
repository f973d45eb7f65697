// The history of loaded writes. A refresh must replace its own load's writes, and keep those made before and after. So
// each loaded write records its load, and the write that it replaced.
import type { Load, Write } from '../../core/state/index.js';
import type { Edit } from '../../kinds/collection.js';
import { haveSameData, isReplacement, type LoadedWrite, type Repeats } from './loaded-writes.js';

/** A setting's history, split into one load's steps and what came before and after them. */
interface Split {
  readonly before: Write | undefined;
  readonly own: LoadedWrite[];
  readonly after: LoadedWrite[];
}

/** The `loadedBy` of a step that represents several loads. */
const SEVERAL: Load = { isFirstRun: false };

function replay(before: Write | undefined, steps: readonly LoadedWrite[]): Write | undefined {
  return steps.reduce<Write | undefined>((last, step) => {
    if (isReplacement(step)) return { ...step, covered: step.loadedBy && last };
    return { ...step, previous: last as Edit | undefined, replaces: !!last?.replaces };
  }, before);
}

/** Splits one load out of a step that represents several. */
function splitRepeats(step: LoadedWrite, repeats: Repeats, position: number, after: LoadedWrite[]): Split {
  const part = (from: number, to: number): LoadedWrite[] =>
    from > to ? [] : [{ ...step, repeats: { ...repeats, from, to } }];
  return {
    before: part(repeats.from, position - 1)[0] ?? step.covered,
    own: [{ ...step, repeats: undefined }],
    after: [...part(position + 1, repeats.to), ...after],
  };
}

/** Splits a history at a load's steps. If the load has none, the split is at the end. */
export function splitAt(write: Write | undefined, load: Load): Split {
  const own: LoadedWrite[] = [];
  const after: LoadedWrite[] = [];
  let step: LoadedWrite | undefined = write;
  // During a load's first run, no later write can have replaced its writes, so skip the covered ones.
  for (; step && step.loadedBy !== load; step = step.previous ?? (load.isFirstRun ? undefined : step.covered)) {
    const { repeats } = step;
    const position = repeats?.positions.get(load) ?? -1;
    if (repeats && position >= repeats.from && position <= repeats.to)
      return splitRepeats(step, repeats, position, after.reverse());
    after.push(step);
  }
  for (; step?.loadedBy === load; step = step.previous ?? step.covered) own.push(step);
  return own.length ? { before: step, own: own.reverse(), after: after.reverse() } : { before: write, own, after: [] };
}

/** Returns the write with the load's earlier steps replaced by `steps`. */
export function withSteps(write: Write | undefined, load: Load, steps: readonly LoadedWrite[]): Write | undefined {
  const { before, after } = splitAt(write, load);
  return replay(before, [...steps.map((step) => ({ ...step, loadedBy: load })), ...after]);
}

/** Merges two covered steps with the same data, so that loading one file before each test does not grow the history. */
export function withRepeatsMerged(write: LoadedWrite | undefined): LoadedWrite | undefined {
  const newer: LoadedWrite | undefined = write?.covered;
  const older: LoadedWrite | undefined = newer?.covered;
  if (!newer?.loadedBy || newer.repeats || !older?.loadedBy || !isReplacement(older)) return write;
  if (newer.origin !== older.origin || !haveSameData([newer], [older])) return write;
  const { positions, counter, from, to } = older.repeats ?? {
    positions: new WeakMap([[older.loadedBy, 0]]),
    counter: { last: 0 },
    from: 0,
    to: 0,
  };
  // Snapshots keep earlier versions of this step, so a position must never be assigned twice.
  if (positions.get(newer.loadedBy) !== to + 1) {
    if (counter.last !== to || positions.has(newer.loadedBy)) return write;
    positions.set(newer.loadedBy, ++counter.last);
  }
  const repeats = { positions, counter, from, to: to + 1 };
  const merged: LoadedWrite = { ...newer, loadedBy: SEVERAL, covered: older.covered, repeats };
  return { ...write!, covered: merged };
}
