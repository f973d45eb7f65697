// Runs a config module's function, and builds the section functions that it is called with.
import { usageError } from '../../support/error-factories.js';
import { silenceIfAsync } from '../../support/objects.js';
import { publicFunction } from '../../support/stacks.js';
import type { Callback } from '../../support/types.js';
import { describeType } from '../../support/wording.js';
import { thrownBy } from '../error.js';
import { loadModule, needsLoadConfig } from '../sources/modules.js';
import type { LoadMode, Steps } from '../steps.js';
import type { Sections } from './sections.js';

function entryFor(sections: Sections, name: string, path: string, isRunning: () => boolean): Callback {
  return (...args) => {
    // A late call would change values that have passed postprocess and are in use.
    if (!isRunning()) {
      throw usageError(name, 'a running file', 'one that has ended', "Await it in the file's function.");
    }
    if (args.length < 2) return sections.add(name, args[0], path, 'module');
    const [label, input] = args;
    if (args.length === 2 && typeof label === 'string' && label)
      return sections.add(name, input, path, 'module', `${name}_${label}`);
    const fix = `Write ${name}(block) or ${name}('name', block).`;
    throw usageError(name, 'a block, or a name and a block', args.map(describeType).join(', '), fix);
  };
}

export function* runModule(sections: Sections, path: string, mode: LoadMode): Steps<void> {
  const main = yield* loadModule(path, mode);
  let running = true;
  const names = [...sections.definitions.keys()];
  const known = Object.fromEntries(
    names.map((name) => [name, publicFunction(entryFor(sections, name, path, () => running))]),
  );
  const entries = new Proxy(known, {
    get: publicFunction((target: object, name: string | symbol) => {
      // Promises and loggers probe for these.
      const isProbe = name in target || typeof name === 'symbol' || name === 'then' || name === 'toJSON';
      if (!isProbe) sections.assertKnown(name);
      return Reflect.get(target, name) as unknown;
    }),
  });
  let isLate = false;
  try {
    const result = main(entries);
    if (mode.canWait) yield result;
    else isLate = silenceIfAsync(result);
  } catch (error) {
    throw thrownBy(path, 'a file that runs to its end', error);
  } finally {
    running = false;
  }
  if (isLate) throw needsLoadConfig(path, 'an async one');
}
