// Whether a writer has read a file's text, told from what it gives. It may have side effects, so it is asked only
// about that text, the value that the text spells, its own default, and the other boolean.
// These rules are frozen: programs depend on each result, and the `parse` option is the way to decide for oneself.
import type { View } from '../../core/state/index.js';
import { isSameData } from '../../support/equal.js';
import { isBuiltFromLetters, isSplitIntoLetters, resultIfIterated, wordsIn } from './letters.js';
import type { Sample } from './samples.js';
import { type Trial, writtenFor } from './trials.js';

/** The default before and after the writer. Where there is none, the sample is what the writer gave earlier. */
function defaultsOf(view: View, sample: Sample): unknown[] {
  const given = sample(!view.declaration.type);
  const hasDefault = given !== undefined && (view.declaration.default?.value ?? undefined) !== undefined;
  return hasDefault ? [given, writtenFor(view, given)] : [given];
}

/** Whether the writer has passed text on, as `n + 1` and a clamp do, where for its own default it gives none. */
export function isLeftAsText({ written }: Trial, view: View, sample: Sample): boolean {
  return typeof written === 'string' && typeof defaultsOf(view, sample).at(-1) !== 'string';
}

/** A file may well repeat the default, as `read write` or as the file mode `0644`. */
function matchesText(text: string, written: unknown): boolean {
  if (typeof written === 'number') return /^0?[0-7]{3,4}$/.test(text) && written === Number.parseInt(text, 8);
  const [words, found] = [wordsIn(text), new Set(wordsIn(written))];
  return words.length > 0 && words.every((word) => found.has(word));
}

function isFallback(text: string, written: unknown, view: View, sample: Sample): boolean {
  if (written === 0) return true;
  return !matchesText(text, written) && defaultsOf(view, sample).some((each) => isSameData(each, written));
}

/** Whether the writer has made nothing of text that says more than its value, and should have that value instead. */
export function isTextIgnored(trial: Trial, value: unknown, view: View, sample: Sample): boolean {
  const [text, { written }] = [trial.input as string, trial];
  if (isLeftAsText(trial, view, sample) || isFallback(text, written, view, sample)) return true;
  if (!Array.isArray(value)) return false;
  // One letter looks the same when it has been split.
  if (text.length === 1) return value[0] !== text && !!resultIfIterated(value, view);
  if (isSplitIntoLetters(text, trial) || isBuiltFromLetters(trial, value, view)) return true;
  if (!(Array.isArray(written) || written instanceof Set) || matchesText(text, written)) return false;
  // Nothing of the text is left. One word, such as `none` or `all`, may have asked for that.
  const items = [...(written as Iterable<unknown>)];
  if (!items.length && value.length > 1) return true;
  const letters: unknown[] = [...text];
  const isOneEach = [letters.length, new Set(letters).size].includes(items.length);
  return (
    (isOneEach || items.every((item) => item === undefined || letters.includes(item))) &&
    !!resultIfIterated(value, view)
  );
}

/** Whether a number is these digits in another base, in another unit, or rounded. Any other is some constant. */
function derivesFrom(digits: string, written: number): boolean {
  const times = written / Number(digits);
  if ([2, 8, 16, 36].some((base) => Number.parseInt(digits, base) === written)) return true;
  if ((Number.isInteger(times) && times > 1) || Math.abs(written - Number(digits)) <= 1) return true;
  return [10, 60, 100, 1000, 1024].some((unit) => Number(digits) / unit === written);
}

/** Whether a writer that lets a number through makes something else of its digits, as one for octal text does. */
export function readsDigits(text: string, view: View, sample: Sample): boolean {
  const written = writtenFor(view, text);
  const isRead = typeof written === 'number' ? derivesFrom(text, written) : !!written && written !== text;
  return isRead && !isFallback(text, written, view, sample);
}

/** Whether the writer returns the same data for both booleans, as `(v) => v === 'yes'` does, and so wants the word. */
export function ignoresBooleans(text: string, { input, written }: Trial, view: View, sample: Sample): boolean {
  if (typeof input !== 'boolean') return false;
  const isOtherTheDefault = !!view.declaration.default && sample(!view.declaration.type) === !input;
  if (written === !input || isOtherTheDefault) return isSameData(writtenFor(view, !input), written);
  // A table of words has no entry for `true`. The word is truthy too, so a writer made for booleans does the same again.
  return input && written === undefined && writtenFor(view, text) === true;
}
