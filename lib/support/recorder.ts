import { INSPECT } from './objects.js';
import type { Callback } from './types.js';

interface Recording {
  /** What reading the member `name` gives. */
  member(name: string): unknown;
  /** Makes the recorder callable. */
  call?: Callback;
  /** Whether `then` is an ordinary name for now. Otherwise it is absent, so that `await` gives the recorder back. */
  takesThen?(): boolean;
  /** What it turns into as a string. */
  label: () => string;
}

/** The one proxy behind everything that records calls. Symbols, which logging and conversion probe, record nothing. */
export function recorder(recording: Recording): object {
  // Loggers look past the traps, at the target.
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
