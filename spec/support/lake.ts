import { defineDsl } from '../../lib/index.js';

export const Person = defineDsl((t) => ({ name: t.string(), age: t.number({ default: 0 }) }));

export const Lake = defineDsl((t) => ({
  title: t.string({ required: true }),
  fishes: t.list(String),
  depths: t.map(Number),
  keepers: t.list(Person),
  warden: t.nested(Person),
}));

/** Superior > Bay, with something written in every member of Superior. */
export function lakes(): any {
  class Superior extends Lake.mixin() {
    static {
      this.title('Superior');
      this.fish('trout');
      this.depth('north', 3);
      this.keeper((person) => person.name('Karla'));
      this.warden((person) => person.name('Ove'));
    }
  }
  class Bay extends Superior {}
  return { Superior, Bay };
}

export const SUPERIOR = {
  title: 'Superior',
  fishes: ['trout'],
  depths: { north: 3 },
  keepers: [{ name: 'Karla', age: 0 }],
  warden: { name: 'Ove', age: 0 },
};
