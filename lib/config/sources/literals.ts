// Detects literals that parsers misread silently: rounded integers and impossible dates.
const WHOLE = /^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;

export const digitsOf = (text: string): string => text.replace(/^[+-]|_/g, '');

/** Whether the text is an integer that a JavaScript number cannot hold exactly. */
export function isRounded(text: string): boolean {
  const digits = digitsOf(text);
  const number = Number(digits);
  if (Number.isSafeInteger(number) || !WHOLE.test(digits)) return false;
  return !Number.isFinite(number) || BigInt(digits) !== BigInt(number);
}

/** Parses an integer in any base, with no loss of digits. */
export function wholeIn(text: string): bigint | undefined {
  const digits = digitsOf(text);
  return WHOLE.test(digits) ? (text.startsWith('-') ? -1n : 1n) * BigInt(digits) : undefined;
}

/** Whether text such as `2025-02-30` starts with a real calendar day. `Date` would roll over into the next month. */
export function isRealDay(text: string): boolean {
  const day = text.slice(0, 10);
  return !!new Date(day).toJSON()?.startsWith(day);
}
