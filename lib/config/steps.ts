// The loader is written once, as a generator. It yields what it must wait for, and only if it is allowed to wait.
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
