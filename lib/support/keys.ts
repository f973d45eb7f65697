// The keys through which installed copies of one version share state. They include the version, so a release may change
// any shape behind them.
import manifest from '../../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;
/** The prefix of every key and mark. */
export const PREFIX = `dsl-accessor@${VERSION} `;

export const SHARED_STATE = /* @__PURE__ */ Symbol.for(`${PREFIX}runtime`);
/** The hidden property in which an owner stores its `OwnerState`. */
export const OWNER_STATE = /* @__PURE__ */ Symbol.for(`${PREFIX}owner state`);
/** Marks each installed function with the name of its accessor. */
export const MEMBER = /* @__PURE__ */ Symbol.for(`${PREFIX}member`);
export const BLUEPRINT = /* @__PURE__ */ Symbol.for(`${PREFIX}blueprint`);
/** The hidden property in which a validation error keeps the facts of its message. */
export const REJECTION = /* @__PURE__ */ Symbol.for(`${PREFIX}rejection`);
export const SECTION = /* @__PURE__ */ Symbol.for(`${PREFIX}section`);
/** Marks a getter that has replaced a plain static, and holds that static's description. */
export const PLAIN_STATIC = /* @__PURE__ */ Symbol.for(`${PREFIX}plain`);
/**
 * The hidden property in which a class stores its cache. With many classes in use, V8 loads a literal key three times
 * as fast as a symbol or a variable, so the build replaces each `[CACHE]` with the literal.
 */
export const CACHE = `__dsl${VERSION}` as '__dsl';

/** Returns the mark on a member's getter or function. */
export function markOf(descriptor: PropertyDescriptor | undefined, mark: symbol = MEMBER): unknown {
  return ((descriptor?.get ?? descriptor?.value) as Record<symbol, unknown> | undefined)?.[mark];
}
