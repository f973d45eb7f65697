/* global __dirname, expect, require, test */
/* eslint-disable @typescript-eslint/no-require-imports -- this is the CommonJS case */
const { join } = require('node:path');
const { dslAccessor, dslValues } = require('dsl-accessor');
const config = require('dsl-accessor/config');

test.each(['loadConfigSync', 'loadConfig'])('%s reads YAML', async (name) => {
  class App {}
  dslAccessor(App, 'zip', '00000');
  dslAccessor.list(App, 'flags', [true]);
  await config[name]({ app: App }, join(__dirname, 'app.yaml'));
  expect(dslValues(App)).toEqual({ zip: '01234', flags: [false] });
});

test("an array and a date from the parser's realm pass for Array and Date", () => {
  class App {}
  dslAccessor(App, 'sizes', { type: Array });
  dslAccessor(App, 'since', { type: Date });
  config.loadConfigSync({ app: App }, join(__dirname, 'typed.toml'));
  expect([App.sizes(), App.since().getTime()]).toEqual([[1], Date.UTC(2025, 0, 2)]);
});

test('loadConfig runs a CommonJS module whose name ends in .js', async () => {
  class App {}
  dslAccessor(App, 'size', 0);
  await config.loadConfig({ app: App }, join(__dirname, 'commonjs/config.js'));
  expect(App.size()).toBe(2);
});
