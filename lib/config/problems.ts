import { DslUsageError } from '../errors.js';
import type { Name } from '../support/types.js';
import { suggest } from '../support/wording.js';
import { codeOf, DslConfigError, type Problem } from './error.js';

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

function sentenceFor({ name, label = name }: Place, error: unknown): string {
  if (codeOf(error).startsWith('ERR_DSL'))
    return (error as Error).message.replace(label, () => name).replace(ADVICE_ON_CODE, 'Correct the value.');
  // Our own messages hold no secret. A user's callback may have quoted one.
  return `${name}: expected a value that is accepted, got an error from its writer, validate or onSet. Correct the value.`;
}

/** All that has gone wrong in one load. */
export class Problems {
  readonly #found: { readonly problem: Problem; readonly cause: unknown; readonly isSecret?: boolean }[] = [];
  readonly #names = new Set<string>();

  get isEmpty(): boolean {
    return !this.#found.length;
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  add(place: Place, error: unknown): void {
    const { path, name, variable, isSecret } = place;
    const message = (variable ? `${variable}, for ` : '') + sentenceFor(place, error);
    this.#found.push({
      problem: { path, name, message: message.replace(/\s*[\r\n]\s*/g, ' ') },
      cause: error,
      isSecret,
    });
    this.#names.add(name);
  }

  addUnknown(place: Place, expected: string, key: string, known: () => readonly Name[]): void {
    const fix = this.#found.length < MAX_SUGGESTIONS ? suggest(key, known()) : 'Correct it, or remove it.';
    this.add(place, new DslUsageError(place.name, expected, 'an unknown name', fix));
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
    this.#found.push({ problem: error.problems[0]!, cause: error.cause });
    return this.#toError();
  }

  throwIfAny(): void {
    if (!this.isEmpty) throw this.#toError();
  }

  #toError(): DslConfigError {
    const { problem, cause, isSecret } = this.#found[0]!;
    const problems = this.#found.map((each) => each.problem);
    const error = new DslConfigError(problem.path, '', '', '', cause);
    const message = problems.map((each) => `${each.path}: ${each.message}`).join('\n');
    Object.assign(error, { stack: error.stack?.replace(error.message, () => message), message });
    // A logger shows a cause, but runs no getter.
    if (isSecret) Object.defineProperty(error, 'cause', { get: () => cause });
    return Object.defineProperty(error, 'problems', { value: Object.freeze(problems) });
  }
}
