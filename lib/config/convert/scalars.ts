// What text spells. Each gives `undefined` for text that spells nothing of its type.
import { isRealDay, isRounded } from '../sources/literals.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WHOLE = /^[+-]?\d+$/;
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/i;
const BOOLEANS = new Map(
  Object.entries({ true: true, 1: true, yes: true, on: true, false: false, 0: false, no: false, off: false }),
);

export function toBoolean(text: string): boolean | undefined {
  return BOOLEANS.get(text.toLowerCase());
}

export function toNumber(text: string): number | undefined {
  return DECIMAL.test(text) && Number.isFinite(Number(text)) && !isRounded(text) ? Number(text) : undefined;
}

export function toBigInt(text: string): bigint | undefined {
  return WHOLE.test(text) ? BigInt(text) : undefined;
}

function toDate(text: string): Date | undefined {
  return ISO_DATE.test(text) && isRealDay(text) && new Date(text).toJSON() ? new Date(text) : undefined;
}

interface Scalar {
  readonly read: (text: string) => unknown;
  readonly expected: string;
  readonly example: string;
}

export const SCALARS = new Map<unknown, Scalar>([
  [
    Number,
    {
      read: toNumber,
      expected: 'a decimal number that JavaScript can hold',
      example: 'one such as 5 or 1.5, with no unit',
    },
  ],
  [Boolean, { read: toBoolean, expected: 'a boolean', example: 'true, false, 1, 0, yes, no, on or off' }],
  [BigInt, { read: toBigInt, expected: 'a whole decimal number', example: 'one such as 5' }],
  [Date, { read: toDate, expected: 'an ISO 8601 date', example: 'one such as 2025-01-31 or 2025-01-31T09:00:00Z' }],
  [
    URL,
    {
      read: (text) => (URL.canParse(text) ? new URL(text) : undefined),
      expected: 'a URL',
      example: 'one such as https://example.com',
    },
  ],
]);
