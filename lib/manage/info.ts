import { sourcesOf } from '../core/lookup.js';
import type { Name, View } from '../core/model.js';
import { stateOf } from '../core/owner.js';
import { optionEntry } from '../core/read.js';
import { assertTarget, currentValue, viewNamed, viewsOf } from '../core/values.js';
import type { DslInfo, DslName, DslSource, ValueOf } from '../types/values.js';

interface Origin {
  source: DslSource;
  from: object | undefined;
}

/** A group's members come from other groups, and each of those stands for its host. */
function groupOrigin(owner: object, view: View): Origin {
  const group = currentValue(owner, view) as object;
  const origins = viewsOf(group).map((member) => originOf(group, member));
  const hosts = origins.map(({ from }) => from && stateOf(from).host);
  const first = (source: DslSource): number => origins.findIndex((origin) => origin.source === source);
  if (first('scope') >= 0) return { source: 'scope', from: hosts[first('scope')] };
  if (first('own') >= 0) return { source: 'own', from: owner };
  for (let above = view.parent; above; above = above.parent) {
    const from = above.cell.state.self;
    if (hosts.includes(from)) return { source: 'inherited', from };
  }
  return first('default') >= 0
    ? { source: 'default', from: view.declaration.owner }
    : { source: 'unset', from: undefined };
}

export function originOf(owner: object, view: View): Origin {
  const { declaration, cell } = view;
  if (declaration.kind.name === 'nested') return groupOrigin(owner, view);
  const { layers, base } = sourcesOf(view);
  const nearest = layers[0]?.view;
  if (nearest) {
    const own = nearest === view;
    const from = own ? owner : nearest.cell.state.self;
    return { source: nearest.writtenIn ? 'scope' : own ? 'own' : 'inherited', from };
  }
  if (!base) return { source: 'unset', from: undefined };
  if (base === 'default') return { source: 'default', from: declaration.default!.owner };
  if (declaration.instance === 'options' && optionEntry(owner, cell.slot.name) !== undefined) {
    return { source: 'own', from: owner };
  }
  const { source, from } = originOf(view.klass!, viewNamed(view.klass!, cell.slot.name));
  return { source: source === 'own' ? 'inherited' : source, from };
}

/**
 * Tells what an accessor's value is and where it came from.
 *
 * @example
 * dslInfo(Admin, 'primaryKey'); // { value: 'code', source: 'inherited', from: User, declaredOn: Model, … }
 */
export function dslInfo<T extends object, K extends DslName<T>>(target: T, name: K): DslInfo<ValueOf<T[K]>, K> {
  assertTarget(target, 'dslInfo');
  const view = viewNamed(target, name as Name);
  const { kind, owner, meta } = view.declaration;
  const value = currentValue(target, view) as ValueOf<T[K]>;
  return { name, kind: kind.name, value, ...originOf(target, view), declaredOn: owner, meta };
}
