import { dslMemberDecorator } from '../../lib/index.js';

/** A subclass whose field `a` adds `item` to a collection of `Base`, through a standard or a legacy decorator. */
export function decoratedSubclass(Parent, Base, name, item, isLegacy) {
  const add = dslMemberDecorator(Base, name, () => item);
  if (isLegacy) {
    class Legacy extends Parent {}
    add()(Legacy.prototype, 'a');
    return Legacy;
  }
  // The class decorator reads too early, which must leave no trace.
  const early = (klass) => void (typeof klass[name] === 'function' ? klass[name]() : klass[name]);
  @early
  class Standard extends Parent {
    @add() a;
  }
  return Standard;
}
