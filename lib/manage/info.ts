import { enterTarget, viewNamed } from '../core/all-accessors.js';
import { optionEntryOf, trace } from '../core/lookup.js';
import { currentValue } from '../core/read.js';
import { ownerStateOf, type View } from '../core/state/index.js';
import { linksOf, viewsOf } from '../core/store/index.js';
import { runPublic } from '../support/stacks.js';
import type { Name } from '../support/types.js';
import type { Constrained } from '../types/shapes.js';
import type { DslInfo, DslName, DslSource, ValueOf } from '../types/values.js';

interface Origin {
  source: DslSource;
  from: object | undefined;
  origin?: string;
}

/** A group's members are inherited from other groups, so report the host of the nearest such group. */
function groupOrigin(view: View): Origin {
  const origins = viewsOf(currentValue(view) as object).map(originOf);
  const hosts = origins.map(({ from }) => from && ownerStateOf(from).host?.owner);
  const first = (source: DslSource): number => origins.findIndex((origin) => origin.source === source);
  // The members may have been loaded from several files or variables.
  const origin = [...new Set(origins.flatMap((each) => each.origin ?? []))].join(', ');
  const loaded = origin && { origin };
  if (first('scope') >= 0) return { source: 'scope', from: hosts[first('scope')] };
  if (first('own') >= 0) return { source: 'own', from: view.owner, ...loaded };
  const nearest = linksOf(view).find(({ owner }) => hosts.includes(owner));
  if (nearest) return { source: 'inherited', from: nearest.owner, ...loaded };
  return first('default') >= 0
    ? { source: 'default', from: view.declaration.owner }
    : { source: 'unset', from: undefined };
}

export function originOf(view: View): Origin {
  if (view.declaration.kind.name === 'nested') return groupOrigin(view);
  const { sources, base, chain, owner, declaration, classView, plainStatic } = trace(view);
  const [nearest] = sources;
  if (nearest) {
    const source = nearest.write.scopeId ? 'scope' : nearest.link === chain[0] ? 'own' : 'inherited';
    const { origin } = nearest.write;
    return { source, from: nearest.link.owner, ...(origin && { origin }) };
  }
  if (base === 'nothing') return { source: 'unset', from: undefined };
  if (plainStatic) return { source: 'default', from: plainStatic.owner };
  if (base === 'default') return { source: 'default', from: declaration.default!.owner };
  if (optionEntryOf(view) !== undefined) return { source: 'own', from: owner };
  const origin = originOf(classView!);
  return origin.source === 'own' ? { ...origin, source: 'inherited' } : origin;
}

/**
 * Returns an accessor's value, and where that value came from.
 *
 * @example
 * dslInfo(Admin, 'primaryKey'); // { value: 'code', source: 'inherited', from: User, declaredOn: Model, … }
 */
export function dslInfo<T extends object, K extends DslName<T>>(target: T, name: K): DslInfo<ValueOf<T[K]>, K>;
export function dslInfo<T, K extends DslName<T>>(target: Constrained<T>, name: K): DslInfo<ValueOf<T[K]>, K>;
export function dslInfo(target: unknown, name: Name): DslInfo {
  return runPublic(dslInfo, () => {
    enterTarget(target, 'dslInfo');
    const view = viewNamed(target, name);
    const { kind, owner, meta } = view.declaration;
    const value = currentValue(view);
    return { name, kind: kind.name, value, ...originOf(view), declaredOn: owner, meta };
  });
}
