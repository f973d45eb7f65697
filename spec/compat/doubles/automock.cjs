/* global expect, jest, require, test */
/* eslint-disable @typescript-eslint/no-require-imports -- this is the CommonJS case */
jest.mock('./automocked.cjs');

test('an automock loses a property, and replaceProperty refuses one', () => {
  const { Model } = jest.requireActual('./automocked.cjs');
  expect([Model.table, require('./automocked.cjs').Model.table]).toEqual(['models', undefined]);
  expect(() => jest.replaceProperty(Model, 'table', 'users')).toThrow('getter');
});
