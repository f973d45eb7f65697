import { DslUsageError } from '../errors.js';
import type { Section } from '../support/block.js';
import { obtain } from '../support/objects.js';
import { describe, suggest } from '../support/wording.js';
import { DslConfigError, wordsOf } from './error.js';
import { loadModule } from './module.js';

type Sections = ReadonlyMap<string, Section>;
type Filled = Map<string, { section: string; value: object }>;

function entriesFor(sections: Sections, filled: Filled, isRunning: () => boolean): object {
  const entry =
    (name: string, section: Section) =>
    (...args: unknown[]): void => {
      // A late call would change values that have passed postprocess and are in use.
      if (!isRunning()) throw new DslUsageError(name, 'a running file', 'one that has ended', 'Await this call.');
      const [label, block] = args.length > 1 ? args : [undefined, args[0]];
      if (args.length > 2 || (args.length > 1 && (typeof label !== 'string' || !label))) {
        throw new DslUsageError(
          name,
          'a block, or a name and a block',
          args.map(describe).join(', '),
          'Correct the call.',
        );
      }
      const key = label ? `${name}_${label as string}` : name;
      const target = obtain(filled, key, () => ({ section: name, value: section.start(key) }));
      if (target.section !== name) {
        throw new DslUsageError(key, 'a free name', `one that ${target.section} uses`, 'Choose another.');
      }
      section.add(target.value, block);
    };
  const entries = Object.fromEntries([...sections].map(([name, section]) => [name, entry(name, section)]));
  return new Proxy(entries, {
    get(target, name) {
      // Promises and loggers probe for these.
      if (name in target || typeof name === 'symbol' || name === 'then' || name === 'toJSON') {
        return Reflect.get(target, name) as unknown;
      }
      throw new DslUsageError(name, 'a section', 'an unknown name', suggest(name, [...sections.keys()]));
    },
  });
}

/** Runs the files in order over fresh values. */
export async function runFiles(sections: Sections, paths: readonly string[]): Promise<Record<string, object>> {
  const filled: Filled = new Map(
    [...sections].map(([name, section]) => [name, { section: name, value: section.start(name) }]),
  );
  for (const path of paths) {
    const main = await loadModule(path);
    let running = true;
    try {
      await main(entriesFor(sections, filled, () => running));
    } catch (error) {
      throw new DslConfigError(
        path,
        'a file that runs to its end',
        `an error (${wordsOf(error)})`,
        'Correct the file.',
        error,
      );
    } finally {
      running = false;
    }
  }
  return Object.fromEntries([...filled].map(([key, { value }]) => [key, value]));
}
