import { viewsOf } from '../core/chain.js';
import type { View } from '../core/model.js';
import { currentValue } from '../core/read.js';
import { DslUsageError } from '../errors.js';
import { writeText } from './convert.js';
import { takingFrom } from './error.js';
import { markOrigin } from './history.js';

/** `maxAttempts` gives `MAX_ATTEMPTS`, and `baseURLPath` gives `BASE_URL_PATH`. */
export function upperSnake(name: string): string {
  return name
    .replace(/(?<=\p{Ll}\d*)(?=\p{Lu})|(?<=\d)(?=\p{Lu}\p{Ll})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, '_')
    .replace(/[^\p{L}\d]+/gu, '_')
    .replace(/^_|_$/g, '')
    .toUpperCase();
}

/** The variables of one load, and the accessors that they stand for. */
export class Variables {
  readonly unused = new Set<string>();
  readonly #views = new Map<string, { view: View; path: string }>();

  /** The prefix ends in `_`. */
  constructor(readonly prefix: string) {}

  /** Gives a variable to each accessor of an owner that lies at `path`. */
  add(owner: object, path: readonly string[]): void {
    for (const view of viewsOf(owner)) {
      const { name } = view.accessor;
      if (typeof name === 'symbol') continue;
      if (view.declaration.kind.name === 'nested') this.add(currentValue(view) as object, [...path, name]);
      else this.#addOne(view, [...path, name]);
    }
  }

  #addOne(view: View, steps: readonly string[]): void {
    const variable = this.prefix + steps.map(upperSnake).join('_');
    const path = steps.join('.');
    const other = this.#views.get(variable)?.path;
    if (other) throw new DslUsageError(variable, 'one accessor', `both ${other} and ${path}`, 'Rename one of them.');
    this.#views.set(variable, { view, path });
  }

  /** Writes each variable that has the prefix. `file` is the `.env` file that they come from, if they do. */
  apply(variables: Iterable<[string, string | undefined]>, file?: string): void {
    for (const [name, text] of variables) {
      if (!name.toUpperCase().startsWith(this.prefix)) continue;
      const view = this.#views.get(name)?.view;
      if (!view) this.unused.add(name);
      if (!view || !text) continue;
      takingFrom(file ?? name, () => writeText(view, text), file && name);
      markOrigin(view, file ?? name);
    }
  }
}
