/* global expect, jest, require, test */
/* eslint-disable @typescript-eslint/no-require-imports -- this is the CommonJS case */
const { dslAccessor } = require('dsl-accessor');
const { withDsl } = require('dsl-accessor/scope');

test('spies on an accessor', () => {
  class Model {}
  class User extends Model {}
  dslAccessor(Model, 'key', { default: 'id', instance: true });
  const spy = jest.spyOn(User, 'key').mockReturnValue('stub');
  expect([User.key(), new User().key(), Model.key()]).toEqual(['stub', 'stub', 'id']);
  spy.mockRestore();
  expect([User.key(), withDsl(Model, { key: 'code' }, () => User.key())]).toEqual(['id', 'code']);
});

test('copies data from outside the sandbox', () => {
  class Model {}
  dslAccessor(Model, 'data', { default: globalThis.structuredClone({ list: [], map: new Map() }) });
  const [own, other] = [Model.data(), class extends Model {}.data()];
  expect(own.list).not.toBe(other.list);
  expect(own.map).not.toBe(other.map);
});
