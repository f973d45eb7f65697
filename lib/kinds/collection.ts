import { hold } from '../core/copy.js';
import { onFailure } from '../core/journal.js';
import type { Cell, Held, Place, Scope } from '../core/model.js';
import { sameItems } from '../support/objects.js';
import { pathOfCell, shelfOf } from '../core/owner.js';
import { store } from '../core/write.js';

export function holdItem({ view }: Place, item: unknown): Held {
  return hold(item, view.declaration.copy, () => pathOfCell(view.cell));
}

/** The owner's own items, to add to in place: copying them at each addition would make n additions quadratic. */
export function ownData<Data>(place: Place, empty: Data): Data {
  return (place.view.cell.write ?? store(place, false, empty)).data as Data;
}

/** Freezes a collection, or gives the last one if it had the same parts, so defaults that read it stay valid. */
export function settle(cell: Cell, scope: Scope | undefined, value: object, parts: readonly unknown[]): unknown {
  const shelf = shelfOf(cell, scope);
  const { built } = shelf;
  if (built && sameItems(built.parts, parts)) return built.value;
  if (built) onFailure(cell, () => (shelf.built = built));
  shelf.built = { parts, value };
  return Object.freeze(value);
}
