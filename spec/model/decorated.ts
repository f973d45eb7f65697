import { dslMemberDecorator } from '../../lib/index.js';

/**
 * A subclass whose field `a` adds `item` to a collection of `Base`, through a standard or a legacy decorator. With
 * `onStatic`, a static method of the same name stands before that field, and adds its own item under its own key.
 */
export function decoratedSubclass(Parent, Base, name, item, isLegacy, onStatic?) {
  const add = dslMemberDecorator(Base, name, () => item);
  const options = { static: true, key: onStatic?.key && (() => onStatic.key) };
  const addStatic = onStatic ? dslMemberDecorator(Base, name, () => onStatic.item, options) : () => () => {};
  if (isLegacy) {
    class Legacy extends Parent {}
    addStatic()(Legacy, 'a');
    add()(Legacy.prototype, 'a');
    return Legacy;
  }
  // The class decorator reads too early, which must leave no trace.
  const early = (klass) => void (typeof klass[name] === 'function' ? klass[name]() : klass[name]);
  @early
  class Standard extends Parent {
    @addStatic() static a() {}
    @add() a;
  }
  return Standard;
}
