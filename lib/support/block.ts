import { usageError } from './error-factories.js';
import { silenceIfAsync } from './objects.js';
import type { AnyRecord, Callback, Where } from './types.js';
import { describe } from './wording.js';

/** Runs a synchronous block with its subject as the argument and as `this`. */
export function callBlock(block: unknown, subject: object, where: Where): void {
  if (typeof block !== 'function') {
    throw usageError(where(), 'a block', describe(block), 'Pass a function that sets the values.');
  }
  // Async functions and generators have a tag. They are rejected without running, as their later writes could not be
  // rolled back.
  if (!(Symbol.toStringTag in block)) {
    const result = (block as Callback).call(subject, subject);
    if (result === subject || !silenceIfAsync(result)) return;
  }
  throw usageError(where(), 'a synchronous block', 'an async one', 'Await what it needs beforehand.');
}

/** The interface through which `loadConfig` fills a tree or a DSL over many calls, without copying it each time. */
export interface Section {
  /** Creates an empty value. The label names it in errors. */
  start(label: string): object;
  /** Present for a tree, which fills its own values. A DSL's values are ordinary owners. */
  readonly tree?: { run(value: object, block: unknown): void; merge(value: object, data: AnyRecord): void };
}
