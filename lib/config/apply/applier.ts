// Applies config data to drafts, one setting at a time, so that a rejected value does not hide the next problem.
//
// This folder writes a load's values: first to a draft of each class, and then to the classes in one transaction.
import { writeDeferringValidation } from '../../core/joint-writes.js';
import { currentValue } from '../../core/read.js';
import { discardingRejected } from '../../core/rejected-values.js';
import { isScoped, isSecret, withOptions } from '../../core/rules/index.js';
import { type Batch, draftOf, pathOfView, type View, type Write } from '../../core/state/index.js';
import { atomically, viewByName, viewsOf } from '../../core/store/index.js';
import { assertOwnVersion } from '../../core/versions/index.js';
import { notify, viewToWrite } from '../../core/write.js';
import { usageError } from '../../support/error-factories.js';
import { enumerableKeys, isPlainObject } from '../../support/objects.js';
import type { AnyRecord, Name } from '../../support/types.js';
import { clip, suggest } from '../../support/wording.js';
import { keyResolverFor } from '../convert/setting-names.js';
import { assertNoPlaceholder } from '../convert/strict.js';
import { withTrialResults } from '../convert/trials.js';
import { Converter } from '../convert/values.js';
import type { Location, Problems } from '../problems.js';
import type { Check } from '../types.js';
import type { Drafts } from './drafts.js';
import { restateFor } from './restate.js';

/** Values from a data file are converted. Values from a module come from code, and are written unchanged. */
export type InputKind = 'data' | 'module';

export class Applier {
  readonly converter: Converter;
  readonly #effects: [Location, Batch][] = [];
  /** Values that `validate` has rejected, but that may pass once the other values are stored. */
  readonly #deferred: [Location, Batch][] = [];

  constructor(
    readonly problems: Problems,
    readonly check: Check,
  ) {
    this.converter = new Converter(check);
  }

  get isStrict(): boolean {
    return this.check === 'strict';
  }

  fill(owner: object, values: AnyRecord, location: Location, inputKind: InputKind): void {
    this.#fill(owner, values, location, inputKind);
    this.#runEffects();
  }

  set(view: View, location: Location, valueOf: () => unknown): void {
    this.#attempt(view, location, (batch) => this.#write(view, valueOf(), batch));
    this.#runEffects();
  }

  #fill(owner: object, values: AnyRecord, { path, name: above }: Location, inputKind: InputKind): void {
    const nameOf = inputKind === 'data' ? keyResolverFor(owner) : undefined;
    for (const key of enumerableKeys(values)) {
      const location = { path, name: `${above}.${clip(String(key))}` };
      this.problems.attempt(location, () => {
        const name: Name = nameOf?.(key as string, location.name) ?? key;
        const view = viewByName(owner, name);
        if (view) return this.#fillOne(view, values[key], { path, name: `${above}.${String(name)}` }, inputKind);
        assertOwnVersion(owner, name);
        const known = (): Name[] => viewsOf(owner).map((each) => each.nameRecord.name);
        this.problems.addUnknown(location, 'a setting', () => suggest(key, known()));
      });
    }
  }

  #fillOne(view: View, data: unknown, location: Location, inputKind: InputKind): void {
    const isGroup = view.declaration.kind.name === 'nested';
    if (isGroup && (data ?? undefined) === undefined) return;
    const restate = inputKind === 'data' ? restateFor.bind(null, data) : undefined;
    this.#attempt(view, { ...location, restate }, (batch) => {
      if (!isGroup || !isPlainObject(data)) {
        return inputKind === 'data'
          ? this.#writeData(view, data, location.name, batch)
          : this.#write(view, data, batch);
      }
      const group = currentValue(viewToWrite(view.owner, view.nameRecord, batch)) as object;
      this.#fill(group, data, location, inputKind);
      notify(view, batch, group);
    });
  }

  #writeData(view: View, data: unknown, where: string, batch: Batch): void {
    if (this.isStrict) assertNoPlaceholder(data, where);
    this.#write(view, this.converter.convert(view, data, where, { isVariable: false }), batch);
  }

  #write(given: View, value: unknown, batch: Batch): void {
    if (value === undefined) return;
    if (isScoped(given) && draftOf(given)) {
      throw usageError(pathOfView(given), 'no value, as it is scoped to each request', 'one', 'Remove it.');
    }
    const view = withTrialResults(viewToWrite(given.owner, given.nameRecord, batch));
    // With `check`, validation runs later, when all sections have their new values.
    writeDeferringValidation(this.check ? withOptions(view, { validate: undefined }) : view, value, batch);
  }

  #attempt(view: View, given: Location, work: (batch: Batch) => void): void {
    const location = { ...given, isSecret: isSecret(view) };
    const batch: Batch = { effects: [], deferredValidations: [] };
    this.problems.reserve(location);
    this.problems.attempt(location, () => {
      atomically(() => work(batch));
      (batch.deferredValidations!.length ? this.#deferred : this.#effects).push([location, batch]);
    });
  }

  /**
   * Validates the deferred values after each file, since the next file may replace the values that they depend on. A
   * value that still fails stays deferred.
   */
  retryDeferred(): void {
    for (const entry of this.#deferred.splice(0)) {
      try {
        for (const { revalidate } of entry[1].deferredValidations!) revalidate();
        this.#effects.push(entry);
      } catch {
        this.#deferred.push(entry);
      }
    }
    this.#runEffects();
  }

  /** Validates the deferred values for the last time, in a preview, since a `validate` may read any class. */
  finishDeferred(drafts: Drafts): void {
    if (!this.#deferred.length) return;
    const validateAll = (rejected: (Write | undefined)[]): void => {
      for (const [location, batch] of this.#deferred.splice(0)) {
        const deferredValidations = batch.deferredValidations!;
        const validateEach = (): void =>
          deferredValidations.forEach(({ view, revalidate }) => drafts.previewAgain(view, revalidate));
        if (this.problems.attempt(location, validateEach)) this.#effects.push([location, batch]);
        else for (const { view } of deferredValidations) rejected.push(drafts.previewedWrite(view));
      }
    };
    drafts.preview(() => discardingRejected(validateAll));
    this.#runEffects();
  }

  /** Runs the queued `onSet` callbacks. As in `dslAssign`, they wait until all values written together are stored. */
  #runEffects(): void {
    for (const [location, { effects }] of this.#effects.splice(0))
      for (const effect of effects) this.problems.attempt(location, effect);
  }
}
