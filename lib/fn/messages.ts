import { usageError } from '../support/error-factories.js';
import { isThenable } from '../support/objects.js';
import { recorder } from '../support/recorder.js';
import { publicFunction, runPublic, trimStack } from '../support/stacks.js';
import { describe } from '../support/wording.js';
import type { Signal } from '../types/shapes.js';
import { assertFunction, invoke, methodOf } from './invoke.js';
import type { Messages, Sender } from './types.js';

/**
 * Makes a function that calls the method `name` of its argument.
 *
 * @example
 * [1.25, 2].map(send('toFixed', 1)); // ['1.3', '2.0']
 */
export function send<Name extends PropertyKey, Args extends unknown[]>(name: Name, ...args: Args): Sender<Name, Args> {
  return publicFunction((target: unknown) => invoke(target, name, args)) as Sender<Name, Args>;
}

/**
 * Makes an object whose every method call becomes `handler(name, args)`.
 *
 * @example
 * const api = trampoline<Api>((name, args) => post(name, args));
 */
export function trampoline<T extends object = Record<string, (...args: unknown[]) => unknown>>(
  handler: (name: string, args: unknown[]) => unknown,
): T {
  runPublic(trampoline, () => assertFunction('trampoline', handler));
  const label = (): string => '[recorder]';
  return recorder({
    label,
    member: (name) =>
      function message(...args: unknown[]): unknown {
        // JSON.stringify calls toJSON with a key, which user code does not.
        return name === 'toJSON' && args.length === 1 && typeof args[0] === 'string'
          ? label()
          : runPublic(message, () => handler(name, args));
      },
  }) as T;
}

/** Calls each method on all the items, and passes the items and their results to `finish`. */
function broadcast<R extends object>(
  caller: string,
  iterable: Iterable<unknown>,
  finish: (items: unknown[], answers: unknown[]) => unknown,
): R {
  if (typeof (iterable as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator] !== 'function') {
    throw usageError(caller, 'an iterable', describe(iterable), 'Pass an array, a Set or a generator.');
  }
  return trampoline((name, args) => {
    const items: unknown[] = [];
    const answers = Array.from(iterable, (item) => (items.push(item), invoke(item, name, args)));
    return finish(items, answers);
  });
}

/**
 * Calls one method on every item.
 *
 * @example
 * eachDo(servers).stop();
 */
export function eachDo<T>(items: Iterable<T>): Messages<T, 'void'> {
  return runPublic(eachDo, () => broadcast('eachDo', items, () => {}));
}

/**
 * Calls one method on every item, and returns the results.
 *
 * @example
 * mapDo(['a', 'b']).toUpperCase(); // ['A', 'B']
 */
export function mapDo<T>(items: Iterable<T>): Messages<T, 'results'> {
  return runPublic(mapDo, () => broadcast('mapDo', items, (_, answers) => answers));
}

/**
 * Returns the items for which one method's result is truthy.
 *
 * @example
 * filterDo(['ab', 'cd']).startsWith('a'); // ['ab']
 */
export function filterDo<T>(items: Iterable<T>): Messages<T, 'items'> {
  return runPublic(filterDo, () =>
    broadcast('filterDo', items, (all, answers) => all.filter((_, index) => answers[index])),
  );
}

/**
 * Returns the items for which one method's result is falsy.
 *
 * @example
 * rejectDo(['ab', 'cd']).startsWith('a'); // ['cd']
 */
export function rejectDo<T>(items: Iterable<T>): Messages<T, 'items'> {
  return runPublic(rejectDo, () =>
    broadcast('rejectDo', items, (all, answers) => all.filter((_, index) => !answers[index])),
  );
}

// A timer with a longer delay fires immediately.
const MAX_DELAY = 2 ** 31 - 1;

/**
 * Calls a method after a delay, and returns a promise of its result. Aborting rejects it with the signal's reason.
 *
 * @example
 * await later(server, 500).stop();
 */
export function later<T>(target: T, ms: number, { signal }: { signal?: Signal } = {}): Messages<T, 'promise'> {
  if (typeof ms !== 'number' || !(ms >= 0 && ms <= MAX_DELAY)) {
    throw trimStack(
      usageError('later', `a delay from 0 to ${MAX_DELAY} ms`, describe(ms), 'Write later(target, 500).'),
      later,
    );
  }
  return trampoline(async (name, args) => {
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      const timer = setTimeout(wake, ms);
      signal?.addEventListener('abort', wake);
      if (signal?.aborted) wake();
    });
    if (signal?.aborted) throw signal.reason;
    return invoke(target, name, args);
  });
}

/**
 * Queues the calls that the block makes, and runs them on `target` in order only if the block succeeds.
 *
 * @example
 * transaction(mailer, (queued) => { queued.send(welcome); save(user); });
 */
export function transaction<T, R>(
  target: T,
  block: (queued: Messages<T, 'void'>) => R,
): R extends PromiseLike<unknown> ? Promise<Awaited<R>> : R;
export function transaction(target: unknown, block: unknown): unknown {
  return runPublic(transaction, () => {
    assertFunction('transaction', block);
    const calls: [name: string, args: unknown[]][] = [];
    let open = true;
    const queued = trampoline((name, args) => {
      if (!open) throw usageError(name, 'a running transaction', 'one that has ended', 'Call it inside the block.');
      // A misspelt method fails the block now, rather than half way through the queue.
      methodOf(target, name);
      calls.push([name, args]);
    });
    const commit = async (pending: PromiseLike<unknown>): Promise<unknown> => {
      let result: unknown;
      try {
        result = await pending;
      } finally {
        open = false;
      }
      for (const [name, args] of calls) await invoke(target, name, args);
      return result;
    };
    let result: unknown;
    try {
      result = block(queued);
    } finally {
      open = isThenable(result);
    }
    if (isThenable(result)) return commit(result);
    for (const [name, args] of calls) invoke(target, name, args);
    return result;
  });
}
