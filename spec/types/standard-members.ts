import { column, Model, validates } from './members.js';
import * as statics from './static-members.js';

export class User extends Model {
  @validates((text) => text.includes('@')) email = '';
  // @ts-expect-error the callback's parameter is inferred as a number
  @validates((text) => text.includes('@')) age = 0;
  // @ts-expect-error a private member is checked too
  @validates((text: string) => !!text) private pin = 0;
  // @ts-expect-error a #private member
  @column() #hash = '';

  secrets() {
    return [this.pin, this.#hash];
  }
}

export class Job extends statics.Model {
  @statics.checked((size) => size > 0) static size = 1;
  @statics.keyed((text) => text.includes('@')) email = '';
  @statics.keyed((text) => text.includes('@')) set address(_address: string) {}
  // @ts-expect-error a static field is checked too
  @statics.before('save') static count = 0;
}
