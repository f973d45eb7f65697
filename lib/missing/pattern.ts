/** Matches on a private copy from the start each time, since a `g` or `y` RegExp remembers its last match. */
export function matcherOf(pattern: RegExp): (name: string) => RegExpExecArray | null {
  const copy = new RegExp(pattern);
  return (name) => {
    copy.lastIndex = 0;
    return copy.exec(name);
  };
}
