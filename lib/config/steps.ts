// The loader is one generator for both modes. It yields each promise that it needs, and a synchronous load never
// yields.
export type Steps<T> = Generator<unknown, T, unknown>;

export interface LoadMode {
  readonly canWait: boolean;
}

export async function finish<T>(steps: Steps<T>): Promise<T> {
  let step = steps.next();
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  }
  return step.value;
}
