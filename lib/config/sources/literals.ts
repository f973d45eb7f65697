// What parsers get wrong without a word.
const WHOLE = /^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;

/** Whether text spells a whole number that a JavaScript number cannot hold. */
export function isRounded(text: string): boolean {
  const digits = text.replace(/^[+-]/, '');
  const number = Number(digits);
  if (Number.isSafeInteger(number) || !WHOLE.test(digits)) return false;
  return !Number.isFinite(number) || BigInt(digits) !== BigInt(number);
}

/** Whether text that starts as `2025-02-30` names a day of the calendar. `Date` would go on into the next month. */
export function isRealDay(text: string): boolean {
  const day = text.slice(0, 10);
  return !!new Date(day).toJSON()?.startsWith(day);
}
