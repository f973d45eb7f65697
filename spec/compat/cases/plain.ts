// What needs no decorator, and no compiler but one that drops types.
import { dslAccessor, dslAdopt, dslProperties, dslValues } from 'dsl-accessor';
import { same } from './check.js';

export class Model {
  static table = 'models';
  static hooks: readonly string[] = ['log'];
  static sizes: Record<string, number> = { a: 1 };
  static queue = dslAccessor(this, 'queue', 'main');
  static {
    dslProperties(this, {
      table: { writer: (text) => text.toLowerCase() },
      hooks: { kind: 'list', type: String },
      sizes: { kind: 'map' },
    });
  }
}

class User extends Model {
  static table = 'Users';
  static hooks = ['audit'];
  static sizes = { b: 2 };
  static {
    dslAdopt(this);
  }
}
class Item extends Model {
  static table = 'items';
}

same('dslProperties', [Model.table, Model.hooks, Item.queue()], ['models', ['log'], 'main']);
same('dslAdopt', [User.table, User.hooks, User.sizes], ['users', ['log', 'audit'], { a: 1, b: 2 }]);
same('not adopted', [Item.table, dslValues(Item).table], ['items', 'items']);
