// Installed copies of one version work together through these keys. No other version finds them, so a release may
// change any shape behind them.
import manifest from '../../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;
/** What every key and mark starts with. */
export const PREFIX = `dsl-accessor@${VERSION} `;

export const RUNTIME = /* @__PURE__ */ Symbol.for(`${PREFIX}runtime`);
/** The hidden property in which an owner keeps its memory. */
export const OWNER_STATE = /* @__PURE__ */ Symbol.for(`${PREFIX}owner state`);
/** Marks each function that we install with the name of the accessor that it belongs to. */
export const MEMBER = /* @__PURE__ */ Symbol.for(`${PREFIX}member`);
export const BLUEPRINT = /* @__PURE__ */ Symbol.for(`${PREFIX}blueprint`);
/** The hidden property in which a validation error keeps the facts of its message. */
export const REJECTION = /* @__PURE__ */ Symbol.for(`${PREFIX}rejection`);
export const SECTION = /* @__PURE__ */ Symbol.for(`${PREFIX}section`);
/** Marks a getter that has taken the place of a plain static with what it stands for. */
export const PLAIN_STATIC = /* @__PURE__ */ Symbol.for(`${PREFIX}plain`);
/**
 * The hidden property in which a class keeps its cache. Once many classes are in use, V8 loads a name that is written
 * out three times as fast as a symbol or a variable, so the build writes it out wherever it is a subscript.
 */
export const CACHE = `__dsl${VERSION}` as '__dsl';

/** What a member's function has been marked with. */
export function markOf(descriptor: PropertyDescriptor | undefined, mark: symbol = MEMBER): unknown {
  return ((descriptor?.get ?? descriptor?.value) as Record<symbol, unknown> | undefined)?.[mark];
}
