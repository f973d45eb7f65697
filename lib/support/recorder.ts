import { INSPECT } from './objects.js';
import type { Callback } from './types.js';

interface Recording {
  /** Returns the value of the member `name`. */
  member(name: string): unknown;
  /** Makes the recorder callable. */
  call?: Callback;
  /** Whether `then` is an ordinary name now. Otherwise it is absent, so that `await` returns the recorder. */
  takesThen?(): boolean;
  /** The recorder's string form. */
  label: () => string;
}

/** Creates the proxy that records calls. Symbols are not recorded, since logging and conversion probe them. */
export function recorder(recording: Recording): object {
  // Loggers bypass the traps and inspect the target.
  const target = Object.assign(recording.call ? () => {} : {}, {
    [INSPECT]: recording.label,
    [Symbol.toPrimitive]: recording.label,
  });
  return new Proxy(target, {
    get(_, name) {
      if (typeof name === 'symbol') return Reflect.get(target, name) as unknown;
      return name === 'then' && !recording.takesThen?.() ? undefined : recording.member(name);
    },
    apply: (_, __, args: unknown[]) => recording.call!(...args),
    set: () => false,
  });
}
