// The cases run in browsers too, so they bring their own assertions.
export const passed: string[] = [];

export function same(title: string, actual: unknown, expected: unknown): void {
  if (JSON.stringify(actual) !== JSON.stringify(expected)) throw new Error(`${title}: ${JSON.stringify(actual)}`);
  passed.push(title);
}

export function codeOf(fn: () => unknown): unknown {
  try {
    fn();
  } catch (error) {
    return (error as { code?: string }).code ?? String(error);
  }
}
