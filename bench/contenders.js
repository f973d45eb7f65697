// Each contender declares ten settings on a base class, and says how a call site reads one.
import 'reflect-metadata';
import { defineStaticProperty } from '@poppinss/utils';
import { dslAccessor, dslProperties } from 'dsl-accessor';

export const NAMES = [...'abcdefghij'];

// Generated, so that each method and call site has its own inline caches, as in code that is written out.
export const generate = (parameters, body) => new Function(...parameters, body);

const declaring = (declare) => () => {
  class Base {}
  NAMES.forEach((name, index) => declare(Base, name, index + 1));
  return Base;
};
const call = (name) => `k.${name}()`;
const byCall = (Base, name, value) => Base[name](value);
const byAssignment = (Base, name, value) => (Base[name] = value);
const handWritten = (side) =>
  generate(
    [],
    `return class { ${NAMES.map(
      (name, index) => `static _${name} = ${index + 1};
    static ${name}(value) { if (arguments.length) this._${name} = value; return this._${name}; }
    ${side ? `${name}() { return this._${name} === undefined ? this.constructor.${name}() : this._${name}; }` : ''}`,
    ).join('\n')} }`,
  );

export const CONTENDERS = {
  ours: {
    base: declaring((Base, name, value) => dslAccessor(Base, name, { default: value, instance: true })),
    read: call,
    write: byCall,
  },
  computed: { base: declaring((Base, name, value) => dslAccessor(Base, name, () => value)), read: call },
  property: {
    base: declaring((Base, name, value) => dslProperties(Base, { [name]: { default: value } })),
    write: byAssignment,
    read: (name) => `k.${name}`,
  },
  plain: { base: declaring(byAssignment), write: byAssignment, read: (name) => `k.${name}` },
  hand: { base: handWritten(false), read: call, write: byCall },
  handMirror: { base: handWritten(true), read: call, write: byCall },
  metadata: {
    base: declaring((Base, name, value) => Reflect.defineMetadata(name, value, Base)),
    read: (name) => `Reflect.getMetadata('${name}', k)`,
  },
  list: {
    base: declaring((Base, name, value) => dslAccessor.list(Base, name, { default: [value], singular: `add_${name}` })),
    read: (name) => `k.${name}()[0]`,
  },
  entry: {
    base: declaring((Base, name, value) =>
      dslAccessor.map(Base, name, { default: { key: value }, singular: `${name}_of` }),
    ),
    read: (name) => `k.${name}_of('key')`,
  },
  poppinss: {
    base: declaring((Base, name, value) => (Base[name] = [value])),
    // It gives a class its own copy when that class boots; a read is then a plain static's.
    boot: (klass) =>
      NAMES.forEach((name) => defineStaticProperty(klass, name, { initialValue: [], strategy: 'inherit' })),
    read: (name) => `k.${name}[0]`,
  },
};
