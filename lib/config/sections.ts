import { viewsOf } from '../core/chain.js';
import { pathOfView } from '../core/labels.js';
import { currentValue } from '../core/read.js';
import { assign, viewNamed } from '../core/targets.js';
import { inBatch } from '../core/transaction.js';
import { runOn } from '../declare/layer.js';
import { DslUsageError } from '../errors.js';
import type { Section } from '../support/block.js';
import { isPlainObject, obtain } from '../support/objects.js';
import type { Callback } from '../support/types.js';
import { clip, describeType, suggest } from '../support/wording.js';
import { type Drafts, layerOver } from './drafts.js';
import { takingFrom } from './error.js';
import { markOrigin } from './history.js';

/** A tree, a DSL or a class, by its name in the files. */
export type Definitions = ReadonlyMap<string, Section | Callback>;

/** A group with nothing under it sets nothing, as a section does. */
function withoutEmptyGroups(owner: object, values: unknown): unknown {
  if (!isPlainObject(values)) return values;
  const copy = { ...values };
  for (const view of viewsOf(owner)) {
    const { name } = view.accessor;
    if (view.declaration.kind.name !== 'nested' || !Object.hasOwn(copy, name)) continue;
    copy[name] = withoutEmptyGroups(currentValue(view) as object, copy[name] ?? undefined);
  }
  return copy;
}

/** An assignment to anything but a property accessor would stay on a layer that is then thrown away. */
function refuseStrayFields(layer: object): void {
  for (const name of Object.keys(layer)) {
    const where = pathOfView(viewNamed(layer, name));
    throw new DslUsageError(where, 'a call', 'an assignment', `Write ${where}(value).`);
  }
}

/** The values of one load, by section. */
export class Sections {
  readonly #filled = new Map<string, { name: string; value: object }>();

  constructor(
    readonly definitions: Definitions,
    readonly drafts: Drafts,
  ) {
    for (const name of definitions.keys()) this.#valueOf(name, name);
  }

  #valueOf(name: string, key: string): object {
    const definition = this.definitions.get(name)!;
    const start = (): object => {
      if (typeof definition !== 'function') return definition.start(key);
      return key === name ? this.drafts.of(definition, key) : layerOver(definition, key);
    };
    const filled = obtain(this.#filled, key, () => ({ name, value: start() }));
    if (filled.name === name) return filled.value;
    throw new DslUsageError(key, 'a free name', `one that ${filled.name} uses`, `Pass another name to ${name}.`);
  }

  assertKnown(name: string): void {
    if (this.definitions.has(name)) return;
    throw new DslUsageError(clip(name), 'a section', 'an unknown name', suggest(name, [...this.definitions.keys()]));
  }

  /** Adds a block or plain values to a section, or to the separate one under `key`. */
  add(name: string, input: unknown, key = name): void {
    const definition = this.definitions.get(name)!;
    const value = this.#valueOf(name, key);
    const tree = typeof definition !== 'function' && definition.tree;
    if (typeof input === 'function') {
      if (tree) return tree.run(value, input);
      runOn(value, input);
      if (typeof definition === 'function') refuseStrayFields(value);
    } else if (!isPlainObject(input)) {
      throw new DslUsageError(
        key,
        'a block or a plain object of values',
        describeType(input),
        `Write ${name}: { name: value }.`,
      );
    } else if (tree) tree.merge(value, input);
    else inBatch((batch) => assign(value, withoutEmptyGroups(value, input), batch));
  }

  /** Notes that what has been written since the last call came from this file. */
  markOrigin(path: string): void {
    for (const { value } of this.#filled.values()) for (const view of viewsOf(value)) markOrigin(view, path);
  }

  /** The values with a draft for each class, as `postprocess` sees them. */
  drafted(): Record<string, object> {
    return Object.fromEntries([...this.#filled].map(([key, { value }]) => [key, value]));
  }

  /** Writes the classes, all or none, and calls `done` before any watcher hears of it. */
  commit(values: Record<string, object>, done: () => void): void {
    const classes = [...this.definitions].filter(([, definition]) => typeof definition === 'function');
    for (const [name] of classes) takingFrom('postprocess', () => refuseStrayFields(this.#valueOf(name, name)));
    inBatch((batch) => {
      this.drafts.commit(batch);
      batch.hooks.push(() => {
        for (const [name, klass] of classes) Object.defineProperty(values, name, { value: klass });
        done();
      });
    });
  }
}
