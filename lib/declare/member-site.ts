// Reads a decorator's arguments, under standard and legacy decorators, to find the member that it is applied to.
import type { DslDefinitionError } from '../errors.js';
import { definitionError } from '../support/error-factories.js';
import { isClass, isObject, ownValue } from '../support/objects.js';
import type { AnyRecord, Callback, Name } from '../support/types.js';
import type { DslClassMember } from '../types/member-decorator.js';
import { assertCurrentProposal, isOldProtocol } from './decorator.js';

/** The decorated member, as either kind of decorator describes it. */
interface Site {
  readonly member: DslClassMember<AnyRecord>;
  /** Known only under standard decorators. */
  readonly kind?: string;
  /** A legacy decorator gets the class. A standard one gets only the class's metadata. */
  readonly klass?: object;
  readonly metadata?: object;
}

function isContext(value: unknown): value is DecoratorContext {
  return isObject(value) && typeof (value as AnyRecord).addInitializer === 'function';
}

/** Whether a factory's arguments are those that a compiler passes to a decorator. */
export function isDecoratorCall([target, context, descriptor]: unknown[], isStatic: boolean): boolean {
  if (isContext(context) || isOldProtocol(target)) return true;
  // A factory may take a class and a name too, so for a static member only its descriptor tells.
  if (isStatic && isClass(target) && isObject(descriptor))
    return 'configurable' in descriptor && 'enumerable' in descriptor && Object.hasOwn(target, context as Name);
  const klass = isObject(target) && ownValue(target, 'constructor');
  return isClass(klass) && klass.prototype === target && context !== undefined;
}

function memberOf(name: string, context: DecoratorContext | undefined): DslClassMember<AnyRecord> {
  // A minifier may rename the member and leave the context's `name`, so prefer the compiler's own getter. The
  // proposal's version of 2022 passed it the object as `this`.
  const read = (context as { access?: { get?: Callback } } | undefined)?.access?.get;
  return Object.freeze({ name, get: (owner: AnyRecord) => (read ? read.call(owner, owner) : owner[name]) });
}

export function siteOf(where: string, isStatic: boolean, [target, context, descriptor]: unknown[]): Site {
  const misplaced = (got: string, fix: string): DslDefinitionError =>
    definitionError(where, `a member decorator on ${isStatic ? 'a static' : 'an instance'} member`, got, fix);
  assertCurrentProposal(where, target);
  const standard = isContext(context) ? context : undefined;
  const toMember = 'Put it on a field, a method or a getter.';
  if (typeof descriptor === 'number') throw misplaced('a parameter', toMember);
  if (context === undefined || standard?.kind === 'class') throw misplaced('a class', toMember);
  const name = standard ? standard.name : (context as PropertyKey);
  const shown = String(name);
  if (standard?.private) throw misplaced(shown, `Write private ${shown.slice(1)}, without the #.`);
  const isOnClass = standard ? !!standard.static : typeof target === 'function';
  if (isOnClass && !isStatic) throw misplaced(`static ${shown}`, 'Remove static.');
  if (isStatic && !isOnClass) throw misplaced(`the instance member ${shown}`, 'Add static.');
  if (typeof name === 'symbol') throw misplaced(shown, 'Give the member a name that is a string.');
  const member = memberOf(shown, standard);
  if (!standard) return { member, klass: isStatic ? (target as object) : (target as object).constructor };
  if (standard.metadata) return { member, kind: standard.kind, metadata: standard.metadata };
  const fix =
    "Call dslMemberDecorator before the class, and use TypeScript 5.2 or later, or version '2023-11' in Babel and SWC.";
  throw definitionError(where, `context.metadata for ${shown}`, 'none', fix);
}
