// This folder has the ways to declare an accessor, and the members that they install. All of them call `declareIn`.
import { defineMetadata } from 'reflect-metadata/no-conflict';
import { invalidate, nextCacheSlot } from '../core/cache/index.js';
import { registerIfReplacement } from '../core/decorated-classes.js';
import { read } from '../core/read.js';
import { blueprintOf, defaultWithSnapshot, isDeclaredScoped } from '../core/rules/index.js';
import { ownerStateOf, pathOf, runtime } from '../core/state/index.js';
import type { Batch, Declaration, Kind, Resource } from '../core/state/index.js';
import { syncOwnProperty } from '../core/statics/index.js';
import { addDeclared, findView, inCommittedBatch, nameRecordOf } from '../core/store/index.js';
import { assertOwnVersion } from '../core/versions/index.js';
import { definitionError } from '../support/error-factories.js';
import { isObject } from '../support/objects.js';
import type { AnyRecord, Callback, Name } from '../support/types.js';
import { describe } from '../support/wording.js';
import { memberFor } from './hybrid-method.js';
import { planMembers } from './install.js';
import { checkOptions } from './options.js';

export interface Form {
  /** Whether the accessor is read as `Klass.x` rather than `Klass.x()`. */
  property?: boolean;
  /** The initializer of a `static accessor`: a default that is never called, even if it is a function. */
  initial?: unknown;
  /** Whether the accessor replaces an enumerable static. */
  enumerable?: boolean;
  /** Whether the compiler has installed the property already, and other decorators may have wrapped it. */
  mayBeWrapped?: boolean;
  /** The DSL of a nested group. */
  group?: unknown;
  /** Whether a decorator declares the accessor, in which case the target is known to be the class itself. */
  isDecorated?: boolean;
  /** Whether the accessor is a member of a DSL. */
  inDsl?: boolean;
}

const RESERVED = ['prototype', 'constructor', '__proto__'];

export function checkName(target: unknown, name: unknown): asserts name is Name {
  const isText = typeof name === 'string';
  if (isText ? !RESERVED.includes(name) : typeof name === 'symbol') return;
  const got = isText ? 'a reserved one' : describe(name);
  const fix = `Use any but ${RESERVED.join(', ')}.`;
  throw definitionError(pathOf(target, String(name)), 'a string or symbol name', got, fix);
}

function declaredDefault(
  declaration: Declaration,
  where: string,
  options: AnyRecord,
  form: Form,
): Declaration['default'] {
  const hasInitializer = form.initial !== undefined;
  if (hasInitializer && 'default' in options) {
    throw definitionError(where, 'an initializer or a default', 'both', 'Remove the initializer or the option.');
  }
  const value = hasInitializer ? form.initial : options.default;
  const computed = !hasInitializer && typeof value === 'function';
  // Only classes and built-in constructors have a read-only prototype.
  if (computed && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false) {
    throw definitionError(where, 'a default that can be called', 'a class', 'Write default: () => TheClass.');
  }
  // The `copy` option must not be applied to the function of a computed default.
  const original = defaultWithSnapshot(computed ? { ...declaration, copy: false } : declaration, value, () => where);
  return { ...original, owner: declaration.owner, computed };
}

function resourceFor(where: string, { default: fallback, owner }: Declaration, { inDsl }: Form): Resource {
  if (fallback?.computed) return { owner, isPerOwner: !!inDsl && (fallback.value as Callback).length > 0 };
  throw definitionError(where, 'a computed default for once', 'none', 'Write default: () => …, or once: false.');
}

function publish(target: object, name: Name, { kind, meta }: Declaration): void {
  const record = Object.freeze({ name, kind: kind.name, meta });
  const loaded = Reflect as { defineMetadata?: typeof defineMetadata; getOwnMetadataKeys?: unknown };
  // reflect-metadata defers to a polyfill that was loaded first, and fails on a partial one.
  const define = (!loaded.getOwnMetadataKeys && loaded.defineMetadata) || defineMetadata;
  define('dsl:accessor', record, target, name);
}

/** Declares an accessor. Every way to declare ends here, and nothing changes unless the whole declaration is valid. */
export function declareIn(
  batch: Batch,
  target: unknown,
  name: unknown,
  kind: Kind,
  options: unknown,
  form: Form,
): Callback {
  checkName(target, name);
  const where = pathOf(target, name);
  if (!isObject(target) || !Object.isExtensible(target)) {
    const got = isObject(target) ? 'a frozen one' : describe(target);
    throw definitionError(where, 'a class or an object', got, 'Declare it on one that takes new members.');
  }
  checkOptions(where, kind, options);
  assertOwnVersion(target, name, definitionError);
  const nameRecord = nameRecordOf(name);
  const inherited = findView(target, nameRecord)?.declaration;
  if (inherited && inherited.kind.name !== kind.name) {
    const fix = `Declare it as a ${inherited.kind.name}, or under another name.`;
    throw definitionError(where, `a ${inherited.kind.name} accessor, as before`, `a ${kind.name}`, fix);
  }
  const own = { ...options, kind, owner: target, property: !!form.property, read } as Declaration;
  if (own.validate) own.validatedBy = target;
  if (form.group) own.type = form.group as Callback;
  if (form.enumerable !== undefined) own.enumerable = form.enumerable;
  if (typeof own.meta?.secret === 'boolean') own.secret = own.meta.secret;
  const merged = { ...inherited, ...own };
  if (merged.cumulative && !own.property) {
    const fix = 'Declare it with dslProperties or as a static accessor, or write cumulative: false.';
    throw definitionError(where, 'the property form for cumulative', 'a method', fix);
  }
  if (form.initial !== undefined || 'default' in options) own.default = declaredDefault(merged, where, options, form);
  if (merged.once && (own.default ?? !inherited?.once)) own.resource = resourceFor(where, { ...merged, ...own }, form);
  const install = planMembers(target, nameRecord, { ...merged, ...own }, inherited);

  own.slot = inherited?.slot ?? nextCacheSlot(target);
  own.member = memberFor(nameRecord, own.slot);
  // The state distinguishes the target from plain data, and keeps its name for errors even if an accessor replaces
  // `name`.
  ownerStateOf(target);
  addDeclared(target, nameRecord, own);
  nameRecord.scoped ||= isDeclaredScoped({ owner: target, declaration: merged });
  // Subclasses may have declared the name already, and their cache entries do not depend on this target yet.
  invalidate(nameRecord);
  runtime.watching?.changed(nameRecord);
  if (own.property) runtime.properties++;
  install(own, form);
  syncOwnProperty(findView(target, nameRecord)!);
  // In other cases, a function that shares a prototype may be one of many, such as one for each tenant.
  if (form.isDecorated || (merged.instance && !inherited?.instance)) registerIfReplacement(target);
  batch.effects.push(() => publish(target, name, merged));
  return own.member;
}

export function declare(target: unknown, name: unknown, kind: Kind, options: unknown = {}, form: Form = {}): Callback {
  return inCommittedBatch((batch) => declareIn(batch, target, name, kind, options, form));
}

export function declareNested(target: unknown, name: unknown, group: unknown, options: unknown): Callback {
  const kind = blueprintOf(group)?.nested;
  if (kind) return declare(target, name, kind, options, { group });
  throw definitionError(pathOf(target, name as Name), 'a DSL', describe(group), 'Make one with defineDsl.');
}
