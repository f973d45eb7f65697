// Records what each default has read in earlier runs. That predicts which scope a new run belongs to, before it reads
// anything.
import type { NameRecord, TrackedRead, View } from '../core/state/index.js';
import { findView } from '../core/store/index.js';
import type { ScopedComputation } from './computation.js';
import { requestIn, type Scope, unitOfWork } from './context.js';

interface History {
  /** Whether the default has read a scoped value. */
  isScoped: boolean;
  /** The direct and indirect dependencies that a scope may override. */
  readonly names: Set<NameRecord>;
}

/** Keyed by the declared default, so that subclasses share one history. */
const histories = new WeakMap<object, History>();
/** The names that have a default with a history. Most reads are of other names, and can skip the lookup. */
const derived = new WeakSet<NameRecord>();

function startHistory({ nameRecord, declaration }: View): History {
  const history: History = { isScoped: false, names: new Set() };
  histories.set(declaration.default!, history);
  derived.add(nameRecord);
  return history;
}

/** Records a read, and returns whether it is the default's first read of a scoped value. */
export function recordInput(view: View, { owner, nameRecord }: TrackedRead, isScoped: boolean): boolean {
  if (!isScoped && !nameRecord.scoped) return false;
  const history = histories.get(view.declaration.default!) ?? startHistory(view);
  if (nameRecord.scoped) history.names.add(nameRecord);
  if (!isScoped) return false;
  const fallback = derived.has(nameRecord) && findView(owner, nameRecord)?.declaration.default;
  if (fallback) histories.get(fallback)?.names.forEach((name) => history.names.add(name));
  const isFirst = !history.isScoped;
  history.isScoped = true;
  return isFirst;
}

function scopedNamesOf({ declaration }: View): ReadonlySet<NameRecord> | undefined {
  const history = histories.get(declaration.default!);
  return history?.isScoped ? history.names : undefined;
}

/** The id of the innermost scope that is a request, or that overrides one of these names. */
function overriddenAt(names: ReadonlySet<NameRecord>, scopes: readonly Scope[]): number {
  const holder = scopes.find(({ overrides }) => overrides.some(({ nameRecord }) => names.has(nameRecord)));
  return Math.max(holder?.id ?? 0, requestIn(scopes)?.id ?? 0);
}

/** The id of the scope that a new run is predicted to belong to. */
export function expectedScopeId(view: View, scopes: readonly Scope[]): number {
  const names = scopedNamesOf(view);
  return names ? Math.max(overriddenAt(names, scopes), unitOfWork(scopes)?.id ?? 0) : 0;
}

/** Whether a pending run, stored at `scopeId`, is known to belong to a different request or scope. */
export function belongsToOtherRequest(
  view: View,
  run: ScopedComputation,
  scopeId: number,
  scopes: readonly Scope[],
): boolean {
  const names = scopedNamesOf(view);
  if (!names) return false;
  // A run that started outside every scope can serve any scope that overrides none of its dependencies.
  return run.requestedAt ? !scopeId || scopeId < expectedScopeId(view, scopes) : overriddenAt(names, scopes) > 0;
}
