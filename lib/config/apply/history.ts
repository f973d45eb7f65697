// A refresh replaces the writes of its own load, and leaves those made before and after it. So a loaded write records
// its load, and keeps the write that it replaced.
import type { Write } from '../../core/state/index.js';
import type { Edit } from '../../kinds/collection.js';
import { haveSameData, isReplacement, type Load, type LoadedWrite, type Repeats } from './loaded-writes.js';

/** A setting's history, cut at the steps of one load. */
interface Split {
  readonly before: Write | undefined;
  readonly own: LoadedWrite[];
  readonly after: LoadedWrite[];
}

/** Owns a step that stands for several loads. */
const SEVERAL: Load = { isFirstRun: false };

function replay(before: Write | undefined, steps: readonly LoadedWrite[]): Write | undefined {
  return steps.reduce<Write | undefined>((last, step) => {
    if (isReplacement(step)) return { ...step, covered: step.loadedBy && last };
    return { ...step, previous: last as Edit | undefined, replaces: !!last?.replaces };
  }, before);
}

/** Takes one load out of a step that stands for several. */
function splitRepeats(step: LoadedWrite, repeats: Repeats, position: number, after: LoadedWrite[]): Split {
  const part = (from: number, to: number): LoadedWrite[] =>
    from > to ? [] : [{ ...step, repeats: { ...repeats, from, to } }];
  return {
    before: part(repeats.from, position - 1)[0] ?? step.covered,
    own: [{ ...step, repeats: undefined }],
    after: [...part(position + 1, repeats.to), ...after],
  };
}

/** A load that has no steps in the history is cut in at its end. */
export function splitAt(write: Write | undefined, load: Load): Split {
  const own: LoadedWrite[] = [];
  const after: LoadedWrite[] = [];
  let step: LoadedWrite | undefined = write;
  // Nothing can have covered the writes of a load that is still in its first run.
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

/** The write with `steps` in the place of those that the load made before. */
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
  // Snapshots keep earlier versions of this step, so a position is never given out twice.
  if (positions.get(newer.loadedBy) !== to + 1) {
    if (counter.last !== to || positions.has(newer.loadedBy)) return write;
    positions.set(newer.loadedBy, ++counter.last);
  }
  const repeats = { positions, counter, from, to: to + 1 };
  const merged: LoadedWrite = { ...newer, loadedBy: SEVERAL, covered: older.covered, repeats };
  return { ...write!, covered: merged };
}
