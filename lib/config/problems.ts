import { messageOf } from '../errors.js';
import { usageError } from '../support/raise.js';
import { codeOf, configError, DslConfigError, type Problem } from './error.js';

/** Where a value comes from, and what it is for. */
export interface Place {
  readonly path: string;
  readonly name: string;
  /** The variable, where `path` is a `.env` file. */
  readonly variable?: string | undefined;
  readonly isSecret?: boolean;
  /** What the core's errors call it, if not `name`. */
  readonly label?: string;
}

/** The core's advice to a programmer, which whoever deploys could not follow. */
const ADVICE_ON_CODE = /(Convert it first|The schema's own report|See the validate option).*$/;
/** To suggest a name takes a look at all of them. */
const MAX_SUGGESTIONS = 20;
const MAX_LINES = 100;

function sentenceFor({ name, label = name }: Place, error: unknown): string {
  if (codeOf(error).startsWith('ERR_DSL'))
    return (error as Error).message.replace(label, () => name).replace(ADVICE_ON_CODE, 'Correct the value.');
  // Our own messages hold no secret. A user's callback may have quoted one.
  return `${name}: expected a value that is accepted, got an error from its writer, validate or onSet. Correct the value.`;
}

/** All that has gone wrong in one load. */
export class Problems {
  readonly #found: Problem[] = [];
  /** Millions of a list's items may be refused in the same words. */
  readonly #byMessage = new Map<string, Problem>();
  readonly #names = new Set<string>();
  /** Only the first error is kept, since each holds its stack and a file can have a million. */
  #first: { readonly cause: unknown; readonly isSecret?: boolean } | undefined;

  get isEmpty(): boolean {
    return !this.#found.length;
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  #note({ path, name, variable }: Place, sentence: string): void {
    const message = ((variable ? `${variable}, for ` : '') + sentence).replace(/\s*[\r\n]\s*/g, ' ');
    const alike = this.#byMessage.get(message);
    const problem = alike?.path === path && alike.name === name ? alike : { path, name, message };
    this.#byMessage.set(message, problem);
    this.#found.push(problem);
    this.#names.add(name);
  }

  add(place: Place, error: unknown): void {
    this.#first ??= { cause: error, isSecret: place.isSecret };
    this.#note(place, sentenceFor(place, error));
  }

  addUnknown(place: Place, expected: string, fix: () => string): void {
    const got = 'an unknown name';
    if (this.#found.length < MAX_SUGGESTIONS) this.add(place, usageError(place.name, expected, got, fix()));
    else this.#note(place, messageOf(place.name, expected, got, 'Correct it, or remove it.'));
  }

  /** Runs `work`, and notes what it throws. */
  attempt(place: Place, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.add(place, error);
    }
  }

  /** An error that has ended the load, with the problems that came before it. */
  endedBy(error: unknown): unknown {
    if (this.isEmpty || !(error instanceof DslConfigError)) return error;
    this.#found.push(error.problems[0]!);
    return this.#toError();
  }

  throwIfAny(): void {
    if (!this.isEmpty) throw this.#toError();
  }

  #toError(): DslConfigError {
    const { cause, isSecret } = this.#first!;
    const problems = [...this.#found];
    const error = configError(problems[0]!.path, '', '', '', cause);
    const lines = problems.slice(0, MAX_LINES).map((each) => `${each.path}: ${each.message}`);
    if (problems.length > MAX_LINES) lines.push(`And ${problems.length - MAX_LINES} more. All are in error.problems.`);
    const message = lines.join('\n');
    // `Error.prepareStackTrace` may have made anything of the stack.
    if (typeof error.stack === 'string') error.stack = error.stack.replace(error.message, () => message);
    error.message = message;
    // A logger shows a cause, but runs no getter.
    if (isSecret) Object.defineProperty(error, 'cause', { get: () => cause });
    return Object.defineProperty(error, 'problems', { value: Object.freeze(problems) });
  }
}
