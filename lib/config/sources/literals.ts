// What parsers get wrong without a word.
const WHOLE = /^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;

export const digitsOf = (text: string): string => text.replace(/^[+-]|_/g, '');

/** Whether text spells a whole number that a JavaScript number cannot hold. */
export function isRounded(text: string): boolean {
  const digits = digitsOf(text);
  const number = Number(digits);
  if (Number.isSafeInteger(number) || !WHOLE.test(digits)) return false;
  return !Number.isFinite(number) || BigInt(digits) !== BigInt(number);
}

/** The value of a whole number that a file has in any base, with every digit. */
export function wholeIn(text: string): bigint | undefined {
  const digits = digitsOf(text);
  return WHOLE.test(digits) ? (text.startsWith('-') ? -1n : 1n) * BigInt(digits) : undefined;
}

/** Whether text that starts as `2025-02-30` names a day of the calendar. `Date` would go on into the next month. */
export function isRealDay(text: string): boolean {
  const day = text.slice(0, 10);
  return !!new Date(day).toJSON()?.startsWith(day);
}
