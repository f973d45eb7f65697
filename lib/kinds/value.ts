import { admit } from '../core/checks.js';
import { copyFor, hold } from '../core/copy.js';
import { sourcesOf } from '../core/lookup.js';
import type { Held, Kind, Layer, View } from '../core/model.js';
import { pathOfCell } from '../core/owner.js';
import { notify, store } from '../core/write.js';

/** The owner that wrote a value gets that very value, and any other gets its own copy. */
export function take(reader: View, layer: Layer, held: Held): unknown {
  return layer.view === reader ? held.value : copyFor(reader, held, layer.reset);
}

export const valueKind: Kind = {
  name: 'value',
  options: ['default', 'writer', 'type', 'validate', 'onSet', 'required', 'inherit', 'instance', 'copy', 'meta'],

  admit: (place, input) => admit(place, input, () => pathOfCell(place.view.cell)),

  write(place, input) {
    const { cell, declaration } = place.view;
    const where = (): string => pathOfCell(cell);
    const value = admit(place, input, where);
    store(place, true, hold(value, declaration.copy, where));
    notify(place, value);
    return value;
  },

  merge(view, base) {
    const [layer] = sourcesOf(view).layers;
    return layer ? take(view, layer, layer.view.write!.data as Held) : base;
  },
};
