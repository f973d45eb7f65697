// The predicates of `skip` and `remove`. A function that is no predicate would match everything, and empty the
// collection.
import { findSettingState, observing, pathOfView, runtime } from '../core/state/index.js';
import type { View } from '../core/state/index.js';
import { plainStaticOn } from '../core/statics/index.js';
import { linksOf } from '../core/store/index.js';
import { lastWrite } from '../core/write.js';
import type { DslUsageError } from '../errors.js';
import type { Skip } from '../kinds/collection.js';
import { valuesIn } from '../kinds/written-values.js';
import { usageError } from '../support/error-factories.js';
import { silenceIfAsync } from '../support/objects.js';
import type { Callback } from '../support/types.js';

/** The items that are known without running a callback. A class may call `skip` before its default can run. */
export function knownItemsOf(view: View): unknown[] {
  const { nameRecord, declaration } = view;
  const links = linksOf(view);
  const written = [lastWrite(view), ...links.map(({ own }) => own?.write)]
    .flatMap((write) => (write ? [...valuesIn(write)] : []))
    .map(({ value }) => value);
  const collections = [
    declaration.default?.value,
    ...links.map((link) => plainStaticOn(link, nameRecord)?.descriptor.value),
    ...links.map(({ owner }) => findSettingState(owner, nameRecord)?.collection?.value),
  ];
  return [...written, ...collections.flatMap((each): unknown[] => Object.values(each ?? []))];
}

/** Wraps a user's predicate. One that is async or is an item throws now if that shows, or else when it is used. */
export function predicateOf(view: View, change: string, given: Callback, items: readonly unknown[]): Skip {
  const [where, hasKeys] = [pathOfView(view), view.declaration.kind.name === 'map'];
  const isAnItem = (): DslUsageError => {
    const fix = `Write ${change}: [${hasKeys ? "'key'" : 'item'}], with brackets.`;
    return usageError(where, `${change} to be an array or a predicate`, 'a function that is one of the items', fix);
  };
  const isAsync = (): DslUsageError =>
    usageError(where, `a synchronous predicate for ${change}`, 'an async one', 'Await what it needs beforehand.');
  if (items.includes(given)) throw isAnItem();
  // Async functions and generators have a tag.
  if (Symbol.toStringTag in given) throw isAsync();

  return (item, key, reader) => {
    if (item === given) throw isAnItem();
    const test = (): unknown => (hasKeys ? given(item, key) : given(item));
    // The predicate may read accessors, and the collection then depends on them.
    const result = reader && runtime.scopes?.areOpen() ? runtime.scopes.trackScopes(reader, test) : observing(test);
    if (silenceIfAsync(result)) throw isAsync();
    return !!result;
  };
}
