// What parsers get wrong without a word.
const WHOLE = /^[+-]?\d+$/;

/** Whether text spells a whole number that a JavaScript number cannot hold. */
export function isRounded(text: string): boolean {
  return WHOLE.test(text) && (!Number.isFinite(Number(text)) || BigInt(text) !== BigInt(Number(text)));
}

/** Whether text that starts as `2025-02-30` names a day of the calendar. `Date` would go on into the next month. */
export function isRealDay(text: string): boolean {
  const day = text.slice(0, 10);
  return !!new Date(day).toJSON()?.startsWith(day);
}
