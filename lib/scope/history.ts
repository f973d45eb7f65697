// What each default has been seen to read. It tells, before a run has read anything, whose that run is.
import type { NameRecord, TrackedRead, View } from '../core/state/index.js';
import { findView } from '../core/store/index.js';
import type { ScopedComputation } from './computation.js';
import { requestIn, type Scope, unitOfWork } from './context.js';

interface History {
  /** Whether it has read a value that belongs to a scope. */
  isScoped: boolean;
  /** The names among its inputs, and theirs, that a scope may hold. */
  readonly names: Set<NameRecord>;
}

/** By the declared default, so that one subclass's run speaks for the others'. */
const histories = new WeakMap<object, History>();
/** The names that have such a default. Most reads are of others, and need not look for one. */
const derived = new WeakSet<NameRecord>();

function startHistory({ nameRecord, declaration }: View): History {
  const history: History = { isScoped: false, names: new Set() };
  histories.set(declaration.default!, history);
  derived.add(nameRecord);
  return history;
}

/** Notes a read, and says whether it is the first of a scope's value. */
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

/** The depth of the innermost scope that is a request, or that holds one of these names. */
function overriddenAt(names: ReadonlySet<NameRecord>, scopes: readonly Scope[]): number {
  const holder = scopes.find(({ overrides }) => overrides.some(({ nameRecord }) => names.has(nameRecord)));
  return Math.max(holder?.depth ?? 0, requestIn(scopes)?.depth ?? 0);
}

/** The depth of the scope to which a new run belongs, as far as is known. */
export function expectedDepth(view: View, scopes: readonly Scope[]): number {
  const names = scopedNamesOf(view);
  return names ? Math.max(overriddenAt(names, scopes), unitOfWork(scopes)?.depth ?? 0) : 0;
}

/** Whether a pending run, which is kept at `depth`, is known to be another's than that of these scopes. */
export function belongsToOtherRequest(
  view: View,
  run: ScopedComputation,
  depth: number,
  scopes: readonly Scope[],
): boolean {
  const names = scopedNamesOf(view);
  if (!names) return false;
  // One that began outside every scope serves those that change nothing of what it reads.
  return run.requestedAt ? !depth || depth < expectedDepth(view, scopes) : overriddenAt(names, scopes) > 0;
}
