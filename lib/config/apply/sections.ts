import { leavesOf, viewNamed } from '../../core/all-accessors.js';
import { type Batch, pathOfView } from '../../core/state/index.js';
import { runOn } from '../../declare/layer.js';
import type { Section } from '../../support/block.js';
import { usageError } from '../../support/error-factories.js';
import { getOrCreate, isPlainObject } from '../../support/objects.js';
import type { AnyRecord, Callback } from '../../support/types.js';
import { clip, describeType, suggest } from '../../support/wording.js';
import { keyResolver, keyResolverFor } from '../convert/setting-names.js';
import { assertNoPlaceholder } from '../convert/strict.js';
import { configError } from '../error.js';
import { toPlainData } from '../sources/spelling.js';
import type { Applier, InputKind } from './applier.js';
import { type Drafts, layerOver } from './drafts.js';
import { markOrigin } from './loaded-writes.js';

/** Each section's tree, DSL or class, by the section's name. */
export type Definitions = ReadonlyMap<string, Section | Callback>;

/** Throws if an assignment to a method accessor has made a plain field, which would be lost with the layer. */
function assertNoStrayFields(layer: object): void {
  for (const name of Object.keys(layer)) {
    const where = pathOfView(viewNamed(layer, name));
    throw usageError(where, 'a call', 'an assignment', `Write ${where}(value).`);
  }
}

/** The values of one load, by section. */
export class Sections {
  readonly #filled = new Map<string, { name: string; value: object }>();

  constructor(
    readonly definitions: Definitions,
    readonly drafts: Drafts,
    readonly applier: Applier,
  ) {
    for (const name of definitions.keys()) this.#valueOf(name, name);
  }

  #valueOf(name: string, key: string): object {
    const definition = this.definitions.get(name)!;
    const start = (): object => {
      if (typeof definition !== 'function') return definition.start(key);
      return key === name ? this.drafts.of(definition, key) : layerOver(definition, key);
    };
    const filled = getOrCreate(this.#filled, key, () => ({ name, value: start() }));
    if (filled.name === name) return filled.value;
    throw usageError(key, 'a free name', `one that ${filled.name} uses`, `Pass another name to ${name}.`);
  }

  assertKnown(name: string): void {
    if (this.definitions.has(name)) return;
    throw usageError(clip(name), 'a section', 'an unknown name', suggest(name, [...this.definitions.keys()]));
  }

  /** Adds a block or plain values to a section, or to the separately named value under `key`. */
  add(name: string, input: unknown, path: string, inputKind: InputKind, key = name): void {
    const definition = this.definitions.get(name)!;
    const value = this.#valueOf(name, key);
    const tree = typeof definition !== 'function' && definition.tree;
    if (typeof input === 'function') {
      if (tree) return tree.run(value, input);
      runOn(value, input);
      if (typeof definition === 'function') assertNoStrayFields(value);
    } else if (!isPlainObject(input)) {
      const fix = `Write ${name}: { name: value }.`;
      throw usageError(key, 'a block or a plain object of values', describeType(input), fix);
    } else if (tree) tree.merge(value, inputKind === 'data' ? this.#treeData(input, path, key) : input);
    else this.applier.fill(value, input, { path, name: key }, inputKind);
  }

  #hasSetting(name: string, key: string): boolean {
    return keyResolverFor(this.#valueOf(name, name))(key, name) !== undefined;
  }

  /** Adds a data file's content: an object of sections or, with `section`, the settings of that section. */
  addData(data: unknown, path: string, section: string | undefined): void {
    if (!isPlainObject(data)) {
      const fix = section ? "Give each setting's name and its value." : "Put each section's values under its name.";
      throw configError(path, `an object of ${section ? 'settings' : 'sections'}`, describeType(data), fix);
    }
    const isKnown = (key: string): boolean => (section ? this.#hasSetting(section, key) : this.definitions.has(key));
    // By convention, `x-` keys hold YAML anchors.
    const entries = Object.entries(data).filter(
      ([key]) => key !== '$schema' && (!key.startsWith('x-') || isKnown(key)),
    );
    const { problems } = this.applier;
    if (section) {
      problems.attempt({ path, name: section }, () => this.add(section, Object.fromEntries(entries), path, 'data'));
      return;
    }
    const names = [...this.definitions.keys()];
    const nameOf = keyResolver(names);
    for (const [key, values] of entries) {
      const location = { path, name: clip(key) };
      problems.attempt(location, () => {
        const name = nameOf(key, location.name);
        if (name !== undefined) return this.add(name, values ?? {}, path, 'data');
        problems.addUnknown(location, 'a section', () => {
          const [only, other] = names.filter((each) => this.#hasSetting(each, key));
          if (!only || other) return suggest(key, names);
          return `It is a setting of ${only}. Put it under ${only}, or load the file as { path, section: '${only}' }.`;
        });
      });
    }
  }

  /** Converts a file's data for a tree. Blank keys are dropped, since they set nothing. */
  #treeData(data: AnyRecord, path: string, above: string): AnyRecord {
    const entries = Object.entries(data).filter(([, item]) => item !== undefined);
    return Object.fromEntries(
      entries.map(([key, item]) => {
        const name = `${above}.${clip(key)}`;
        const own = isPlainObject(item) ? key : [key, item];
        if (this.applier.isStrict) this.applier.problems.attempt({ path, name }, () => assertNoPlaceholder(own, name));
        return [key, isPlainObject(item) ? this.#treeData(item, path, name) : toPlainData(item, name)];
      }),
    );
  }

  /** Records this file as the origin of all writes made since the last call. */
  markOrigin(path: string): void {
    for (const [key, { value }] of this.#filled) {
      for (const [view, steps] of leavesOf(value, [key])) {
        // A module's block writes directly, so its settings have no position among the problems yet.
        if (markOrigin(view, path)) this.applier.problems.reserve({ path, name: steps.map(String).join('.') });
      }
    }
  }

  /** The values with a draft for each class, as `postprocess` sees them. */
  drafted(): Record<string, object> {
    return Object.fromEntries([...this.#filled].map(([key, { value }]) => [key, value]));
  }

  /** Writes the drafts to the classes, in a batch that can still roll back, and puts the classes in `values`. */
  commit(values: Record<string, object>, batch: Batch): void {
    for (const [name, definition] of this.definitions) {
      if (typeof definition !== 'function') continue;
      this.applier.problems.attempt({ path: 'postprocess', name }, () =>
        assertNoStrayFields(this.#valueOf(name, name)),
      );
      Object.defineProperty(values, name, { value: definition });
    }
    this.drafts.commit(batch);
  }
}
