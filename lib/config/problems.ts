import { rejectionIn } from '../core/rules/index.js';
import { messageOf } from '../errors.js';
import { usageError } from '../support/error-factories.js';
import { getOrCreate } from '../support/objects.js';
import { codeOf, configErrorOf, DslConfigError, type Problem } from './error.js';

/** Where a value comes from, and which setting it is for. */
export interface Location {
  readonly path: string;
  readonly name: string;
  /** If `name` is a member of a collection's item, the name of the collection. */
  readonly setting?: string;
  /** If `path` is a `.env` file, the variable. */
  readonly variable?: string | undefined;
  readonly isSecret?: boolean;
  /** The setting's name in the core's errors, if that differs from `name`. */
  readonly label?: string;
  /** Restates a rejection in terms of the file, where the value that the checks saw is not what the file shows. */
  readonly restate?: (facts: Facts, error: unknown) => Facts;
}

export interface Facts {
  readonly where: string;
  readonly expected: string;
  readonly got: string;
  readonly fix: string;
}

/** Each suggestion scans all known names, so only the first problems get one. */
const MAX_SUGGESTIONS = 20;

function sentenceFor({ name, label = name, restate }: Location, error: unknown): string {
  const rejection = rejectionIn(error);
  if (rejection) {
    // The core's advice is for programmers, and would not help whoever deploys the application.
    const facts = { ...rejection, where: rejection.where.replace(label, () => name), fix: 'Correct the value.' };
    const { where, expected, got, fix } = restate?.(facts, error) ?? facts;
    return messageOf(where, expected, got, fix);
  }
  if (codeOf(error).startsWith('ERR_DSL')) return (error as Error).message.replace(label, () => name);
  // A user's callback may have quoted a secret in its error, so that message is not shown.
  const got = 'an error from its writer, validate or onSet';
  return messageOf(name, 'a value that is accepted', got, 'Correct the value.');
}

/** Collects the problems of one load. */
export class Problems {
  /** Problems by position. Some checks run late, but the list follows the order of the files and their keys. */
  readonly #found: Problem[][] = [];
  #count = 0;
  #nextPosition = 0;
  readonly #positions = new Map<string, number>();
  /** Deduplicates problems, since millions of a list's items may have the same message. */
  readonly #byMessage = new Map<string, Problem>();
  readonly #names = new Set<string>();
  /** Only the first error is kept, since each holds its stack and a file can have a million. */
  #first: { readonly position: number; readonly cause: unknown; readonly isSecret?: boolean } | undefined;

  get isEmpty(): boolean {
    return !this.#count;
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  /** Reserves a setting's position in the list, for a problem that is found later. */
  reserve({ path, name }: Location): void {
    getOrCreate(this.#positions, `${path}\n${name}`, () => ++this.#nextPosition);
  }

  /** Adds a problem, and returns its position. */
  #list({ path, name, setting = name, variable }: Location, sentence: string): number {
    const message = ((variable ? `${variable}, for ` : '') + sentence).replace(/\s*[\r\n]\s*/g, ' ');
    const alike = this.#byMessage.get(message);
    const problem = alike?.path === path && alike.name === name ? alike : { path, name, message };
    const position = this.#positions.get(`${path}\n${setting}`) ?? ++this.#nextPosition;
    this.#byMessage.set(message, problem);
    if (this.#found[position]) this.#found[position].push(problem);
    else this.#found[position] = [problem];
    this.#count++;
    this.#names.add(name);
    return position;
  }

  add(location: Location, error: unknown): void {
    const position = this.#list(location, sentenceFor(location, error));
    if (position < (this.#first?.position ?? Infinity))
      this.#first = { position, cause: error, isSecret: location.isSecret };
  }

  addUnknown(location: Location, expected: string, fix: () => string): void {
    const got = 'an unknown name';
    if (this.#count < MAX_SUGGESTIONS) this.add(location, usageError(location.name, expected, got, fix()));
    else this.#list(location, messageOf(location.name, expected, got, 'Correct it, or remove it.'));
  }

  /** Runs `work`, records its error as a problem, and returns whether it succeeded. */
  attempt(location: Location, work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      this.add(location, error);
      return false;
    }
  }

  /** Combines an error that ended the load with the problems found before it. */
  endedBy(error: unknown): unknown {
    if (this.isEmpty || !(error instanceof DslConfigError)) return error;
    return configErrorOf([...this.#found.flat(), error.problems[0]!], this.#first!);
  }

  throwIfAny(): void {
    if (!this.isEmpty) throw configErrorOf(this.#found.flat(), this.#first!);
  }
}
