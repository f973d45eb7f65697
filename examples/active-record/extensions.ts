import { before, column } from './decorators.js';
import { Model } from './model.js';

export class Timestamped extends Model {
  static {
    this.isAbstract(true);
  }
  @column('integer') updatedAt?: number;

  @before('save') touch() {
    this.updatedAt = Date.now();
  }
}

/** A mixin whose `destroy` keeps the row, and hides it from queries. */
export function softDeleting<Base extends typeof Model>(base: Base): Base {
  class SoftDeleting extends (base as typeof Model) {
    static {
      this.isAbstract(true);
      this.condition('deletedAt is null');
    }
    @column('integer') deletedAt?: number;

    override destroy() {
      this.deletedAt = Date.now();
      this.save();
    }
  }
  return SoftDeleting as unknown as Base;
}

/** A plugin, which adds a hook to a class that it did not define. */
export function audit(model: typeof Model): void {
  model.hook('save:audit', { event: 'save', run: (record) => console.log(`Audit: saving ${record.constructor.name}`) });
}
