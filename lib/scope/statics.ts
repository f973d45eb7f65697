// Fast paths for plain statics, since an ORM reads a model's table many times in each query.
import type { CachedClass } from '../core/cache/index.js';
import { findSettingState, isObserved, type NameRecord } from '../core/state/index.js';
import { CACHE } from '../support/keys.js';
import { isObject, parentOf } from '../support/objects.js';
import { openScopes } from './context.js';

export function mayAlter(klass: object, ancestor: object, nameRecord: NameRecord, value: unknown): boolean {
  // A scoped accessor's plain data is copied for each request.
  if (isObject(value)) return true;
  const scopes = openScopes();
  for (let link: object | null = klass; link && scopes.length; link = link === ancestor ? null : parentOf(link)) {
    const unscoped = findSettingState(link, nameRecord);
    if (unscoped && scopes.some((scope) => scope.states.get(unscoped)?.write)) return true;
  }
  return false;
}

export function findCachedForStatic(
  owner: object | undefined,
  nameRecord: NameRecord,
  plainStatic: object,
): { readonly value: unknown } | undefined {
  const cache = (owner as CachedClass | undefined)?.[CACHE];
  return cache && cache.owner === owner && !isObserved() ? cache.find(nameRecord, plainStatic) : undefined;
}
