// What needs standard decorators.
import { dsl, type Dsl } from 'dsl-accessor';
import { codeOf, same } from './check.js';

export { passed } from './properties.js';

class Base {
  @dsl() static accessor x = 42;
  @dsl static label: Dsl<string>;
  static {
    this.label('own block');
  }
}
class Sub extends Base {}
class Other extends Base {}
Sub.x = 5;

same('static accessor', [Base.x, Sub.x, Other.x], [42, 5, 42]);
same('own static block', Sub.label(), 'own block');

const onInstance = () => {
  class Wrong {
    // @ts-expect-error an instance member
    @dsl key: unknown;
  }
  return Wrong;
};
same('instance member', codeOf(onInstance), 'ERR_DSL_DEFINITION');

function upper<This>({ set }: ClassAccessorDecoratorTarget<This, string>, _: unknown) {
  return {
    set(this: This, text: string) {
      set.call(this, text.toUpperCase());
    },
  };
}
const beneath = () => {
  class Wrong {
    @dsl @upper static accessor x = 'a';
  }
  return Wrong;
};
same('a decorator beneath', codeOf(beneath), 'ERR_DSL_DEFINITION');
