/* global afterEach, describe, expect, jest, require, test */
/* eslint-disable @typescript-eslint/no-require-imports -- this is the CommonJS case */
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');
const { defineDsl, dslAccessor, dslSnapshot } = require('dsl-accessor');
const { loadConfig } = require('dsl-accessor/config');
const { withDsl } = require('dsl-accessor/scope');
const snapshotSuite = require('./snapshot.cjs');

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

snapshotSuite({ afterEach, describe, expect, test }, { defineDsl, dslSnapshot });

test('a refresh gives an edited .cjs file, or says why it cannot', async () => {
  const path = join(mkdtempSync(join(tmpdir(), 'dsl-jest-')), 'config.cjs');
  const save = (size) => writeFileSync(path, `module.exports = ({ app }) => app({ size: ${size} });`);
  save(1);
  const config = await loadConfig({ app: defineDsl((t) => ({ size: t.number() })) }, path);
  await config.refresh();
  save(2);
  await expect(config.refresh()).rejects.toThrow('jest.resetModules()');
  jest.resetModules();
  await config.refresh();
  expect(config.values.app.size()).toBe(2);
  rmSync(dirname(path), { recursive: true });
});
