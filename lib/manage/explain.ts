import { enterTarget } from '../core/all-accessors.js';
import { withoutCreatingResources } from '../core/defaults/index.js';
import { currentValue } from '../core/read.js';
import { isSecret } from '../core/rules/index.js';
import { findOwnerState, labelOf, type View } from '../core/state/index.js';
import { viewsOf } from '../core/store/index.js';
import { isObject, isPlainObject } from '../support/objects.js';
import { runPublic } from '../support/stacks.js';
import { clip, describe, MASK, NOT_YET_MADE } from '../support/wording.js';
import { originOf } from './info.js';

const MAX_WIDTH = 60;
const MAX_DEPTH = 4;
const MAX_ITEMS = 20;

/** An array with holes may claim a billion items. */
function firstOf<T>(items: Iterable<T>): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === MAX_ITEMS) break;
  return first;
}

function showMember(view: View, depth: number): string {
  if (isSecret(view)) return MASK;
  try {
    return withoutCreatingResources(() => show(currentValue(view), depth), NOT_YET_MADE);
  } catch (error) {
    // The table is for finding out what is wrong, so one broken default must not hide the other rows.
    return `<throws ${error instanceof Error ? error.name : describe(error)}>`;
  }
}

/** Formats any value on one line. The limits on depth and items also stop cycles. */
function show(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(clip(value, MAX_WIDTH));
  if (typeof value === 'function') return `[function ${labelOf(value)}]`;
  if (!isObject(value) || value instanceof RegExp) return String(value);
  if (value instanceof Date) return String(value.toJSON());
  if (depth === MAX_DEPTH) return '…';
  const list = <T>(items: Iterable<T>, each: (item: T) => string): string =>
    clip(firstOf(items).map(each).join(', '), MAX_WIDTH);
  const item = (each: unknown): string => show(each, depth + 1);
  if (Array.isArray(value)) return `[${list(value, item)}]`;
  if (value instanceof Set) return `Set {${list(value, item)}}`;
  if (value instanceof Map) return `Map {${list(value, (entry) => entry.map(item).join(' => '))}}`;
  if (findOwnerState(value)) {
    return `{${list(viewsOf(value), (view) => `${String(view.nameRecord.name)}: ${showMember(view, depth + 1)}`)}}`;
  }
  if (!isPlainObject(value)) return `[${labelOf(value)}]`;
  const key = (name: string): string => (/^[\w$]+$/.test(name) ? name : JSON.stringify(name));
  return `{${list(Object.entries(value), ([name, each]) => `${key(name)}: ${item(each)}`)}}`;
}

function rowOf(view: View): string[] {
  const { source, from, origin = '' } = originOf(view);
  const value = clip(showMember(view, 0), MAX_WIDTH);
  return [String(view.nameRecord.name), value, source, from ? labelOf(from) : '', origin];
}

/**
 * Lays out every accessor's value and origin as a text table. Values whose `meta.secret` is true are masked.
 *
 * @example
 * console.log(dslExplain(User));
 */
export function dslExplain(target: object): string {
  return runPublic(dslExplain, () => {
    enterTarget(target, 'dslExplain');
    const body = viewsOf(target).map(rowOf);
    const header = ['accessor', 'value', 'source', 'from', body.some((row) => row[4]) ? 'origin' : ''];
    const rows = [header, ...body];
    const widths = header.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]!.length), 0));
    const line = (row: string[]): string => row.map((text, column) => text.padEnd(widths[column]!)).join('  ');
    return rows.map((row) => line(row).trimEnd()).join('\n');
  });
}
