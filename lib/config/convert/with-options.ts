import type { Declaration, View } from '../../core/model.js';

/** A view as if its accessor had been declared with these options. The accessor itself stays as it is. */
export function withOptions(view: View, options: Partial<Declaration>): View {
  return { ...view, declaration: { ...view.declaration, ...options } };
}
