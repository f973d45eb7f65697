// Separately installed copies of the package work together through these keys. Their number goes up whenever
// a shape in core/model.ts changes in a way that an older copy could not work with. The build has its own
// twin of the number, in scripts/fields.js.
export const RUNTIME = Symbol.for('dsl-accessor.3');
/** The hidden property in which an owner keeps its memory. */
export const MEMORY = Symbol.for('dsl-accessor.3.memory');
/** Marks each function that we install with the name of the accessor that it belongs to. */
export const MEMBER = Symbol.for('dsl-accessor.3.member');
export const BLUEPRINT = Symbol.for('dsl-accessor.3.blueprint');
export const SECTION = Symbol.for('dsl-accessor.3.section');
/** Marks a getter that has taken the place of a plain static with what it stands for. */
export const PLAIN = Symbol.for('dsl-accessor.3.plain');
export const RUNTIME_0_2 = Symbol.for('dsl-accessor.2');
/** What release 0.1 marks its members with. */
export const OLDER_MEMBER = Symbol.for('dsl-accessor.1.member');

/** What a member's function has been marked with. */
export function markOf(descriptor: PropertyDescriptor | undefined, mark: symbol = MEMBER): unknown {
  return ((descriptor?.get ?? descriptor?.value) as Record<symbol, unknown> | undefined)?.[mark];
}
