import { usageError } from './error-factories.js';
import { silenceIfAsync } from './objects.js';
import type { AnyRecord, Callback, Where } from './types.js';
import { describe } from './wording.js';

/** Runs a synchronous block with its subject as the argument and as `this`. */
export function callBlock(block: unknown, subject: object, where: Where): void {
  if (typeof block !== 'function') {
    throw usageError(where(), 'a block', describe(block), 'Pass a function that sets the values.');
  }
  // Async functions and generators carry a tag. They are refused unrun, as what they did later could not be undone.
  if (!(Symbol.toStringTag in block)) {
    const result = (block as Callback).call(subject, subject);
    if (result === subject || !silenceIfAsync(result)) return;
  }
  throw usageError(where(), 'a synchronous block', 'an async one', 'Await what it needs beforehand.');
}

/** How `loadConfig` fills a tree or a DSL over many calls, without copying it at each. */
export interface Section {
  /** The label is what errors call the value. */
  start(label: string): object;
  /** A tree fills its values itself. Those of a DSL are owners like any other. */
  readonly tree?: { run(value: object, block: unknown): void; merge(value: object, data: AnyRecord): void };
}
