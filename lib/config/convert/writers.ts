// Guesses from a writer's results whether it expects text or a converted value. A writer may have side effects, so it
// is called only with the text, the converted value, its own default and the other boolean.
//
// These rules are frozen, since programs depend on each result. The `parse` option replaces the guess.
import type { View } from '../../core/state/index.js';
import { isSameData } from '../../support/equal.js';
import { isBuiltFromLetters, isSplitIntoLetters, resultIfIterated, wordsIn } from './letters.js';
import type { Sample } from './samples.js';
import { type Trial, writtenFor } from './trials.js';

function hasDefault({ declaration }: View, sample: Sample): boolean {
  return sample(!declaration.type) !== undefined && (declaration.default?.value ?? undefined) !== undefined;
}

/** The default before and after the writer. With no default, the sample is an earlier result of the writer. */
function defaultsOf(view: View, sample: Sample): unknown[] {
  const given = sample(!view.declaration.type);
  return hasDefault(view, sample) ? [given, writtenFor(view, given)] : [given];
}

/** Whether the writer returned text, as `n + 1` or a clamp does, although it returns none for its default. */
export function isLeftAsText({ written }: Trial, view: View, sample: Sample): boolean {
  return typeof written === 'string' && typeof defaultsOf(view, sample).at(-1) !== 'string';
}

/** Whether the text describes this result. A file may repeat the default, as `read write` or as `0644`. */
function matchesText(text: string, written: unknown): boolean {
  if (typeof written === 'number') return /^0?[0-7]{3,4}$/.test(text) && written === Number.parseInt(text, 8);
  const [words, found] = [wordsIn(text), new Set(wordsIn(written))];
  return words.length > 0 && words.every((word) => found.has(word));
}

function isFallback(text: string, written: unknown, view: View, sample: Sample): boolean {
  if (written === 0) return true;
  return !matchesText(text, written) && defaultsOf(view, sample).some((each) => isSameData(each, written));
}

/** Whether the writer failed to interpret the text, and should get the converted value instead. */
export function isTextIgnored(trial: Trial, value: unknown, view: View, sample: Sample): boolean {
  const [text, { written }] = [trial.input as string, trial];
  if (isLeftAsText(trial, view, sample) || isFallback(text, written, view, sample)) return true;
  if (!Array.isArray(value)) return false;
  // A single letter is unchanged by splitting, so the result cannot show it.
  if (text.length === 1) return value[0] !== text && !!resultIfIterated(value, view);
  if (isSplitIntoLetters(text, trial)) return true;
  const isBuilt = isBuiltFromLetters(trial, value, view);
  if (isBuilt) return true;
  // The call with the items has found nothing. If the text was the last argument before it, make it the last again.
  if (isBuilt === false && (matchesText(text, written) || !hasDefault(view, sample))) writtenFor(view, text);
  if (!(Array.isArray(written) || written instanceof Set) || matchesText(text, written)) return false;
  // The result has nothing of the text. That may be intended for one word, such as `none` or `all`.
  const items = [...(written as Iterable<unknown>)];
  if (!items.length && value.length > 1) return true;
  const letters: unknown[] = [...text];
  const isOneEach = [letters.length, new Set(letters).size].includes(items.length);
  return (
    (isOneEach || items.every((item) => item === undefined || letters.includes(item))) &&
    !!resultIfIterated(value, view)
  );
}

/** Whether a number is these digits in another base or unit, or rounded. Any other number counts as a fallback. */
function derivesFrom(digits: string, written: number): boolean {
  const times = written / Number(digits);
  if ([2, 8, 16, 36].some((base) => Number.parseInt(digits, base) === written)) return true;
  if ((Number.isInteger(times) && times > 1) || Math.abs(written - Number(digits)) <= 1) return true;
  return [10, 60, 100, 1000, 1024].some((unit) => Number(digits) / unit === written);
}

/** Whether a writer that passes numbers through reads their digits differently as text, such as in octal. */
export function readsDigits(text: string, view: View, sample: Sample): boolean {
  const written = writtenFor(view, text);
  const isRead = typeof written === 'number' ? derivesFrom(text, written) : !!written && written !== text;
  return isRead && !isFallback(text, written, view, sample);
}

/**
 * Whether the writer returns the same data for both booleans, as `(v) => v === 'yes'` does, and so expects the word.
 * Returns `undefined` if nothing suggests that, in which case the writer has not been called again.
 */
export function ignoresBooleans(
  text: string,
  { input, written }: Trial,
  view: View,
  sample: Sample,
): boolean | undefined {
  if (typeof input !== 'boolean') return undefined;
  const isOtherTheDefault = !!view.declaration.default && sample(!view.declaration.type) === !input;
  if (written === !input || isOtherTheDefault) return isSameData(writtenFor(view, !input), written);
  // A lookup table of words has no entry for `true`. The word is truthy, so a writer for booleans would return
  // `undefined` again.
  return input && written === undefined ? writtenFor(view, text) === true : undefined;
}
