import { column, Model, validates } from './members.js';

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
